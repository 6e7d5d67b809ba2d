name: E
extends: SM
fields:
  E: {type: vector-like fermion, Y: -1, latex: 'E'}
couplings:
  lambdaE: {kind: complex, latex: '\lambda_{E}'}
lagrangian: |
  - lambdaE[p] bar(E) conj(phi[j]) lL[j,p] + h.c.
