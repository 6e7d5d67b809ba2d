name: Kinetic mixing of heavy and light fields
extends: SM
fields:
  Z: {type: real vector}
  H: {type: complex scalar, SU2: 2, Y: 1/2}
  E: {type: vector-like fermion, Y: -1, generations: 2}
couplings: {a: real, g: hermitian, b: complex, lam: complex, c: complex, y: complex}
lagrangian: |
  a D(mu, Z[nu]) bFS[mu,nu] + g[p,r] Z[mu] bar(eR[p]) gamma[mu] eR[r]
  b D(mu, conj(H[j])) D(mu, phi[j]) - lam conj(H[j]) phi[j] conj(phi[k]) phi[k] + h.c.
  i c[u,p] bar(E[u]) gamma[mu] D(mu, eR[p]) - y[u,p] bar(E[u]) conj(phi[j]) lL[j,p] + h.c.
