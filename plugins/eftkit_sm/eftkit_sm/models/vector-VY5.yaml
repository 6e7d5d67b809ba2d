name: VY5
extends: SM
fields:
  VY5: {type: complex vector, SU3: 6bar, SU2: 2, Y: -5/6, latex: '\mathcal{Y}_5'}
couplings:
  gVY5: {kind: complex, latex: 'g_{\mathcal{Y}_5}'}
lagrangian: |
  - 1/2 gVY5[p,r] conj(VY5[mu,a,b,j]) bar(uR[a,p]) gamma[mu] epsSU2[j,k] cc(qL[b,k,r]) + h.c.
