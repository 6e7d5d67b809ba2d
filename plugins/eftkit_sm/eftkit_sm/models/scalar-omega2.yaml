name: omega2
extends: SM
fields:
  omega2: {type: complex scalar, SU3: 3, Y: 2/3, latex: '\omega_2'}
couplings:
  yomega2: {kind: antisymmetric, latex: 'y_{\omega_2}'}
lagrangian: |
  - yomega2[p,r] conj(omega2[a]) epsSU3[a,b,c] bar(dR[b,p]) cc(dR[c,r]) + h.c.
