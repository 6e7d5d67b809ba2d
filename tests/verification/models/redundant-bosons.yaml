name: Redundant bosonic operators
extends: SM
couplings: {c1: real, c2: real, c3: real, c4: real, c5: real, c6: real, c7: real, c8: complex, c9: real, c10: real,
            c11: real, c12: real}
lagrangian: |
  c1 D(mu, D(mu, conj(phi[j]))) D(nu, D(nu, phi[j]))
  c2 D(mu, bFS[mu,nu]) D(rho, bFS[rho,nu]) + c3 D(mu, wFS[mu,nu,I]) D(rho, wFS[rho,nu,I])
  c4 D(rho, gFS[mu,nu,A]) D(rho, gFS[mu,nu,A])
  i c5 D(mu, conj(phi[j])) D(nu, phi[j]) bFS[mu,nu]
  i c6 D(mu, conj(phi[j])) sigmaSU2[I,j,k] D(nu, phi[k]) wFS[mu,nu,I]
  i c7 eps4[mu,nu,al,be] D(mu, conj(phi[j])) sigmaSU2[I,j,k] D(nu, phi[k]) wFS[al,be,I]
  c8 conj(phi[j]) phi[j] conj(phi[k]) D(mu, D(mu, phi[k])) + h.c.
  c9 conj(phi[j]) phi[j] D(mu, conj(phi[k])) D(mu, phi[k])
  c10 D(mu, D(nu, conj(phi[j]))) D(nu, D(mu, phi[j]))
  c11 eps4[mu,nu,al,be] D(rho, wFS[mu,nu,I]) D(rho, wFS[al,be,I])
  c12 eps4[mu,nu,al,be] D(rho, gFS[mu,nu,A]) D(al, gFS[rho,be,A])
