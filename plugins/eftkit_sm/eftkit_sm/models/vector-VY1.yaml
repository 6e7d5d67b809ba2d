name: VY1
extends: SM
fields:
  VY1: {type: complex vector, SU3: 6bar, SU2: 2, Y: 1/6, latex: '\mathcal{Y}_1'}
couplings:
  gVY1: {kind: complex, latex: 'g_{\mathcal{Y}_1}'}
lagrangian: |
  - 1/2 gVY1[p,r] conj(VY1[mu,a,b,j]) bar(dR[a,p]) gamma[mu] epsSU2[j,k] cc(qL[b,k,r]) + h.c.
