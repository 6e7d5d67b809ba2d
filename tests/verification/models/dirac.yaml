name: Redundant operators of massive Dirac fermions
extends: QEDxQCD
couplings: {c1: complex, c2: hermitian, c3: complex, c4: complex, c5: real}
lagrangian: |
  c1[p,r] bar(e[p]) PR D(mu, D(mu, e[r])) + h.c.
  c2[p,r] bar(u[a,p]) gamma[nu] PL u[a,r] D(mu, aFS[mu,nu])
  i c3[p,r] bar(u[a,p]) gamma[mu] PR D(nu, D(nu, D(mu, u[a,r]))) + h.c.
  c4[p,r] bar(e[p]) sigma[mu,nu] PR e[r] aFS[mu,nu] + h.c.
  c5 D(mu, gFS[mu,nu,A]) D(rho, gFS[rho,nu,A])
