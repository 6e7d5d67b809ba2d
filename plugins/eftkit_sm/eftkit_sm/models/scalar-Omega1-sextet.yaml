name: Omega1
extends: SM
fields:
  Omega1: {type: complex scalar, SU3: 6, Y: 1/3, latex: '\Omega_1'}
couplings:
  yudOmega1: {kind: complex, latex: 'y^{ud}_{\Omega_1}'}
  yqqOmega1: {kind: antisymmetric, latex: 'y^{qq}_{\Omega_1}'}
lagrangian: |
  - yudOmega1[p,r] conj(Omega1[a,b]) bar(cc(uR[a,p])) dR[b,r] + h.c.
  - yqqOmega1[p,r] conj(Omega1[a,b]) bar(cc(qL[a,j,p])) epsSU2[j,k] qL[b,k,r] + h.c.
