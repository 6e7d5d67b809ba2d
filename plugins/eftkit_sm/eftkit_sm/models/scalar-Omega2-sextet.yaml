name: Omega2
extends: SM
fields:
  Omega2: {type: complex scalar, SU3: 6, Y: -2/3, latex: '\Omega_2'}
couplings:
  yOmega2: {kind: symmetric, latex: 'y_{\Omega_2}'}
lagrangian: |
  - yOmega2[p,r] conj(Omega2[a,b]) bar(cc(dR[a,p])) dR[b,r] + h.c.
