# Each entry joins a model that has all the fields in its key.

S+varphi:
  couplings:
    kappaSvarphi: {kind: complex, latex: '\kappa_{\mathcal{S} \varphi}'}
  lagrangian: |
    - kappaSvarphi S conj(varphi[j]) phi[j] + h.c.

S+Xi:
  couplings:
    kappaSXi: {kind: real, latex: '\kappa_{\mathcal{S} \Xi}'}
    lambdaSXi: {kind: real, latex: '\lambda_{\mathcal{S} \Xi}'}
  lagrangian: |
    - kappaSXi S Xi[I] Xi[I]
    - lambdaSXi S Xi[I] conj(phi[j]) sigmaSU2[I,j,k] phi[k]

S+Xi1:
  couplings:
    kappaSXi1: {kind: real, latex: '\kappa_{\mathcal{S} \Xi_1}'}
    lambdaSXi1: {kind: complex, latex: '\lambda_{\mathcal{S} \Xi_1}'}
  lagrangian: |
    - kappaSXi1 S conj(Xi1[I]) Xi1[I]
    - lambdaSXi1 S conj(Xi1[I]) epsSU2[j,k] phi[k] sigmaSU2[I,j,m] phi[m] + h.c.

S+E:
  couplings:
    lambdaSE: {kind: complex, latex: '\lambda_{\mathcal{S} E}'}
  lagrangian: |
    - lambdaSE[p] S bar(E) eR[p] + h.c.

S+Delta1:
  couplings:
    lambdaSDelta1: {kind: complex, latex: '\lambda_{\mathcal{S} \Delta_1}'}
  lagrangian: |
    - lambdaSDelta1[p] S bar(Delta1[j]) lL[j,p] + h.c.

S+U:
  couplings:
    lambdaSU: {kind: complex, latex: '\lambda_{\mathcal{S} U}'}
  lagrangian: |
    - lambdaSU[p] S bar(U[a]) uR[a,p] + h.c.

S+D:
  couplings:
    lambdaSD: {kind: complex, latex: '\lambda_{\mathcal{S} D}'}
  lagrangian: |
    - lambdaSD[p] S bar(D[a]) dR[a,p] + h.c.

S+Q1:
  couplings:
    lambdaSQ1: {kind: complex, latex: '\lambda_{\mathcal{S} Q_1}'}
  lagrangian: |
    - lambdaSQ1[p] S bar(Q1[a,j]) qL[a,j,p] + h.c.

S+VL1:
  couplings:
    epsSVL1: {kind: real, latex: '\varepsilon_{\mathcal{S} \mathcal{L}_1}'}
    gSVL1: {kind: complex, latex: 'g_{\mathcal{S} \mathcal{L}_1}'}
    gPSVL1: {kind: complex, latex: 'g^{\prime}_{\mathcal{S} \mathcal{L}_1}'}
  lagrangian: |
    - epsSVL1 S conj(VL1[mu,j]) VL1[mu,j]
    - gSVL1 conj(phi[j]) D(mu, S) VL1[mu,j] + h.c.
    - gPSVL1 D(mu, conj(phi[j])) S VL1[mu,j] + h.c.

varphi+Xi:
  couplings:
    kappaXivarphi: {kind: complex, latex: '\kappa_{\Xi \varphi}'}
  lagrangian: |
    - kappaXivarphi Xi[I] conj(varphi[j]) sigmaSU2[I,j,k] phi[k] + h.c.

varphi+Xi1:
  couplings:
    kappaXi1varphi: {kind: complex, latex: '\kappa_{\Xi_1 \varphi}'}
  lagrangian: |
    - kappaXi1varphi conj(Xi1[I]) epsSU2[j,k] varphi[k] sigmaSU2[I,j,m] phi[m] + h.c.

varphi+VL1:
  couplings:
    deltaVL1varphi: {kind: complex, latex: '\delta_{\mathcal{L}_1 \varphi}'}
  lagrangian: |
    - deltaVL1varphi conj(VL1[mu,j]) D(mu, varphi[j]) + h.c.

