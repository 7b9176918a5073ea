name: smooth-series
description: Two smooth, wavy margins of four inputs in series.
inputs:
  x1: &normal {distribution: normal, mean: 0, std: 1}
  x2: *normal
  x3: *normal
  x4: *normal
models:
  dear:
    type: formula
    inputs: [x1, x2, x3, x4]
    outputs:
      y: 3.4 - 0.7*(x1 + x2) + 0.3*sin(x3 + x1) + 0.2*exp(0.4*x4)*cos(x2)
  cheap:
    type: formula
    inputs: [x1, x2, x3, x4]
    outputs:
      y: 3.4 + 0.7*(x3 + x4) + 0.3*sin(x1 + x3) + 0.2*exp(0.4*x2)*cos(x4)
limitStates: {g1: dear.y, g2: cheap.y}
system: min(g1, g2)
analysis: {accuracy: 0.05}
