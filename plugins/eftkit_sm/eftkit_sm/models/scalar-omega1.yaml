name: omega1
extends: SM
fields:
  omega1: {type: complex scalar, SU3: 3, Y: -1/3, latex: '\omega_1'}
couplings:
  yqlomega1: {kind: complex, latex: 'y^{ql}_{\omega_1}'}
  yqqomega1: {kind: symmetric, latex: 'y^{qq}_{\omega_1}'}
  yeuomega1: {kind: complex, latex: 'y^{eu}_{\omega_1}'}
  yduomega1: {kind: complex, latex: 'y^{du}_{\omega_1}'}
lagrangian: |
  - yqlomega1[p,r] conj(omega1[a]) bar(cc(qL[a,j,p])) epsSU2[j,k] lL[k,r] + h.c.
  - yqqomega1[p,r] conj(omega1[a]) epsSU3[a,b,c] bar(qL[b,j,p]) epsSU2[j,k] cc(qL[c,k,r]) + h.c.
  - yeuomega1[p,r] conj(omega1[a]) bar(cc(eR[p])) uR[a,r] + h.c.
  - yduomega1[p,r] conj(omega1[a]) epsSU3[a,b,c] bar(dR[b,p]) cc(uR[c,r]) + h.c.
