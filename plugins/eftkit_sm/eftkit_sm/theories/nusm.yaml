# The Standard Model with three light right-handed neutrinos.
name: nuSM
extends: SM
fields:
  nuR: {type: right-handed fermion, generations: 3, latex: \nu}
global:
  lepton number: {nuR: 1}
parameters:
  ynu: {kind: complex, diagonal: true, latex: y^\nu, default: [0, 0, 0]}
  mnu: {kind: symmetric, dimension: 1, diagonal: true, latex: m_\nu, default: [0, 0, 0]}
lagrangian: |
  - ynu[p,r] bar(lL[j,p]) nuR[r] epsSU2[j,k] conj(phi[k]) + h.c.
  - 1/2 mnu[p,r] bar(cc(nuR[p])) nuR[r] + h.c.
