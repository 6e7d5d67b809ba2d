name: Xi1
extends: SM
fields:
  Xi1: {type: complex scalar, SU2: 3, Y: 1, latex: '\Xi_1'}
couplings:
  lambdaXi1: {kind: real, latex: '\lambda_{\Xi_1}'}
  lambdaXi1P: {kind: real, latex: '\lambda^{\prime}_{\Xi_1}'}
  yXi1: {kind: symmetric, latex: 'y_{\Xi_1}'}
  kappaXi1: {kind: complex, latex: '\kappa_{\Xi_1}'}
lagrangian: |
  - 1/2 lambdaXi1 conj(Xi1[I]) Xi1[I] conj(phi[x]) phi[x]
  - 1/2 lambdaXi1P fSU2[I,J,K] conj(Xi1[I]) Xi1[J] conj(phi[j]) sigmaSU2[K,j,k] phi[k]
  - yXi1[p,r] conj(Xi1[I]) bar(lL[j,p]) sigmaSU2[I,j,k] epsSU2[k,m] cc(lL[m,r]) + h.c.
  - kappaXi1 conj(Xi1[I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] phi[m] + h.c.
