# Each entry joins a model that has all the fields in its key, if dimension five is asked for. The couplings
# include the dictionary's 1/f. The last three entries mix a vector with the derivative of a scalar.

S:
  couplings:
    ktildephiS: {kind: real, latex: '\tilde{k}^{\phi}_{\mathcal{S}}'}
    lambdatildeS: {kind: real, latex: '\tilde{\lambda}_{\mathcal{S}}'}
    ktildeBS: {kind: real, latex: '\tilde{k}^{B}_{\mathcal{S}}'}
    ktildeWS: {kind: real, latex: '\tilde{k}^{W}_{\mathcal{S}}'}
    ktildeGS: {kind: real, latex: '\tilde{k}^{G}_{\mathcal{S}}'}
    ktildeBdualS: {kind: real, latex: '\tilde{k}^{\tilde{B}}_{\mathcal{S}}'}
    ktildeWdualS: {kind: real, latex: '\tilde{k}^{\tilde{W}}_{\mathcal{S}}'}
    ktildeGdualS: {kind: real, latex: '\tilde{k}^{\tilde{G}}_{\mathcal{S}}'}
    ytildeeS: {kind: complex, latex: '\tilde{y}^{e}_{\mathcal{S}}'}
    ytildedS: {kind: complex, latex: '\tilde{y}^{d}_{\mathcal{S}}'}
    ytildeuS: {kind: complex, latex: '\tilde{y}^{u}_{\mathcal{S}}'}
  lagrangian: |
    - ktildephiS S D(mu, conj(phi[x])) D(mu, phi[x])
    - lambdatildeS S conj(phi[x]) phi[x] conj(phi[y]) phi[y]
    - ktildeBS S bFS[mu,nu] bFS[mu,nu]
    - ktildeWS S wFS[mu,nu,I] wFS[mu,nu,I]
    - ktildeGS S gFS[mu,nu,A] gFS[mu,nu,A]
    - 1/2 ktildeBdualS S bFS[mu,nu] eps4[mu,nu,al,be] bFS[al,be]
    - 1/2 ktildeWdualS S wFS[mu,nu,I] eps4[mu,nu,al,be] wFS[al,be,I]
    - 1/2 ktildeGdualS S gFS[mu,nu,A] eps4[mu,nu,al,be] gFS[al,be,A]
    - ytildeeS[p,r] S bar(eR[p]) conj(phi[j]) lL[j,r] + h.c.
    - ytildedS[p,r] S bar(dR[a,p]) conj(phi[j]) qL[a,j,r] + h.c.
    - ytildeuS[p,r] S bar(uR[a,p]) epsSU2[j,k] phi[k] qL[a,j,r] + h.c.

Xi:
  couplings:
    ktildephiXi: {kind: real, latex: '\tilde{k}^{\phi}_{\Xi}'}
    lambdatildeXi: {kind: real, latex: '\tilde{\lambda}_{\Xi}'}
    ktildeWBXi: {kind: real, latex: '\tilde{k}^{WB}_{\Xi}'}
    ktildeWBdualXi: {kind: real, latex: '\tilde{k}^{W\tilde{B}}_{\Xi}'}
    ytildeeXi: {kind: complex, latex: '\tilde{y}^{e}_{\Xi}'}
    ytildedXi: {kind: complex, latex: '\tilde{y}^{d}_{\Xi}'}
    ytildeuXi: {kind: complex, latex: '\tilde{y}^{u}_{\Xi}'}
  lagrangian: |
    - ktildephiXi Xi[I] D(mu, conj(phi[j])) sigmaSU2[I,j,k] D(mu, phi[k])
    - lambdatildeXi Xi[I] conj(phi[x]) phi[x] conj(phi[j]) sigmaSU2[I,j,k] phi[k]
    - ktildeWBXi Xi[I] wFS[mu,nu,I] bFS[mu,nu]
    - 1/2 ktildeWBdualXi Xi[I] wFS[mu,nu,I] eps4[mu,nu,al,be] bFS[al,be]
    - ytildeeXi[p,r] Xi[I] bar(eR[p]) conj(phi[j]) sigmaSU2[I,j,k] lL[k,r] + h.c.
    - ytildedXi[p,r] Xi[I] bar(dR[a,p]) conj(phi[j]) sigmaSU2[I,j,k] qL[a,k,r] + h.c.
    - ytildeuXi[p,r] Xi[I] bar(uR[a,p]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] qL[a,m,r] + h.c.

