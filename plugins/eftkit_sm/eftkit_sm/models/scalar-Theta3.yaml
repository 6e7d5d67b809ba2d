name: Theta3
extends: SM
fields:
  Theta3: {type: complex scalar, SU2: 4, Y: 3/2, latex: '\Theta_3'}
couplings:
  lambdaTheta3: {kind: complex, latex: '\lambda_{\Theta_3}'}
lagrangian: |
  - 1/sqrt(2) lambdaTheta3 Theta3[j,k,m] conj(phi[j]) conj(phi[k]) conj(phi[m]) + h.c.
