name: bracket-kafka
description: A wall bracket of two bars, computed by a worker of your own that speaks Kafka.
inputs:
  load: {distribution: lognormal, mean: 35000, cov: 0.2, unit: N}
  area: {distribution: lognormal, mean: 4e-4, cov: 0.05, unit: m2}
  modulus: {distribution: lognormal, mean: 2.1e11, cov: 0.05, unit: Pa}
  strength: {distribution: lognormal, mean: 2.9e8, cov: 0.08, unit: Pa}
models:
  bracket:
    type: remote
    inputs: [load, area, modulus]
    outputs: [sag, stress]
limitStates:
  sagging: 0.0085 - bracket.sag
  yielding: strength - bracket.stress
system: min(sagging, yielding)
