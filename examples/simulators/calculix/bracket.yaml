name: bracket-calculix
description: A wall bracket of two bars, solved by CalculiX.
inputs:
  load: {distribution: lognormal, mean: 35000, cov: 0.2, unit: N}
  area: {distribution: lognormal, mean: 4e-4, cov: 0.05, unit: m2}
  modulus: {distribution: lognormal, mean: 2.1e11, cov: 0.05, unit: Pa}
  strength: {distribution: lognormal, mean: 2.9e8, cov: 0.08, unit: Pa}
models:
  bracket:
    type: command
    protocol: files
    command: [ccx, -i, bracket]
    templates: [bracket.inp]
    inputs: [load, area, modulus]
    outputs:
      # The second displacement of node 3, and the first stress component of element 1.
      uy: {file: bracket.dat, regex: 'displacements.*\s+3\s+\S+\s+(\S+)'}
      sxx: {file: bracket.dat, regex: 'stresses.*\s+1\s+1\s+(\S+)'}
    timeout: 1m
limitStates:
  sagging: 0.0085 + bracket.uy
  # CalculiX prints stress along the global axes, and the tie's direction cosine is 0.8.
  yielding: strength - bracket.sxx/0.8^2
system: min(sagging, yielding)
