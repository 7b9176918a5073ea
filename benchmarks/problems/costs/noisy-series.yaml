name: noisy-series
description: Two planes in series, each with a fine ripple that acts as mesh noise.
inputs:
  x1: &normal {distribution: normal, mean: 0, std: 1}
  x2: *normal
  x3: *normal
  x4: *normal
models:
  dear:
    type: formula
    inputs: [x1, x2]
    outputs:
      y: 3.2 - 0.7*(x1 + x2) + 0.05*sin(977*x1 + 1313*x2)
  cheap:
    type: formula
    inputs: [x3, x4]
    outputs:
      y: 3.2 - 0.7*(x3 + x4) + 0.05*sin(877*x3 + 1413*x4)
limitStates: {g1: dear.y, g2: cheap.y}
system: min(g1, g2)
analysis: {accuracy: 0.05}