Xi1:
  couplings:
    ktildeXi1: {kind: complex, latex: '\tilde{k}_{\Xi_1}'}
    lambdatildeXi1: {kind: complex, latex: '\tilde{\lambda}_{\Xi_1}'}
    ytildeeXi1: {kind: complex, latex: '\tilde{y}^{e}_{\Xi_1}'}
    ytildedXi1: {kind: complex, latex: '\tilde{y}^{d}_{\Xi_1}'}
    ytildeuXi1: {kind: complex, latex: '\tilde{y}^{u}_{\Xi_1}'}
  lagrangian: |
    - ktildeXi1 conj(Xi1[I]) epsSU2[j,k] D(mu, phi[k]) sigmaSU2[I,j,m] D(mu, phi[m]) + h.c.
    - lambdatildeXi1 conj(Xi1[I]) conj(phi[x]) phi[x] epsSU2[j,k] phi[k] sigmaSU2[I,j,m] phi[m] + h.c.
    - ytildeeXi1[p,r] conj(Xi1[I]) bar(eR[p]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] lL[m,r] + h.c.
    - ytildedXi1[p,r] conj(Xi1[I]) bar(dR[a,p]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] qL[a,m,r] + h.c.
    - ytildeuXi1[p,r] conj(Xi1[I]) bar(qL[a,j,p]) sigmaSU2[I,j,k] phi[k] uR[a,r] + h.c.

N:
  couplings:
    lambdatildeN: {kind: complex, latex: '\tilde{\lambda}_{N}'}
  lagrangian: |
    - lambdatildeN[p] bar(N) gamma[mu] epsSU2[j,k] D(mu, phi[k]) lL[j,p] + h.c.

E:
  couplings:
    lambdatildelE: {kind: complex, latex: '\tilde{\lambda}^{l}_{E}'}
    lambdatildeeE: {kind: complex, latex: '\tilde{\lambda}^{e}_{E}'}
    lambdatildeBE: {kind: complex, latex: '\tilde{\lambda}^{B}_{E}'}
  lagrangian: |
    - lambdatildelE[p] bar(E) gamma[mu] D(mu, conj(phi[j])) lL[j,p] + h.c.
    - lambdatildeeE[p] bar(E) eR[p] conj(phi[x]) phi[x] + h.c.
    - lambdatildeBE[p] bar(E) sigma[mu,nu] eR[p] bFS[mu,nu] + h.c.

Delta1:
  couplings:
    lambdatildeeDelta1: {kind: complex, latex: '\tilde{\lambda}^{e}_{\Delta_1}'}
    lambdatildelDelta1: {kind: complex, latex: '\tilde{\lambda}^{l}_{\Delta_1}'}
    lambdatildelPDelta1: {kind: complex, latex: '\tilde{\lambda}^{l\prime}_{\Delta_1}'}
    lambdatildeBDelta1: {kind: complex, latex: '\tilde{\lambda}^{B}_{\Delta_1}'}
    lambdatildeWDelta1: {kind: complex, latex: '\tilde{\lambda}^{W}_{\Delta_1}'}
  lagrangian: |
    - lambdatildeeDelta1[p] bar(Delta1[j]) gamma[mu] D(mu, phi[j]) eR[p] + h.c.
    - lambdatildelDelta1[p] bar(Delta1[j]) lL[j,p] conj(phi[x]) phi[x] + h.c.
    - lambdatildelPDelta1[p] bar(Delta1[j]) phi[j] conj(phi[k]) lL[k,p] + h.c.
    - lambdatildeBDelta1[p] bar(Delta1[j]) sigma[mu,nu] lL[j,p] bFS[mu,nu] + h.c.
    - lambdatildeWDelta1[p] bar(Delta1[j]) sigma[mu,nu] sigmaSU2[I,j,k] lL[k,p] wFS[mu,nu,I] + h.c.

