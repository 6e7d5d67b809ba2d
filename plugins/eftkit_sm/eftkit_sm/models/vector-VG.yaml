name: VG
extends: SM
fields:
  VG: {type: real vector, SU3: 8, latex: '\mathcal{G}'}
couplings:
  gqVG: {kind: hermitian, latex: 'g^{q}_{\mathcal{G}}'}
  guVG: {kind: hermitian, latex: 'g^{u}_{\mathcal{G}}'}
  gdVG: {kind: hermitian, latex: 'g^{d}_{\mathcal{G}}'}
lagrangian: |
  - gqVG[p,r] VG[mu,A] bar(qL[a,j,p]) gamma[mu] TSU3[A,a,b] qL[b,j,r]
  - guVG[p,r] VG[mu,A] bar(uR[a,p]) gamma[mu] TSU3[A,a,b] uR[b,r]
  - gdVG[p,r] VG[mu,A] bar(dR[a,p]) gamma[mu] TSU3[A,a,b] dR[b,r]
