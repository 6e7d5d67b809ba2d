name: Theta1
extends: SM
fields:
  Theta1: {type: complex scalar, SU2: 4, Y: 1/2, latex: '\Theta_1'}
couplings:
  lambdaTheta1: {kind: complex, latex: '\lambda_{\Theta_1}'}
lagrangian: |
  - 1/sqrt(2) lambdaTheta1 Theta1[j,k,m] conj(phi[j]) conj(phi[k]) epsSU2[m,n] phi[n] + h.c.
