name: VW1
extends: SM
fields:
  VW1: {type: complex vector, SU2: 3, Y: 1, latex: '\mathcal{W}_1'}
couplings:
  gphiVW1: {kind: complex, latex: 'g^{\phi}_{\mathcal{W}_1}'}
lagrangian: |
  - i/2 gphiVW1 conj(VW1[mu,I]) D(mu, phi[j]) epsSU2[j,k] sigmaSU2[I,k,m] phi[m] + h.c.
