name: T2
extends: SM
fields:
  T2: {type: vector-like fermion, SU3: 3, SU2: 3, Y: 2/3, latex: 'T_2'}
couplings:
  lambdaT2: {kind: complex, latex: '\lambda_{T_2}'}
lagrangian: |
  - 1/2 lambdaT2[p] bar(T2[a,I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] qL[a,m,p] + h.c.
