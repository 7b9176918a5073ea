name: sizing
description: What depth gives a reliability index of 3.8? Everything is lognormal, so the answers have closed forms.
constants: {depth: 0.12, width: 0.15}
inputs:
  strength: {distribution: lognormal, mean: 355e6, cov: 0.07, characteristic: {fractile: 0.05}, unit: Pa}
  moment: {distribution: lognormal, mean: 60e3, cov: 0.25, characteristic: {fractile: 0.98}, unit: N m}
  h: {distribution: lognormal, mean: depth, cov: 0.02, unit: m}
models:
  beam: {type: formula, inputs: [moment, h, width], outputs: {stress: 6*moment/(width*h^2)}}
limitStates:
  yielding: strength - beam.stress
target: {beta: 3.8}
vary: {constant: depth, from: 0.10, to: 0.18}
