name: Q5
extends: SM
fields:
  Q5: {type: vector-like fermion, SU3: 3, SU2: 2, Y: -5/6, latex: 'Q_5'}
couplings:
  lambdaQ5: {kind: complex, latex: '\lambda_{Q_5}'}
lagrangian: |
  - lambdaQ5[p] bar(Q5[a,j]) epsSU2[j,k] conj(phi[k]) dR[a,p] + h.c.
