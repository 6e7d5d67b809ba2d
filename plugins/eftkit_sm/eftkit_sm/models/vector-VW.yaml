name: VW
extends: SM
fields:
  VW: {type: real vector, SU2: 3, latex: '\mathcal{W}'}
couplings:
  glVW: {kind: hermitian, latex: 'g^{l}_{\mathcal{W}}'}
  gqVW: {kind: hermitian, latex: 'g^{q}_{\mathcal{W}}'}
  gphiVW: {kind: complex, latex: 'g^{\phi}_{\mathcal{W}}'}
lagrangian: |
  - 1/2 glVW[p,r] VW[mu,I] bar(lL[j,p]) sigmaSU2[I,j,k] gamma[mu] lL[k,r]
  - 1/2 gqVW[p,r] VW[mu,I] bar(qL[a,j,p]) sigmaSU2[I,j,k] gamma[mu] qL[a,k,r]
  - i/2 gphiVW VW[mu,I] conj(phi[j]) sigmaSU2[I,j,k] D(mu, phi[k]) + h.c.
