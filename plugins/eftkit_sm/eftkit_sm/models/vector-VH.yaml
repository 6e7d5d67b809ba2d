name: VH
extends: SM
fields:
  VH: {type: real vector, SU3: 8, SU2: 3, latex: '\mathcal{H}'}
couplings:
  gqVH: {kind: hermitian, latex: 'g^{q}_{\mathcal{H}}'}
lagrangian: |
  - 1/2 gqVH[p,r] VH[mu,A,I] bar(qL[a,j,p]) gamma[mu] sigmaSU2[I,j,k] TSU3[A,a,b] qL[b,k,r]