Xi+Xi1:
  couplings:
    kappaXiXi1: {kind: real, latex: '\kappa_{\Xi \Xi_1}'}
    lambdaXi1Xi: {kind: complex, latex: '\lambda_{\Xi_1\Xi}'}
  lagrangian: |
    - kappaXiXi1 fSU2[I,J,K] Xi[I] conj(Xi1[J]) Xi1[K]
    - lambdaXi1Xi fSU2[I,J,K] conj(Xi1[I]) Xi[J] epsSU2[j,k] phi[k] sigmaSU2[K,j,m] phi[m] + h.c.

Xi+Theta1:
  couplings:
    kappaXiTheta1: {kind: complex, latex: '\kappa_{\Xi \Theta_1}'}
  lagrangian: |
    - kappaXiTheta1 Xi[I] sigmaSU2[I,n,j] epsSU2[n,k] conj(phi[m]) Theta1[j,k,m] + h.c.

Xi+Delta1:
  couplings:
    lambdaXiDelta1: {kind: complex, latex: '\lambda_{\Xi \Delta_1}'}
  lagrangian: |
    - lambdaXiDelta1[p] Xi[I] bar(Delta1[j]) sigmaSU2[I,j,k] lL[k,p] + h.c.

Xi+Sigma1:
  couplings:
    lambdaXiSigma1: {kind: complex, latex: '\lambda_{\Xi \Sigma_1}'}
  lagrangian: |
    - lambdaXiSigma1[p] Xi[I] bar(Sigma1[I]) eR[p] + h.c.

Xi+Q1:
  couplings:
    lambdaXiQ1: {kind: complex, latex: '\lambda_{\Xi Q_1}'}
  lagrangian: |
    - lambdaXiQ1[p] Xi[I] bar(Q1[a,j]) sigmaSU2[I,j,k] qL[a,k,p] + h.c.

Xi+T1:
  couplings:
    lambdaXiT1: {kind: complex, latex: '\lambda_{\Xi T_1}'}
  lagrangian: |
    - lambdaXiT1[p] Xi[I] bar(T1[a,I]) dR[a,p] + h.c.

Xi+T2:
  couplings:
    lambdaXiT2: {kind: complex, latex: '\lambda_{\Xi T_2}'}
  lagrangian: |
    - lambdaXiT2[p] Xi[I] bar(T2[a,I]) uR[a,p] + h.c.

Xi+VL1:
  couplings:
    epsXiVL1: {kind: real, latex: '\varepsilon_{\Xi \mathcal{L}_1}'}
    gXiVL1: {kind: complex, latex: 'g_{\Xi \mathcal{L}_1}'}
    gPXiVL1: {kind: complex, latex: 'g^{\prime}_{\Xi \mathcal{L}_1}'}
  lagrangian: |
    - epsXiVL1 Xi[I] conj(VL1[mu,j]) sigmaSU2[I,j,k] VL1[mu,k]
    - gXiVL1 conj(phi[j]) sigmaSU2[I,j,k] D(mu, Xi[I]) VL1[mu,k] + h.c.
    - gPXiVL1 D(mu, conj(phi[j])) sigmaSU2[I,j,k] Xi[I] VL1[mu,k] + h.c.

Xi1+Theta1:
  couplings:
    kappaXi1Theta1: {kind: complex, latex: '\kappa_{\Xi_1 \Theta_1}'}
  lagrangian: |
    - kappaXi1Theta1 conj(Xi1[I]) sigmaSU2[I,n,j] epsSU2[n,k] epsSU2[m,x] phi[x] Theta1[j,k,m] + h.c.

Xi1+Theta3:
  couplings:
    kappaXi1Theta3: {kind: complex, latex: '\kappa_{\Xi_1 \Theta_3}'}
  lagrangian: |
    - kappaXi1Theta3 conj(Xi1[I]) sigmaSU2[I,n,j] epsSU2[n,k] conj(phi[m]) Theta3[j,k,m] + h.c.

Xi1+Delta3:
  couplings:
    lambdaXi1Delta3: {kind: complex, latex: '\lambda_{\Xi_1 \Delta_3}'}
  lagrangian: |
    - lambdaXi1Delta3[p] conj(Xi1[I]) bar(Delta3[j]) sigmaSU2[I,j,k] lL[k,p] + h.c.

