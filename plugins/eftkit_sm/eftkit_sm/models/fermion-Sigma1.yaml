name: Sigma1
extends: SM
fields:
  Sigma1: {type: vector-like fermion, SU2: 3, Y: -1, latex: '\Sigma_1'}
couplings:
  lambdaSigma1: {kind: complex, latex: '\lambda_{\Sigma_1}'}
lagrangian: |
  - 1/2 lambdaSigma1[p] bar(Sigma1[I]) conj(phi[j]) sigmaSU2[I,j,k] lL[k,p] + h.c.
