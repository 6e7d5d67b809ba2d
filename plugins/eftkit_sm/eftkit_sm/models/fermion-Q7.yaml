name: Q7
extends: SM
fields:
  Q7: {type: vector-like fermion, SU3: 3, SU2: 2, Y: 7/6, latex: 'Q_7'}
couplings:
  lambdaQ7: {kind: complex, latex: '\lambda_{Q_7}'}
lagrangian: |
  - lambdaQ7[p] bar(Q7[a,j]) phi[j] uR[a,p] + h.c.
