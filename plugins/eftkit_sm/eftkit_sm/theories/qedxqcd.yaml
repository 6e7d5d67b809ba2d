# QED x QCD below the weak scale: five quarks, three charged leptons and three left-handed neutrinos.
name: QEDxQCD
gauge:
  SU3: {group: SU(3), coupling: gs, field_strength: gFS, latex: G}
  Q: {group: U(1), coupling: ge, field_strength: aFS, latex: F}
fields:
  nu: {type: left-handed fermion, generations: 3, latex: \nu}
  e: {type: Dirac fermion, Q: -1, generations: 3, latex: e}
  u: {type: Dirac fermion, SU3: 3, Q: 2/3, generations: 2, latex: u}
  d: {type: Dirac fermion, SU3: 3, Q: -1/3, generations: 3, latex: d}
global:
  baryon number: {u: 1/3, d: 1/3}
  lepton number: {nu: 1, e: 1}
# The defaults are the inputs of wilson 2.5.2 (arXiv:1804.05033; wilson.parameters.p), with g = sqrt(4 pi alpha).
# They are not run to a common scale.
parameters:
  ge: {kind: real, latex: e, default: 0.31345}
  gs: {kind: real, latex: g_s, default: 1.2203}
  me: {kind: complex, dimension: 1, diagonal: true, latex: m_e, default: [0.000511, 0.10566, 1.77686]}
  mu: {kind: complex, dimension: 1, diagonal: true, latex: m_u, default: [0.0022, 1.28]}
  md: {kind: complex, dimension: 1, diagonal: true, latex: m_d, default: [0.0047, 0.095, 4.18]}
lagrangian: |
  - me[p,r] bar(e[p]) PR e[r] - mu[p,r] bar(u[a,p]) PR u[a,r] - md[p,r] bar(d[a,p]) PR d[a,r] + h.c.
