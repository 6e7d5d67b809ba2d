name: Phi
extends: SM
fields:
  Phi: {type: complex scalar, SU3: 8, SU2: 2, Y: 1/2, latex: '\Phi'}
couplings:
  yquPhi: {kind: complex, latex: 'y^{qu}_{\Phi}'}
  ydqPhi: {kind: complex, latex: 'y^{dq}_{\Phi}'}
lagrangian: |
  - yquPhi[p,r] conj(Phi[A,j]) epsSU2[j,k] bar(qL[a,k,p]) TSU3[A,a,b] uR[b,r] + h.c.
  - ydqPhi[p,r] conj(Phi[A,j]) bar(dR[a,p]) TSU3[A,a,b] qL[b,j,r] + h.c.
