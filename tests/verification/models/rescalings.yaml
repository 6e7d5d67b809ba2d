name: Corrections to the kinetic terms
extends: SM
couplings: {zphi: real, zl: hermitian, ze: hermitian, zw: real, zb: real, bq: hermitian, bg: real, bw: real, bphi: real,
            c1: real, c2: complex}
lagrangian: |
  zphi D(mu, conj(phi[j])) D(mu, phi[j]) + zw/4 wFS[mu,nu,I] wFS[mu,nu,I] - zb/4 bFS[mu,nu] bFS[mu,nu]
  i zl[p,r] bar(lL[j,p]) gamma[mu] D(mu, lL[j,r]) + i ze[p,r] bar(eR[p]) gamma[mu] D(mu, eR[r])
  i mu2phi bq[p,r] bar(lL[j,p]) gamma[mu] D(mu, lL[j,r]) + mu2phi bphi D(mu, conj(phi[j])) D(mu, phi[j])
  mu2phi bg gFS[mu,nu,A] gFS[mu,nu,A] + mu2phi bw wFS[mu,nu,I] wFS[mu,nu,I]
  c1 conj(phi[j]) sigmaSU2[I,j,k] phi[k] wFS[mu,nu,I] bFS[mu,nu]
  c2[p,r] bar(lL[j,p]) D(mu, eR[r]) D(mu, phi[j]) + h.c.
