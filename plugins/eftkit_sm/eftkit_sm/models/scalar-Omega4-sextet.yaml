name: Omega4
extends: SM
fields:
  Omega4: {type: complex scalar, SU3: 6, Y: 4/3, latex: '\Omega_4'}
couplings:
  yOmega4: {kind: symmetric, latex: 'y_{\Omega_4}'}
lagrangian: |
  - yOmega4[p,r] conj(Omega4[a,b]) bar(cc(uR[a,p])) uR[b,r] + h.c.
