name: varphi
extends: SM
fields:
  varphi: {type: complex scalar, SU2: 2, Y: 1/2, latex: '\varphi'}
couplings:
  yvarphie: {kind: complex, latex: 'y^{e}_{\varphi}'}
  yvarphid: {kind: complex, latex: 'y^{d}_{\varphi}'}
  yvarphiu: {kind: complex, latex: 'y^{u}_{\varphi}'}
  lambdavarphi: {kind: complex, latex: '\lambda_{\varphi}'}
lagrangian: |
  - yvarphie[p,r] conj(varphi[j]) bar(eR[p]) lL[j,r] + h.c.
  - yvarphid[p,r] conj(varphi[j]) bar(dR[a,p]) qL[a,j,r] + h.c.
  - yvarphiu[p,r] conj(varphi[j]) epsSU2[j,k] bar(qL[a,k,p]) uR[a,r] + h.c.
  - lambdavarphi conj(varphi[j]) phi[j] conj(phi[x]) phi[x] + h.c.
