name: U
extends: SM
fields:
  U: {type: vector-like fermion, SU3: 3, Y: 2/3, latex: 'U'}
couplings:
  lambdaU: {kind: complex, latex: '\lambda_{U}'}
lagrangian: |
  - lambdaU[p] bar(U[a]) epsSU2[j,k] phi[k] qL[a,j,p] + h.c.
