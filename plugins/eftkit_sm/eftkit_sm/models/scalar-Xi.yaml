name: Xi
extends: SM
fields:
  Xi: {type: real scalar, SU2: 3, latex: '\Xi'}
couplings:
  kappaXi: {kind: real, latex: '\kappa_{\Xi}'}
  lambdaXi: {kind: real, latex: '\lambda_{\Xi}'}
lagrangian: |
  - kappaXi Xi[I] conj(phi[j]) sigmaSU2[I,j,k] phi[k]
  - lambdaXi Xi[I] Xi[I] conj(phi[x]) phi[x]
