name: Pi7
extends: SM
fields:
  Pi7: {type: complex scalar, SU3: 3, SU2: 2, Y: 7/6, latex: '\Pi_7'}
couplings:
  yluPi7: {kind: complex, latex: 'y^{lu}_{\Pi_7}'}
  yeqPi7: {kind: complex, latex: 'y^{eq}_{\Pi_7}'}
lagrangian: |
  - yluPi7[p,r] conj(Pi7[a,j]) epsSU2[j,k] bar(lL[k,p]) uR[a,r] + h.c.
  - yeqPi7[p,r] conj(Pi7[a,j]) bar(eR[p]) qL[a,j,r] + h.c.
