name: Upsilon
extends: SM
fields:
  Upsilon: {type: complex scalar, SU3: 6, SU2: 3, Y: 1/3, latex: '\Upsilon'}
couplings:
  yUpsilon: {kind: symmetric, latex: 'y_{\Upsilon}'}
lagrangian: |
  - yUpsilon[p,r] conj(Upsilon[a,b,I]) bar(cc(qL[a,j,p])) epsSU2[j,k] sigmaSU2[I,k,m] qL[b,m,r] + h.c.
