name: SM
basis: Warsaw
gauge:
  SU3: {group: SU(3), coupling: gs, field_strength: gFS, latex: G}
  SU2: {group: SU(2), coupling: gw, field_strength: wFS, latex: W}
  Y: {group: U(1), coupling: gb, field_strength: bFS, latex: B}
fields:
  lL: {type: left-handed fermion, SU2: 2, Y: -1/2, generations: 3, latex: l}
  qL: {type: left-handed fermion, SU3: 3, SU2: 2, Y: 1/6, generations: 3, latex: q}
  eR: {type: right-handed fermion, Y: -1, generations: 3, latex: e}
  uR: {type: right-handed fermion, SU3: 3, Y: 2/3, generations: 3, latex: u}
  dR: {type: right-handed fermion, SU3: 3, Y: -1/3, generations: 3, latex: d}
  phi: {type: complex scalar, SU2: 2, Y: 1/2, latex: \phi}
parameters:
  gb: {kind: real, latex: g', default: 0.35830}
  gw: {kind: real, latex: g, default: 0.64779}
  gs: {kind: real, latex: g_s, default: 1.1666}
  mu2phi: {kind: real, dimension: 2, latex: \mu_\phi^2, default: 8652.7}
  lambdaphi: {kind: real, latex: \lambda_\phi, default: 0.12604}
  ye: {kind: complex, diagonal: true, latex: y^e, default: [2.79e-6, 5.88e-4, 1.00e-2]}
  yd: {kind: complex, diagonal: true, latex: y^d, default: [1.5e-5, 2.9e-4, 1.55e-2]}
  yu: {kind: complex, diagonal: true, latex: y^u, default: [6.7e-6, 3.4e-3, 0.93690]}
  V: {kind: complex, shape: [3, 3], latex: V, default: [[1, 0, 0], [0, 1, 0], [0, 0, 1]]}
lagrangian: |
  mu2phi conj(phi[j]) phi[j] - lambdaphi conj(phi[j]) phi[j] conj(phi[k]) phi[k]
  - ye[p,r] bar(lL[j,p]) eR[r] phi[j] - yd[p,r] bar(qL[a,j,p]) dR[a,r] phi[j] + h.c.
  - conj(V[s,p]) yu[s,r] bar(qL[a,j,p]) uR[a,r] epsSU2[j,k] conj(phi[k]) + h.c.
