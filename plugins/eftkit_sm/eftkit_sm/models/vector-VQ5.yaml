name: VQ5
extends: SM
fields:
  VQ5: {type: complex vector, SU3: 3, SU2: 2, Y: -5/6, latex: '\mathcal{Q}_5'}
couplings:
  gdlVQ5: {kind: complex, latex: 'g^{dl}_{\mathcal{Q}_5}'}
  geqVQ5: {kind: complex, latex: 'g^{eq}_{\mathcal{Q}_5}'}
  guqVQ5: {kind: complex, latex: 'g^{uq}_{\mathcal{Q}_5}'}
lagrangian: |
  - gdlVQ5[p,r] conj(VQ5[mu,a,j]) bar(cc(dR[a,p])) gamma[mu] lL[j,r] + h.c.
  - geqVQ5[p,r] conj(VQ5[mu,a,j]) bar(cc(eR[p])) gamma[mu] qL[a,j,r] + h.c.
  - guqVQ5[p,r] conj(VQ5[mu,a,j]) epsSU3[a,b,c] bar(uR[b,p]) gamma[mu] epsSU2[j,k] cc(qL[c,k,r]) + h.c.
