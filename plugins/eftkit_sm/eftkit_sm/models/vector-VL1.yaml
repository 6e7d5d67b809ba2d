name: VL1
extends: SM
fields:
  VL1: {type: complex vector, SU2: 2, Y: 1/2, latex: '\mathcal{L}_1'}
couplings:
  gammaVL1: {kind: complex, latex: '\gamma_{\mathcal{L}_1}'}
  gBVL1: {kind: real, latex: 'g^{B}_{\mathcal{L}_1}'}
  gWVL1: {kind: real, latex: 'g^{W}_{\mathcal{L}_1}'}
  gBdualVL1: {kind: real, latex: 'g^{\tilde{B}}_{\mathcal{L}_1}'}
  gWdualVL1: {kind: real, latex: 'g^{\tilde{W}}_{\mathcal{L}_1}'}
  h1VL1: {kind: real, latex: 'h^{(1)}_{\mathcal{L}_1}'}
  h2VL1: {kind: real, latex: 'h^{(2)}_{\mathcal{L}_1}'}
  h3VL1: {kind: complex, latex: 'h^{(3)}_{\mathcal{L}_1}'}
lagrangian: |
  - gammaVL1 conj(VL1[mu,j]) D(mu, phi[j]) + h.c.
  - i gBVL1 conj(VL1[mu,j]) VL1[nu,j] bFS[mu,nu]
  - i gWVL1 conj(VL1[mu,j]) sigmaSU2[I,j,k] VL1[nu,k] wFS[mu,nu,I]
  - i/2 gBdualVL1 conj(VL1[mu,j]) VL1[nu,j] eps4[mu,nu,al,be] bFS[al,be]
  - i/2 gWdualVL1 conj(VL1[mu,j]) sigmaSU2[I,j,k] VL1[nu,k] eps4[mu,nu,al,be] wFS[al,be,I]
  - h1VL1 conj(VL1[mu,j]) VL1[mu,j] conj(phi[x]) phi[x]
  - h2VL1 conj(VL1[mu,j]) phi[j] conj(phi[k]) VL1[mu,k]
  - h3VL1 conj(VL1[mu,j]) phi[j] conj(VL1[mu,k]) phi[k] + h.c.