Xi1+Sigma:
  couplings:
    lambdaXi1Sigma: {kind: complex, latex: '\lambda_{\Xi_1 \Sigma}'}
  lagrangian: |
    - lambdaXi1Sigma[p] Xi1[I] bar(Sigma[I]) eR[p] + h.c.

Xi1+Q5:
  couplings:
    lambdaXi1Q5: {kind: complex, latex: '\lambda_{\Xi_1 Q_5}'}
  lagrangian: |
    - lambdaXi1Q5[p] conj(Xi1[I]) bar(Q5[a,j]) sigmaSU2[I,j,k] qL[a,k,p] + h.c.

Xi1+Q7:
  couplings:
    lambdaXi1Q7: {kind: complex, latex: '\lambda_{\Xi_1 Q_7}'}
  lagrangian: |
    - lambdaXi1Q7[p] Xi1[I] bar(Q7[a,j]) sigmaSU2[I,j,k] qL[a,k,p] + h.c.

Xi1+T1:
  couplings:
    lambdaXi1T1: {kind: complex, latex: '\lambda_{\Xi_1 T_1}'}
  lagrangian: |
    - lambdaXi1T1[p] conj(Xi1[I]) bar(T1[a,I]) uR[a,p] + h.c.

Xi1+T2:
  couplings:
    lambdaXi1T2: {kind: complex, latex: '\lambda_{\Xi_1 T_2}'}
  lagrangian: |
    - lambdaXi1T2[p] Xi1[I] bar(T2[a,I]) dR[a,p] + h.c.

Xi1+VL1:
  couplings:
    epsXi1VL1: {kind: complex, latex: '\varepsilon_{\Xi_1 \mathcal{L}_1}'}
    gXi1VL1: {kind: complex, latex: 'g_{\Xi_1 \mathcal{L}_1}'}
    gPXi1VL1: {kind: complex, latex: 'g^{\prime}_{\Xi_1 \mathcal{L}_1}'}
  lagrangian: |
    - epsXi1VL1 Xi1[I] conj(VL1[mu,j]) sigmaSU2[I,j,k] epsSU2[k,m] conj(VL1[mu,m]) + h.c.
    - gXi1VL1 epsSU2[j,k] phi[k] sigmaSU2[I,j,m] D(mu, conj(Xi1[I])) VL1[mu,m] + h.c.
    - gPXi1VL1 epsSU2[j,k] D(mu, phi[k]) sigmaSU2[I,j,m] conj(Xi1[I]) VL1[mu,m] + h.c.

N+Delta1:
  couplings:
    lambdaNDelta1: {kind: complex, latex: '\lambda_{N \Delta_1}'}
  lagrangian: |
    - lambdaNDelta1 bar(N) PR epsSU2[j,k] phi[k] Delta1[j] + h.c.

N+VL1:
  couplings:
    zNVL1: {kind: complex, latex: 'z_{N \mathcal{L}_1}'}
  lagrangian: |
    - zNVL1[p] bar(N) gamma[mu] epsSU2[j,k] VL1[mu,k] lL[j,p] + h.c.

E+Delta1:
  couplings:
    lambdaEDelta1: {kind: complex, latex: '\lambda_{E \Delta_1}'}
  lagrangian: |
    - lambdaEDelta1 bar(E) PR conj(phi[j]) Delta1[j] + h.c.

E+Delta3:
  couplings:
    lambdaEDelta3: {kind: complex, latex: '\lambda_{E \Delta_3}'}
  lagrangian: |
    - lambdaEDelta3 bar(E) PR epsSU2[j,k] phi[k] Delta3[j] + h.c.

E+VL1:
  couplings:
    zEVL1: {kind: complex, latex: 'z_{E \mathcal{L}_1}'}
  lagrangian: |
    - zEVL1[p] bar(E) gamma[mu] conj(VL1[mu,j]) lL[j,p] + h.c.

Delta1+Sigma:
  couplings:
    lambdaSigmaDelta1: {kind: complex, latex: '\lambda_{\Sigma \Delta_1}'}
  lagrangian: |
    - 1/2 lambdaSigmaDelta1 bar(Sigma[I]) PR epsSU2[j,k] phi[k] sigmaSU2[I,j,m] Delta1[m] + h.c.

