name: Heavy fields with a light singlet
extends: SM+singlet
fields:
  S: {type: real scalar}
  E: {type: vector-like fermion, Y: -1}
couplings: {a: real, b: real, c: real, d: real, e: real, f: real, y: complex, z: complex}
lagrangian: |
  - a S conj(phi[j]) phi[j] - b S s^2 - c S s^3 - d S^2 s + e D(mu, S) D(mu, s) + f S bFS[mu,nu] bFS[mu,nu]
  - y[p] bar(E) s eR[p] - z[p] bar(E) conj(phi[j]) lL[j,p] + h.c.
