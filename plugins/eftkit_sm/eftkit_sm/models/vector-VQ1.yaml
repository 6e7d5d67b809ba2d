name: VQ1
extends: SM
fields:
  VQ1: {type: complex vector, SU3: 3, SU2: 2, Y: 1/6, latex: '\mathcal{Q}_1'}
couplings:
  gulVQ1: {kind: complex, latex: 'g^{ul}_{\mathcal{Q}_1}'}
  gdqVQ1: {kind: complex, latex: 'g^{dq}_{\mathcal{Q}_1}'}
lagrangian: |
  - gulVQ1[p,r] conj(VQ1[mu,a,j]) bar(cc(uR[a,p])) gamma[mu] lL[j,r] + h.c.
  - gdqVQ1[p,r] conj(VQ1[mu,a,j]) epsSU3[a,b,c] bar(dR[b,p]) gamma[mu] epsSU2[j,k] cc(qL[c,k,r]) + h.c.