Delta1+Sigma1:
  couplings:
    lambdaSigma1Delta1: {kind: complex, latex: '\lambda_{\Sigma_1 \Delta_1}'}
  lagrangian: |
    - 1/2 lambdaSigma1Delta1 bar(Sigma1[I]) PR conj(phi[j]) sigmaSU2[I,j,k] Delta1[k] + h.c.

Delta1+VL1:
  couplings:
    zDelta1VL1: {kind: complex, latex: 'z_{\Delta_1 \mathcal{L}_1}'}
  lagrangian: |
    - zDelta1VL1[p] bar(Delta1[j]) gamma[mu] VL1[mu,j] eR[p] + h.c.

Delta3+Sigma1:
  couplings:
    lambdaSigma1Delta3: {kind: complex, latex: '\lambda_{\Sigma_1 \Delta_3}'}
  lagrangian: |
    - 1/2 lambdaSigma1Delta3 bar(Sigma1[I]) PR epsSU2[j,k] phi[k] sigmaSU2[I,j,m] Delta3[m] + h.c.

Delta3+VL1:
  couplings:
    zDelta3VL1: {kind: complex, latex: 'z_{\Delta_3 \mathcal{L}_1}'}
  lagrangian: |
    - zDelta3VL1[p] bar(Delta3[j]) gamma[mu] epsSU2[j,k] conj(VL1[mu,k]) eR[p] + h.c.

Sigma+VL1:
  couplings:
    zSigmaVL1: {kind: complex, latex: 'z_{\Sigma \mathcal{L}_1}'}
  lagrangian: |
    - zSigmaVL1[p] bar(Sigma[I]) gamma[mu] epsSU2[j,k] VL1[mu,k] sigmaSU2[I,j,m] lL[m,p] + h.c.

Sigma1+VL1:
  couplings:
    zSigma1VL1: {kind: complex, latex: 'z_{\Sigma_1 \mathcal{L}_1}'}
  lagrangian: |
    - zSigma1VL1[p] bar(Sigma1[I]) gamma[mu] conj(VL1[mu,j]) sigmaSU2[I,j,k] lL[k,p] + h.c.

U+Q1:
  couplings:
    lambdaUQ1: {kind: complex, latex: '\lambda_{U Q_1}'}
  lagrangian: |
    - lambdaUQ1 bar(U[a]) PR epsSU2[j,k] phi[k] Q1[a,j] + h.c.

U+Q7:
  couplings:
    lambdaUQ7: {kind: complex, latex: '\lambda_{U Q_7}'}
  lagrangian: |
    - lambdaUQ7 bar(U[a]) PR conj(phi[j]) Q7[a,j] + h.c.

U+VL1:
  couplings:
    zUVL1: {kind: complex, latex: 'z_{U \mathcal{L}_1}'}
  lagrangian: |
    - zUVL1[p] bar(U[a]) gamma[mu] epsSU2[j,k] VL1[mu,k] qL[a,j,p] + h.c.

D+Q1:
  couplings:
    lambdaDQ1: {kind: complex, latex: '\lambda_{D Q_1}'}
  lagrangian: |
    - lambdaDQ1 bar(D[a]) PR conj(phi[j]) Q1[a,j] + h.c.

D+Q5:
  couplings:
    lambdaDQ5: {kind: complex, latex: '\lambda_{D Q_5}'}
  lagrangian: |
    - lambdaDQ5 bar(D[a]) PR epsSU2[j,k] phi[k] Q5[a,j] + h.c.

D+VL1:
  couplings:
    zDVL1: {kind: complex, latex: 'z_{D \mathcal{L}_1}'}
  lagrangian: |
    - zDVL1[p] bar(D[a]) gamma[mu] conj(VL1[mu,j]) qL[a,j,p] + h.c.

Q1+T1:
  couplings:
    lambdaT1Q1: {kind: complex, latex: '\lambda_{T_1 Q_1}'}
  lagrangian: |
    - 1/2 lambdaT1Q1 bar(T1[a,I]) PR conj(phi[j]) sigmaSU2[I,j,k] Q1[a,k] + h.c.

