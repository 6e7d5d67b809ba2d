name: omega4
extends: SM
fields:
  omega4: {type: complex scalar, SU3: 3, Y: -4/3, latex: '\omega_4'}
couplings:
  yedomega4: {kind: complex, latex: 'y^{ed}_{\omega_4}'}
  yuuomega4: {kind: antisymmetric, latex: 'y^{uu}_{\omega_4}'}
lagrangian: |
  - yedomega4[p,r] conj(omega4[a]) bar(cc(eR[p])) dR[a,r] + h.c.
  - yuuomega4[p,r] conj(omega4[a]) epsSU3[a,b,c] bar(uR[b,p]) cc(uR[c,r]) + h.c.
