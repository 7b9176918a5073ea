name: transmission-towers-by-bar
description: The transmission towers with every bar's stress returned, so that the worst is taken exactly.
inputs:
  Af1: {distribution: normal, mean: 1e-3, cov: 0.05}
  Af2: {distribution: normal, mean: 1e-3, cov: 0.05}
  Af3: {distribution: normal, mean: 5e-3, cov: 0.05}
  Af4: {distribution: normal, mean: 5e-3, cov: 0.05}
  Ef1: {distribution: normal, mean: 210e9, cov: 0.05}
  Ef2: {distribution: normal, mean: 210e9, cov: 0.05}
  Ef3: {distribution: normal, mean: 210e9, cov: 0.05}
  Ef4: {distribution: normal, mean: 210e9, cov: 0.05}
  Am1: {distribution: normal, mean: 1e-3, cov: 0.05}
  Am2: {distribution: normal, mean: 1e-3, cov: 0.05}
  Am3: {distribution: normal, mean: 5e-3, cov: 0.05}
  Am4: {distribution: normal, mean: 5e-3, cov: 0.05}
  Em1: {distribution: normal, mean: 210e9, cov: 0.05}
  Em2: {distribution: normal, mean: 210e9, cov: 0.05}
  Em3: {distribution: normal, mean: 210e9, cov: 0.05}
  Em4: {distribution: normal, mean: 210e9, cov: 0.05}
  Ar1: {distribution: normal, mean: 1e-3, cov: 0.05}
  Ar2: {distribution: normal, mean: 1e-3, cov: 0.05}
  Ar3: {distribution: normal, mean: 5e-3, cov: 0.05}
  Ar4: {distribution: normal, mean: 5e-3, cov: 0.05}
  Er1: {distribution: normal, mean: 210e9, cov: 0.05}
  Er2: {distribution: normal, mean: 210e9, cov: 0.05}
  Er3: {distribution: normal, mean: 210e9, cov: 0.05}
  Er4: {distribution: normal, mean: 210e9, cov: 0.05}
  F1: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F2: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F3: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F4: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F5: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F6: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  F7: {distribution: gumbel, mean: 3.25e4, cov: 0.3}
  alpha1: {distribution: uniform, lower: -30, upper: 30}
  alpha2: {distribution: uniform, lower: -30, upper: 30}
  alpha3: {distribution: uniform, lower: -30, upper: 30}
  alpha4: {distribution: uniform, lower: -30, upper: 30}
  alpha5: {distribution: uniform, lower: -30, upper: 30}
  alpha6: {distribution: uniform, lower: -30, upper: 30}
  alpha7: {distribution: uniform, lower: -30, upper: 30}
  P: {distribution: gumbel, mean: 1e4, cov: 0.3}
  fy: {distribution: lognormal, mean: 355e6, cov: 0.2}
dependence:
  - copula: c-vine
    inputs: [F2, F5, F1, F3, F4, F6, F7]
    trees:
      - {family: gumbel, theta: 5}
      - {family: gumbel, theta: 5}
  - copula: c-vine
    inputs: [alpha2, alpha5, alpha1, alpha3, alpha4, alpha6, alpha7]
    trees:
      - {family: student, rho: 0.4, nu: 2}
      - {family: student, rho: 0.4, nu: 2}
models:
  tower: {type: truss, file: tower.truss.yaml}
limitStates:
  g1: fy - max(abs(tower(Am1, Am2, Am3, Am4, Em1, Em2, Em3, Em4, F1, alpha1, P).stress))
  g2: fy - max(abs(tower(Af1, Af2, Af3, Af4, Ef1, Ef2, Ef3, Ef4, F2, alpha2, P).stress))
  g3: fy - max(abs(tower(Ar1, Ar2, Ar3, Ar4, Er1, Er2, Er3, Er4, F3, alpha3, P).stress))
  g4: fy - max(abs(tower(Am1, Am2, Am3, Am4, Em1, Em2, Em3, Em4, F4, alpha4, P).stress))
  g5: fy - max(abs(tower(Af1, Af2, Af3, Af4, Ef1, Ef2, Ef3, Ef4, F5, alpha5, P).stress))
  g6: fy - max(abs(tower(Ar1, Ar2, Ar3, Ar4, Er1, Er2, Er3, Er4, F6, alpha6, P).stress))
  g7: fy - max(abs(tower(Am1, Am2, Am3, Am4, Em1, Em2, Em3, Em4, F7, alpha7, P).stress))
system: min(g1, max(g2, g3), g4, max(g5, g6), g7)
