name: S1
extends: SM
fields:
  S1: {type: complex scalar, Y: 1, latex: '\mathcal{S}_1'}
couplings:
  yS1: {kind: antisymmetric, latex: 'y_{\mathcal{S}_1}'}
lagrangian: |
  - yS1[p,r] conj(S1) bar(lL[j,p]) epsSU2[j,k] cc(lL[k,r]) + h.c.
