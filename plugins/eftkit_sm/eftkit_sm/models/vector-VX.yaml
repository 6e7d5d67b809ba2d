name: VX
extends: SM
fields:
  VX: {type: complex vector, SU3: 3, SU2: 3, Y: 2/3, latex: '\mathcal{X}'}
couplings:
  gVX: {kind: complex, latex: 'g_{\mathcal{X}}'}
lagrangian: |
  - 1/2 gVX[p,r] conj(VX[mu,a,I]) bar(lL[j,p]) gamma[mu] sigmaSU2[I,j,k] qL[a,k,r] + h.c.
