name: Heavy fields with light right-handed neutrinos
extends: nuSM
fields:
  S: {type: real scalar}
  L: {type: vector-like fermion, SU2: 2, Y: -1/2}
  Z: {type: real vector}
couplings: {kappa: real, ys: symmetric, y: complex, g: hermitian, h: complex}
lagrangian: |
  - kappa S conj(phi[j]) phi[j]
  - ys[p,r] S bar(cc(nuR[p])) nuR[r] + h.c.
  - y[p] bar(L[j]) nuR[p] epsSU2[j,k] conj(phi[k]) + h.c.
  - g[p,r] Z[mu] bar(nuR[p]) gamma[mu] nuR[r]
  - i h Z[mu] conj(phi[j]) D(mu, phi[j]) + h.c.