Delta3:
  couplings:
    lambdatildeeDelta3: {kind: complex, latex: '\tilde{\lambda}^{e}_{\Delta_3}'}
    lambdatildelDelta3: {kind: complex, latex: '\tilde{\lambda}^{l}_{\Delta_3}'}
  lagrangian: |
    - lambdatildeeDelta3[p] bar(Delta3[j]) gamma[mu] epsSU2[j,k] D(mu, conj(phi[k])) eR[p] + h.c.
    - lambdatildelDelta3[p] bar(Delta3[j]) epsSU2[j,k] conj(phi[k]) conj(phi[m]) lL[m,p] + h.c.

Sigma:
  couplings:
    lambdatildelSigma: {kind: complex, latex: '\tilde{\lambda}^{l}_{\Sigma}'}
    lambdatildeeSigma: {kind: complex, latex: '\tilde{\lambda}^{e}_{\Sigma}'}
  lagrangian: |
    - lambdatildelSigma[p] bar(Sigma[I]) gamma[mu] epsSU2[j,k] D(mu, phi[k]) sigmaSU2[I,j,m] lL[m,p] + h.c.
    - lambdatildeeSigma[p] bar(Sigma[I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] phi[m] eR[p] + h.c.

Sigma1:
  couplings:
    lambdatildelSigma1: {kind: complex, latex: '\tilde{\lambda}^{l}_{\Sigma_1}'}
    lambdatildeeSigma1: {kind: complex, latex: '\tilde{\lambda}^{e}_{\Sigma_1}'}
    lambdatildeWSigma1: {kind: complex, latex: '\tilde{\lambda}^{W}_{\Sigma_1}'}
  lagrangian: |
    - lambdatildelSigma1[p] bar(Sigma1[I]) gamma[mu] D(mu, conj(phi[j])) sigmaSU2[I,j,k] lL[k,p] + h.c.
    - lambdatildeeSigma1[p] bar(Sigma1[I]) conj(phi[j]) sigmaSU2[I,j,k] phi[k] eR[p] + h.c.
    - lambdatildeWSigma1[p] bar(Sigma1[I]) sigma[mu,nu] eR[p] wFS[mu,nu,I] + h.c.

U:
  couplings:
    lambdatildeqU: {kind: complex, latex: '\tilde{\lambda}^{q}_{U}'}
    lambdatildeuU: {kind: complex, latex: '\tilde{\lambda}^{u}_{U}'}
    lambdatildeBU: {kind: complex, latex: '\tilde{\lambda}^{B}_{U}'}
    lambdatildeGU: {kind: complex, latex: '\tilde{\lambda}^{G}_{U}'}
  lagrangian: |
    - lambdatildeqU[p] bar(U[a]) gamma[mu] epsSU2[j,k] D(mu, phi[k]) qL[a,j,p] + h.c.
    - lambdatildeuU[p] bar(U[a]) uR[a,p] conj(phi[x]) phi[x] + h.c.
    - lambdatildeBU[p] bar(U[a]) sigma[mu,nu] uR[a,p] bFS[mu,nu] + h.c.
    - lambdatildeGU[p] bar(U[a]) sigma[mu,nu] TSU3[A,a,b] uR[b,p] gFS[mu,nu,A] + h.c.

D:
  couplings:
    lambdatildeqD: {kind: complex, latex: '\tilde{\lambda}^{q}_{D}'}
    lambdatildedD: {kind: complex, latex: '\tilde{\lambda}^{d}_{D}'}
    lambdatildeBD: {kind: complex, latex: '\tilde{\lambda}^{B}_{D}'}
    lambdatildeGD: {kind: complex, latex: '\tilde{\lambda}^{G}_{D}'}
  lagrangian: |
    - lambdatildeqD[p] bar(D[a]) gamma[mu] D(mu, conj(phi[j])) qL[a,j,p] + h.c.
    - lambdatildedD[p] bar(D[a]) dR[a,p] conj(phi[x]) phi[x] + h.c.
    - lambdatildeBD[p] bar(D[a]) sigma[mu,nu] dR[a,p] bFS[mu,nu] + h.c.
    - lambdatildeGD[p] bar(D[a]) sigma[mu,nu] TSU3[A,a,b] dR[b,p] gFS[mu,nu,A] + h.c.

Q1:
  couplings:
    lambdatildeuQ1: {kind: complex, latex: '\tilde{\lambda}^{u}_{Q_1}'}
    lambdatildedQ1: {kind: complex, latex: '\tilde{\lambda}^{d}_{Q_1}'}
    lambdatildeqQ1: {kind: complex, latex: '\tilde{\lambda}^{q}_{Q_1}'}
    lambdatildeqPQ1: {kind: complex, latex: '\tilde{\lambda}^{q\prime}_{Q_1}'}
    lambdatildeBQ1: {kind: complex, latex: '\tilde{\lambda}^{B}_{Q_1}'}
    lambdatildeWQ1: {kind: complex, latex: '\tilde{\lambda}^{W}_{Q_1}'}
    lambdatildeGQ1: {kind: complex, latex: '\tilde{\lambda}^{G}_{Q_1}'}
  lagrangian: |
    - lambdatildeuQ1[p] bar(Q1[a,j]) gamma[mu] epsSU2[j,k] D(mu, conj(phi[k])) uR[a,p] + h.c.
    - lambdatildedQ1[p] bar(Q1[a,j]) gamma[mu] D(mu, phi[j]) dR[a,p] + h.c.
    - lambdatildeqQ1[p] bar(Q1[a,j]) qL[a,j,p] conj(phi[x]) phi[x] + h.c.
    - lambdatildeqPQ1[p] bar(Q1[a,j]) phi[j] conj(phi[k]) qL[a,k,p] + h.c.
    - lambdatildeBQ1[p] bar(Q1[a,j]) sigma[mu,nu] qL[a,j,p] bFS[mu,nu] + h.c.
    - lambdatildeWQ1[p] bar(Q1[a,j]) sigma[mu,nu] sigmaSU2[I,j,k] qL[a,k,p] wFS[mu,nu,I] + h.c.
    - lambdatildeGQ1[p] bar(Q1[a,j]) sigma[mu,nu] TSU3[A,a,b] qL[b,j,p] gFS[mu,nu,A] + h.c.

Q5:
  couplings:
    lambdatildedQ5: {kind: complex, latex: '\tilde{\lambda}^{d}_{Q_5}'}
    lambdatildeqQ5: {kind: complex, latex: '\tilde{\lambda}^{q}_{Q_5}'}
  lagrangian: |
    - lambdatildedQ5[p] bar(Q5[a,j]) gamma[mu] epsSU2[j,k] D(mu, conj(phi[k])) dR[a,p] + h.c.
    - lambdatildeqQ5[p] bar(Q5[a,j]) epsSU2[j,k] conj(phi[k]) conj(phi[m]) qL[a,m,p] + h.c.

Q7:
  couplings:
    lambdatildeuQ7: {kind: complex, latex: '\tilde{\lambda}^{u}_{Q_7}'}
    lambdatildeqQ7: {kind: complex, latex: '\tilde{\lambda}^{q}_{Q_7}'}
  lagrangian: |
    - lambdatildeuQ7[p] bar(Q7[a,j]) gamma[mu] D(mu, phi[j]) uR[a,p] + h.c.
    - lambdatildeqQ7[p] bar(Q7[a,j]) phi[j] epsSU2[k,m] phi[m] qL[a,k,p] + h.c.

T1:
  couplings:
    lambdatildeqT1: {kind: complex, latex: '\tilde{\lambda}^{q}_{T_1}'}
    lambdatildeuT1: {kind: complex, latex: '\tilde{\lambda}^{u}_{T_1}'}
    lambdatildedT1: {kind: complex, latex: '\tilde{\lambda}^{d}_{T_1}'}
    lambdatildeWT1: {kind: complex, latex: '\tilde{\lambda}^{W}_{T_1}'}
  lagrangian: |
    - lambdatildeqT1[p] bar(T1[a,I]) gamma[mu] D(mu, conj(phi[j])) sigmaSU2[I,j,k] qL[a,k,p] + h.c.
    - lambdatildeuT1[p] bar(T1[a,I]) conj(phi[j]) sigmaSU2[I,j,k] epsSU2[k,m] conj(phi[m]) uR[a,p] + h.c.
    - lambdatildedT1[p] bar(T1[a,I]) conj(phi[j]) sigmaSU2[I,j,k] phi[k] dR[a,p] + h.c.
    - lambdatildeWT1[p] bar(T1[a,I]) sigma[mu,nu] dR[a,p] wFS[mu,nu,I] + h.c.

T2:
  couplings:
    lambdatildeqT2: {kind: complex, latex: '\tilde{\lambda}^{q}_{T_2}'}
    lambdatildeuT2: {kind: complex, latex: '\tilde{\lambda}^{u}_{T_2}'}
    lambdatildedT2: {kind: complex, latex: '\tilde{\lambda}^{d}_{T_2}'}
    lambdatildeWT2: {kind: complex, latex: '\tilde{\lambda}^{W}_{T_2}'}
  lagrangian: |
    - lambdatildeqT2[p] bar(T2[a,I]) gamma[mu] epsSU2[j,k] D(mu, phi[k]) sigmaSU2[I,j,m] qL[a,m,p] + h.c.
    - lambdatildeuT2[p] bar(T2[a,I]) conj(phi[j]) sigmaSU2[I,j,k] phi[k] uR[a,p] + h.c.
    - lambdatildedT2[p] bar(T2[a,I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] phi[m] dR[a,p] + h.c.
    - lambdatildeWT2[p] bar(T2[a,I]) sigma[mu,nu] uR[a,p] wFS[mu,nu,I] + h.c.

VL1:
  couplings:
    gammatilde1VL1: {kind: complex, latex: '\tilde{\gamma}^{(1)}_{\mathcal{L}_1}'}
    gammatilde2VL1: {kind: complex, latex: '\tilde{\gamma}^{(2)}_{\mathcal{L}_1}'}
    gammatilde3VL1: {kind: complex, latex: '\tilde{\gamma}^{(3)}_{\mathcal{L}_1}'}
    gammatildeBVL1: {kind: complex, latex: '\tilde{\gamma}^{B}_{\mathcal{L}_1}'}
    gammatildeWVL1: {kind: complex, latex: '\tilde{\gamma}^{W}_{\mathcal{L}_1}'}
    gammatildeBdualVL1: {kind: complex, latex: '\tilde{\gamma}^{\tilde{B}}_{\mathcal{L}_1}'}
    gammatildeWdualVL1: {kind: complex, latex: '\tilde{\gamma}^{\tilde{W}}_{\mathcal{L}_1}'}
    gtildeeDlVL1: {kind: complex, latex: '\tilde{g}^{eDl}_{\mathcal{L}_1}'}
    gtildeDelVL1: {kind: complex, latex: '\tilde{g}^{Del}_{\mathcal{L}_1}'}
    gtildedDqVL1: {kind: complex, latex: '\tilde{g}^{dDq}_{\mathcal{L}_1}'}
    gtildeDdqVL1: {kind: complex, latex: '\tilde{g}^{Ddq}_{\mathcal{L}_1}'}
    gtildeqDuVL1: {kind: complex, latex: '\tilde{g}^{qDu}_{\mathcal{L}_1}'}
    gtildeDquVL1: {kind: complex, latex: '\tilde{g}^{Dqu}_{\mathcal{L}_1}'}
    gtildeduVL1: {kind: complex, latex: '\tilde{g}^{du}_{\mathcal{L}_1}'}
    gtildeeVL1: {kind: complex, latex: '\tilde{g}^{e}_{\mathcal{L}_1}'}
    gtildedVL1: {kind: complex, latex: '\tilde{g}^{d}_{\mathcal{L}_1}'}
    gtildeuVL1: {kind: complex, latex: '\tilde{g}^{u}_{\mathcal{L}_1}'}
    gtildelVL1: {kind: complex, latex: '\tilde{g}^{l}_{\mathcal{L}_1}'}
    gtildelPVL1: {kind: complex, latex: '\tilde{g}^{l\prime}_{\mathcal{L}_1}'}
    gtildeqVL1: {kind: complex, latex: '\tilde{g}^{q}_{\mathcal{L}_1}'}
    gtildeqPVL1: {kind: complex, latex: '\tilde{g}^{q\prime}_{\mathcal{L}_1}'}
  lagrangian: |
    - gammatilde1VL1 conj(VL1[mu,j]) phi[j] conj(phi[x]) D(mu, phi[x]) + h.c.
    - gammatilde2VL1 conj(VL1[mu,j]) phi[j] D(mu, conj(phi[x])) phi[x] + h.c.
    - gammatilde3VL1 conj(VL1[mu,j]) D(mu, phi[j]) conj(phi[x]) phi[x] + h.c.
    - gammatildeBVL1 conj(VL1[mu,j]) D(nu, phi[j]) bFS[mu,nu] + h.c.
    - gammatildeWVL1 conj(VL1[mu,j]) sigmaSU2[I,j,k] D(nu, phi[k]) wFS[mu,nu,I] + h.c.
    - 1/2 gammatildeBdualVL1 conj(VL1[mu,j]) D(nu, phi[j]) eps4[mu,nu,al,be] bFS[al,be] + h.c.
    - 1/2 gammatildeWdualVL1 conj(VL1[mu,j]) sigmaSU2[I,j,k] D(nu, phi[k]) eps4[mu,nu,al,be] wFS[al,be,I] + h.c.
    - gtildeeDlVL1[p,r] conj(VL1[mu,j]) bar(eR[p]) D(mu, lL[j,r]) + h.c.
    - gtildeDelVL1[p,r] conj(VL1[mu,j]) D(mu, bar(eR[p])) lL[j,r] + h.c.
    - gtildedDqVL1[p,r] conj(VL1[mu,j]) bar(dR[a,p]) D(mu, qL[a,j,r]) + h.c.
    - gtildeDdqVL1[p,r] conj(VL1[mu,j]) D(mu, bar(dR[a,p])) qL[a,j,r] + h.c.
    - gtildeqDuVL1[p,r] conj(VL1[mu,j]) epsSU2[j,k] bar(qL[a,k,p]) D(mu, uR[a,r]) + h.c.
    - gtildeDquVL1[p,r] conj(VL1[mu,j]) epsSU2[j,k] D(mu, bar(qL[a,k,p])) uR[a,r] + h.c.
    - gtildeduVL1[p,r] conj(VL1[mu,j]) epsSU2[j,k] conj(phi[k]) bar(dR[a,p]) gamma[mu] uR[a,r] + h.c.
    - gtildeeVL1[p,r] conj(VL1[mu,j]) phi[j] bar(eR[p]) gamma[mu] eR[r] + h.c.
    - gtildedVL1[p,r] conj(VL1[mu,j]) phi[j] bar(dR[a,p]) gamma[mu] dR[a,r] + h.c.
    - gtildeuVL1[p,r] conj(VL1[mu,j]) phi[j] bar(uR[a,p]) gamma[mu] uR[a,r] + h.c.
    - gtildelVL1[p,r] conj(VL1[mu,j]) phi[j] bar(lL[k,p]) gamma[mu] lL[k,r] + h.c.
    - gtildelPVL1[p,r] conj(VL1[mu,j]) sigmaSU2[I,j,k] phi[k] bar(lL[m,p]) gamma[mu] sigmaSU2[I,m,n] lL[n,r] + h.c.
    - gtildeqVL1[p,r] conj(VL1[mu,j]) phi[j] bar(qL[a,k,p]) gamma[mu] qL[a,k,r] + h.c.
    - gtildeqPVL1[p,r] conj(VL1[mu,j]) sigmaSU2[I,j,k] phi[k] bar(qL[a,m,p]) gamma[mu] sigmaSU2[I,m,n] qL[a,n,r] + h.c.

S+VB:
  couplings:
    deltaVBS: {kind: real, latex: '\delta_{\mathcal{B} \mathcal{S}}'}
  lagrangian: |
    - deltaVBS VB[mu] D(mu, S)

Xi+VW:
  couplings:
    deltaVWXi: {kind: real, latex: '\delta_{\mathcal{W} \Xi}'}
  lagrangian: |
    - deltaVWXi VW[mu,I] D(mu, Xi[I])

Xi1+VW1:
  couplings:
    deltaVW1Xi1: {kind: complex, latex: '\delta_{\mathcal{W}_1 \Xi_1}'}
  lagrangian: |
    - deltaVW1Xi1 conj(VW1[mu,I]) D(mu, Xi1[I]) + h.c.
