name: Delta1
extends: SM
fields:
  Delta1: {type: vector-like fermion, SU2: 2, Y: -1/2, latex: '\Delta_1'}
couplings:
  lambdaDelta1: {kind: complex, latex: '\lambda_{\Delta_1}'}
lagrangian: |
  - lambdaDelta1[p] bar(Delta1[j]) phi[j] eR[p] + h.c.
