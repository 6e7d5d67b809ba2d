name: D
extends: SM
fields:
  D: {type: vector-like fermion, SU3: 3, Y: -1/3, latex: 'D'}
couplings:
  lambdaD: {kind: complex, latex: '\lambda_{D}'}
lagrangian: |
  - lambdaD[p] bar(D[a]) conj(phi[j]) qL[a,j,p] + h.c.
