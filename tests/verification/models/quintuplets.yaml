name: Real quintuplets
extends: SM
fields:
  X: {type: real scalar, SU2: 5}
  F: {type: Majorana fermion, SU2: 5}
couplings: {a: real, b: complex}
lagrangian: |
  a X[j,k,m,n] conj(phi[j]) conj(phi[k]) epsSU2[m,x] phi[x] epsSU2[n,y] phi[y]
  b[p] bar(F[j,k,m,n]) lL[j,p] phi[k] phi[m] epsSU2[n,x] conj(phi[x]) + h.c.
