name: VB
extends: SM
fields:
  VB: {type: real vector, latex: '\mathcal{B}'}
couplings:
  glVB: {kind: hermitian, latex: 'g^{l}_{\mathcal{B}}'}
  gqVB: {kind: hermitian, latex: 'g^{q}_{\mathcal{B}}'}
  geVB: {kind: hermitian, latex: 'g^{e}_{\mathcal{B}}'}
  guVB: {kind: hermitian, latex: 'g^{u}_{\mathcal{B}}'}
  gdVB: {kind: hermitian, latex: 'g^{d}_{\mathcal{B}}'}
  gphiVB: {kind: complex, latex: 'g^{\phi}_{\mathcal{B}}'}
lagrangian: |
  - glVB[p,r] VB[mu] bar(lL[j,p]) gamma[mu] lL[j,r]
  - gqVB[p,r] VB[mu] bar(qL[a,j,p]) gamma[mu] qL[a,j,r]
  - geVB[p,r] VB[mu] bar(eR[p]) gamma[mu] eR[r]
  - guVB[p,r] VB[mu] bar(uR[a,p]) gamma[mu] uR[a,r]
  - gdVB[p,r] VB[mu] bar(dR[a,p]) gamma[mu] dR[a,r]
  - i gphiVB VB[mu] conj(phi[j]) D(mu, phi[j]) + h.c.
