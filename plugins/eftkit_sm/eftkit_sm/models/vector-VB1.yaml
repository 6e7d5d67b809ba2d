name: VB1
extends: SM
fields:
  VB1: {type: complex vector, Y: 1, latex: '\mathcal{B}_1'}
couplings:
  gduVB1: {kind: complex, latex: 'g^{du}_{\mathcal{B}_1}'}
  gphiVB1: {kind: complex, latex: 'g^{\phi}_{\mathcal{B}_1}'}
lagrangian: |
  - gduVB1[p,r] conj(VB1[mu]) bar(dR[a,p]) gamma[mu] uR[a,r] + h.c.
  - i gphiVB1 conj(VB1[mu]) D(mu, phi[j]) epsSU2[j,k] phi[k] + h.c.