Q1+T2:
  couplings:
    lambdaT2Q1: {kind: complex, latex: '\lambda_{T_2 Q_1}'}
  lagrangian: |
    - 1/2 lambdaT2Q1 bar(T2[a,I]) PR epsSU2[j,k] phi[k] sigmaSU2[I,j,m] Q1[a,m] + h.c.

Q1+VL1:
  couplings:
    zuQ1VL1: {kind: complex, latex: 'z^{u}_{Q_1 \mathcal{L}_1}'}
    zdQ1VL1: {kind: complex, latex: 'z^{d}_{Q_1 \mathcal{L}_1}'}
  lagrangian: |
    - zuQ1VL1[p] bar(Q1[a,j]) gamma[mu] epsSU2[j,k] conj(VL1[mu,k]) uR[a,p] + h.c.
    - zdQ1VL1[p] bar(Q1[a,j]) gamma[mu] VL1[mu,j] dR[a,p] + h.c.

Q5+T1:
  couplings:
    lambdaT1Q5: {kind: complex, latex: '\lambda_{T_1 Q_5}'}
  lagrangian: |
    - 1/2 lambdaT1Q5 bar(T1[a,I]) PR epsSU2[j,k] phi[k] sigmaSU2[I,j,m] Q5[a,m] + h.c.

Q5+VL1:
  couplings:
    zQ5VL1: {kind: complex, latex: 'z_{Q_5 \mathcal{L}_1}'}
  lagrangian: |
    - zQ5VL1[p] bar(Q5[a,j]) gamma[mu] epsSU2[j,k] conj(VL1[mu,k]) dR[a,p] + h.c.

Q7+T2:
  couplings:
    lambdaT2Q7: {kind: complex, latex: '\lambda_{T_2 Q_7}'}
  lagrangian: |
    - 1/2 lambdaT2Q7 bar(T2[a,I]) PR conj(phi[j]) sigmaSU2[I,j,k] Q7[a,k] + h.c.

Q7+VL1:
  couplings:
    zQ7VL1: {kind: complex, latex: 'z_{Q_7 \mathcal{L}_1}'}
  lagrangian: |
    - zQ7VL1[p] bar(Q7[a,j]) gamma[mu] VL1[mu,j] uR[a,p] + h.c.

T1+VL1:
  couplings:
    zT1VL1: {kind: complex, latex: 'z_{T_1 \mathcal{L}_1}'}
  lagrangian: |
    - zT1VL1[p] bar(T1[a,I]) gamma[mu] conj(VL1[mu,j]) sigmaSU2[I,j,k] qL[a,k,p] + h.c.

T2+VL1:
  couplings:
    zT2VL1: {kind: complex, latex: 'z_{T_2 \mathcal{L}_1}'}
  lagrangian: |
    - zT2VL1[p] bar(T2[a,I]) gamma[mu] epsSU2[j,k] VL1[mu,k] sigmaSU2[I,j,m] qL[a,m,p] + h.c.

VB+VL1:
  couplings:
    zetaVL1VB: {kind: complex, latex: '\zeta_{\mathcal{L}_1 \mathcal{B}}'}
  lagrangian: |
    - zetaVL1VB conj(VL1[mu,j]) phi[j] VB[mu] + h.c.

VB1+VL1:
  couplings:
    zetaVL1VB1: {kind: complex, latex: '\zeta_{\mathcal{L}_1 \mathcal{B}_1}'}
  lagrangian: |
    - zetaVL1VB1 epsSU2[j,k] VL1[mu,k] phi[j] conj(VB1[mu]) + h.c.

VW+VL1:
  couplings:
    zetaVL1VW: {kind: complex, latex: '\zeta_{\mathcal{L}_1 \mathcal{W}}'}
  lagrangian: |
    - zetaVL1VW conj(VL1[mu,j]) sigmaSU2[I,j,k] phi[k] VW[mu,I] + h.c.

VW1+VL1:
  couplings:
    zetaVL1VW1: {kind: complex, latex: '\zeta_{\mathcal{L}_1 \mathcal{W}_1}'}
  lagrangian: |
    - zetaVL1VW1 epsSU2[j,k] VL1[mu,k] sigmaSU2[I,j,m] phi[m] conj(VW1[mu,I]) + h.c.
