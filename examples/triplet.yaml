# The example of arXiv:1710.06445. Run: eftkit match examples/triplet.yaml
name: Real scalar triplet
extends: SM
fields:
  Xi: {type: real scalar, SU2: 3}
couplings:
  kappa: real
  lamb: real
lagrangian: |
  - kappa Xi[I] conj(phi[j]) sigmaSU2[I,j,k] phi[k]
  - lamb Xi[I] Xi[I] conj(phi[j]) phi[j]
