# The Standard Model with a light real singlet, shifted so that it has no tadpole.
name: SM+singlet
extends: SM
fields:
  s: {type: real scalar, latex: s}
parameters:
  m2s: {kind: real, dimension: 2, latex: m_s^2, default: 0}
  kappas: {kind: real, dimension: 1, latex: \kappa_s, default: 0}
  kappasphi: {kind: real, dimension: 1, latex: '\kappa_{s\phi}', default: 0}
  lambdas: {kind: real, latex: \lambda_s, default: 0}
  lambdasphi: {kind: real, latex: '\lambda_{s\phi}', default: 0}
lagrangian: |
  - 1/2 m2s s^2 - kappas s^3 - lambdas s^4
  - kappasphi s conj(phi[j]) phi[j] - lambdasphi s^2 conj(phi[j]) phi[j]
