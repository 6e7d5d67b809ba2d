name: Pi1
extends: SM
fields:
  Pi1: {type: complex scalar, SU3: 3, SU2: 2, Y: 1/6, latex: '\Pi_1'}
couplings:
  yPi1: {kind: complex, latex: 'y_{\Pi_1}'}
lagrangian: |
  - yPi1[p,r] conj(Pi1[a,j]) epsSU2[j,k] bar(lL[k,p]) dR[a,r] + h.c.
