name: Fermi theory
extends: QEDxQCD
fields:
  W: {type: complex vector, Q: 1}
couplings: {gl: complex, gq: complex}
lagrangian: |
  - gl[p,r] W[mu] bar(nu[p]) gamma[mu] PL e[r] - gq[p,r] W[mu] bar(u[a,p]) gamma[mu] PL d[a,r] + h.c.
