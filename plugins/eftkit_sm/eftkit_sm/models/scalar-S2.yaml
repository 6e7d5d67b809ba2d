name: S2
extends: SM
fields:
  S2: {type: complex scalar, Y: 2, latex: '\mathcal{S}_2'}
couplings:
  yS2: {kind: symmetric, latex: 'y_{\mathcal{S}_2}'}
lagrangian: |
  - yS2[p,r] conj(S2) bar(eR[p]) cc(eR[r]) + h.c.
