name: VG1
extends: SM
fields:
  VG1: {type: complex vector, SU3: 8, Y: 1, latex: '\mathcal{G}_1'}
couplings:
  gVG1: {kind: complex, latex: 'g_{\mathcal{G}_1}'}
lagrangian: |
  - gVG1[p,r] conj(VG1[mu,A]) bar(dR[a,p]) gamma[mu] TSU3[A,a,b] uR[b,r] + h.c.
