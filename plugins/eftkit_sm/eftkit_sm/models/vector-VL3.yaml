name: VL3
extends: SM
fields:
  VL3: {type: complex vector, SU2: 2, Y: -3/2, latex: '\mathcal{L}_3'}
couplings:
  gVL3: {kind: complex, latex: 'g_{\mathcal{L}_3}'}
lagrangian: |
  - gVL3[p,r] conj(VL3[mu,j]) bar(cc(eR[p])) gamma[mu] lL[j,r] + h.c.
