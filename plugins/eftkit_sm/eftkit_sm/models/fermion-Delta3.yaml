name: Delta3
extends: SM
fields:
  Delta3: {type: vector-like fermion, SU2: 2, Y: -3/2, latex: '\Delta_3'}
couplings:
  lambdaDelta3: {kind: complex, latex: '\lambda_{\Delta_3}'}
lagrangian: |
  - lambdaDelta3[p] bar(Delta3[j]) epsSU2[j,k] conj(phi[k]) eR[p] + h.c.
