name: A spin-2 field coupled to the Higgs doublet
extends: SM
fields:
  G: {type: spin-2}
couplings:
  c: real
lagrangian: |
  c G[mu,nu] D(mu, conj(phi[j])) D(nu, phi[j])
