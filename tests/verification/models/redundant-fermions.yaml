name: Redundant operators with fermions
extends: SM
couplings: {c1: complex, c2: complex, c3: hermitian, c4: complex, c5: complex, c6: complex, c7: complex, c8: complex,
            c9: complex, c10: complex, c11: complex}
lagrangian: |
  i c1[p,r] bar(lL[j,p]) gamma[mu] D(nu, D(nu, D(mu, lL[j,r]))) + h.c.
  i c2[p,r] bar(uR[a,p]) gamma[mu] D(nu, D(mu, D(nu, uR[a,r]))) + h.c.
  c3[p,r] bar(qL[a,j,p]) gamma[nu] TSU3[A,a,b] qL[b,j,r] D(mu, gFS[mu,nu,A])
  c4[p,r] eps4[mu,nu,al,be] bar(eR[p]) gamma[mu] D(nu, eR[r]) bFS[al,be] + h.c.
  c5[p,r] bar(lL[j,p]) D(mu, eR[r]) D(mu, phi[j]) + h.c.
  c6[p,r] bar(qL[a,j,p]) sigma[mu,nu] D(mu, dR[a,r]) D(nu, phi[j]) + h.c.
  c7[p,r] conj(phi[k]) phi[j] bar(lL[j,p]) gamma[mu] D(mu, lL[k,r]) + h.c.
  c8[p,r,s,t] bar(lL[j,p]) eR[r] bar(eR[s]) lL[j,t] + h.c.
  c9[p,r,s,t] bar(cc(qL[a,j,p])) sigma[mu,nu] lL[k,r] epsSU2[j,k] bar(eR[s]) sigma[mu,nu] cc(uR[a,t]) + h.c.
  c10[p,r] bar(cc(lL[j,p])) lL[k,r] epsSU2[j,m] epsSU2[k,n] phi[m] phi[n] + h.c.
  c11[p,r] bar(qL[a,j,p]) gamma[mu] sigmaSU2[I,j,k] D(nu, qL[a,k,r]) wFS[mu,nu,I] + h.c.
