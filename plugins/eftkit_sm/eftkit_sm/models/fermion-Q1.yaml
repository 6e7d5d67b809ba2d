name: Q1
extends: SM
fields:
  Q1: {type: vector-like fermion, SU3: 3, SU2: 2, Y: 1/6, latex: 'Q_1'}
couplings:
  lambdauQ1: {kind: complex, latex: '\lambda^{u}_{Q_1}'}
  lambdadQ1: {kind: complex, latex: '\lambda^{d}_{Q_1}'}
lagrangian: |
  - lambdauQ1[p] bar(Q1[a,j]) epsSU2[j,k] conj(phi[k]) uR[a,p] + h.c.
  - lambdadQ1[p] bar(Q1[a,j]) phi[j] dR[a,p] + h.c.
