name: VU2
extends: SM
fields:
  VU2: {type: complex vector, SU3: 3, Y: 2/3, latex: '\mathcal{U}_2'}
couplings:
  gedVU2: {kind: complex, latex: 'g^{ed}_{\mathcal{U}_2}'}
  glqVU2: {kind: complex, latex: 'g^{lq}_{\mathcal{U}_2}'}
lagrangian: |
  - gedVU2[p,r] conj(VU2[mu,a]) bar(eR[p]) gamma[mu] dR[a,r] + h.c.
  - glqVU2[p,r] conj(VU2[mu,a]) bar(lL[j,p]) gamma[mu] qL[a,j,r] + h.c.
