name: S
extends: SM
fields:
  S: {type: real scalar, latex: '\mathcal{S}'}
couplings:
  kappaS: {kind: real, latex: '\kappa_{\mathcal{S}}'}
  lambdaS: {kind: real, latex: '\lambda_{\mathcal{S}}'}
  kappaS3: {kind: real, latex: '\kappa_{\mathcal{S}^3}'}
lagrangian: |
  - kappaS S conj(phi[x]) phi[x]
  - lambdaS S S conj(phi[x]) phi[x]
  - kappaS3 S S S
