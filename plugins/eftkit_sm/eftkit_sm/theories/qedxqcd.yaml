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
parameters:
  ge: {kind: real, latex: e, default: 0.3134}
  gs: {kind: real, latex: g_s, default: 1.218}
  me: {kind: complex, dimension: 1, diagonal: true, latex: m_e, default: [0.000511, 0.10566, 1.777]}
  mu: {kind: complex, dimension: 1, diagonal: true, latex: m_u, default: [0.00216, 1.273]}
  md: {kind: complex, dimension: 1, diagonal: true, latex: m_d, default: [0.0047, 0.0935, 4.183]}
lagrangian: |
  - me[p,r] bar(e[p]) PR e[r] - mu[p,r] bar(u[a,p]) PR u[a,r] - md[p,r] bar(d[a,p]) PR d[a,r] + h.c.
