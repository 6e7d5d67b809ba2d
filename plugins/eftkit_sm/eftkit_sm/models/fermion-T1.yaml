name: T1
extends: SM
fields:
  T1: {type: vector-like fermion, SU3: 3, SU2: 3, Y: -1/3, latex: 'T_1'}
couplings:
  lambdaT1: {kind: complex, latex: '\lambda_{T_1}'}
lagrangian: |
  - 1/2 lambdaT1[p] bar(T1[a,I]) conj(phi[j]) sigmaSU2[I,j,k] qL[a,k,p] + h.c.
