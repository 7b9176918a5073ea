name: smooth-parallel
description: Two smooth, wavy margins of three inputs in parallel.
inputs:
  x1: &normal {distribution: normal, mean: 0, std: 1}
  x2: *normal
  x3: *normal
models:
  dear:
    type: formula
    inputs: [x1, x2, x3]
    outputs:
      y: 1.9 - x1 + 0.4*sin(1.5*x2) + 0.3*cos(x3 + 0.5*x1)
  cheap:
    type: formula
    inputs: [x1, x2, x3]
    outputs:
      y: 1.9 - x2 + 0.4*sin(1.5*x3) + 0.3*cos(x1 + 0.5*x2)
limitStates: {g1: dear.y, g2: cheap.y}
system: max(g1, g2)
analysis: {accuracy: 0.05}
