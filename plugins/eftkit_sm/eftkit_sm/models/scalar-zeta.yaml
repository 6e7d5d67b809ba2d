name: zeta
extends: SM
fields:
  zeta: {type: complex scalar, SU3: 3, SU2: 3, Y: -1/3, latex: '\zeta'}
couplings:
  yqlzeta: {kind: complex, latex: 'y^{ql}_{\zeta}'}
  yqqzeta: {kind: antisymmetric, latex: 'y^{qq}_{\zeta}'}
lagrangian: |
  - yqlzeta[p,r] conj(zeta[a,I]) bar(cc(qL[a,j,p])) epsSU2[j,k] sigmaSU2[I,k,m] lL[m,r] + h.c.
  - yqqzeta[p,r] conj(zeta[a,I]) epsSU3[a,b,c] bar(qL[b,j,p]) sigmaSU2[I,j,k] epsSU2[k,m] cc(qL[c,m,r]) + h.c.
