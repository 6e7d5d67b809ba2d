name: An SU(4) theory with two massive scalars
extends:
  name: SU4
  gauge:
    G: {group: SU(4), coupling: g, field_strength: F}
  fields:
    psi: {type: Dirac fermion, G: 4}
    h: {type: complex scalar, G: 4, generations: 2}
  parameters:
    m: {kind: complex, dimension: 1}
    m2: {kind: hermitian, dimension: 2}
    lam: real
  lagrangian: |
    - m bar(psi[a]) PR psi[a] + h.c.
    - m2[p,r] conj(h[a,p]) h[a,r] - lam (conj(h[a,p]) h[a,p])^2
fields:
  V: {type: real vector, G: 15}
  N: {type: Majorana fermion}
  T: {type: complex scalar, G: 10}
couplings: {gv: real, gh: complex, a: real, y: complex, k: symmetric, c: hermitian}
lagrangian: |
  gv V[mu,A] bar(psi[a]) TG[A,a,b] gamma[mu] PL psi[b] + a D(mu, V[nu,A]) F[mu,nu,A]
  i gh[p,r] V[mu,A] conj(h[a,p]) TG[A,a,b] D(mu, h[b,r]) + h.c.
  y[p] bar(psi[a]) h[a,p] PR N + k[p,r] conj(T[a,b]) h[a,p] h[b,r] + h.c.
  c[p,r] D(mu, D(mu, conj(h[a,p]))) D(nu, D(nu, h[a,r]))
