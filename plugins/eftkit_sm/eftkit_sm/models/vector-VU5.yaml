name: VU5
extends: SM
fields:
  VU5: {type: complex vector, SU3: 3, Y: 5/3, latex: '\mathcal{U}_5'}
couplings:
  gVU5: {kind: complex, latex: 'g_{\mathcal{U}_5}'}
lagrangian: |
  - gVU5[p,r] conj(VU5[mu,a]) bar(eR[p]) gamma[mu] uR[a,r] + h.c.
