# The launcher runs this once after each build, to learn which classes a study loads.
inputs:
  r: {distribution: lognormal, mean: 5, cov: 0.1}
  s: {distribution: normal, mean: 3, std: 0.7}
limitStates:
  g: r - s
analysis: {learn: limit-states, cov: 0.05, tolerance: 0.1}
