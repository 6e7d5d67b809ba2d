name: N
extends: SM
fields:
  N: {type: Majorana fermion, latex: 'N'}
couplings:
  lambdaN: {kind: complex, latex: '\lambda_{N}'}
lagrangian: |
  - lambdaN[p] bar(N) epsSU2[j,k] phi[k] lL[j,p] + h.c.
