name: Heavy singlets with a source of light masses
extends: SM
fields:
  S: {type: real scalar}
  C: {type: complex scalar, generations: 2}
couplings: {a: real, b: real, c: real, d: real, e: real, f: complex, g: complex, h: complex}
lagrangian: |
  a mu2phi S - b S conj(phi[j]) phi[j] - c S^3 - d S^2 conj(phi[j]) phi[j] + e/4 S wFS[mu,nu,I] wFS[mu,nu,I]
  f[u] mu2phi C[u] + g[u] C[u] conj(phi[j]) phi[j] + h[u] C[u] S^2 + h.c.
