name: Sigma
extends: SM
fields:
  Sigma: {type: Majorana fermion, SU2: 3, latex: '\Sigma'}
couplings:
  lambdaSigma: {kind: complex, latex: '\lambda_{\Sigma}'}
lagrangian: |
  - 1/2 lambdaSigma[p] bar(Sigma[I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] lL[m,p] + h.c.
