# yaml-language-server: $schema=problem.schema.json
# A starter that runs as it is. `sysrel check` shows what was understood; `sysrel run` finds the failure probability.
name: cantilever
description: A steel cantilever under a tip load fails if it yields or sags too far.

# Fixed numbers. Units are yours to choose; these are metres, newtons and pascals.
constants:
  length: 2
  sagLimit: 0.02

# The uncertain inputs. `mean` with `std` or `cov` works for every two-parameter distribution.
inputs:
  load: {distribution: gumbel, mean: 5000, cov: 20%}
  depth: {distribution: normal, mean: 0.1, std: 0.002, truncate: [0, .inf]}
  modulus: {distribution: lognormal, mean: 2.1e11, cov: 0.05}
  strength: {distribution: lognormal, mean: 2.8e8, cov: 0.08}

# Inputs are independent unless a copula joins them.
dependence:
  - {copula: gaussian, inputs: [modulus, strength], correlation: [[1, 0.3], [0.3, 1]]}

# The expensive things. sysrel learns their outputs from as few runs as it can.
models:
  beam:
    type: formula
    inputs: [load, depth, modulus]
    outputs:
      sag: 4*load*length^3/(modulus*0.05*depth^3)
      stress: 6*load*length/(0.05*depth^2)

  # To use your own program instead, have it read a JSON object of inputs from standard input
  # and print one of outputs as its last line. Try the coupling with `sysrel check --evaluate`.
  # beam:
  #   type: command
  #   command: [python3, beam.py]
  #   inputs: [load, depth, modulus]
  #   outputs: [sag, stress]
  #   timeout: 10m

# Each limit state has failed where it is zero or less.
limitStates:
  sagging: 1.5*sagLimit - beam.sag
  yielding: strength - beam.stress

# min: any failure fails the system. max: all must fail. atLeast(k, ...): k of them must.
system: min(sagging, yielding)

# Does it meet a target, and what length would? Any constant can be varied.
# target: {beta: 3.8}
# vary: {constant: length, from: 1, to: 2.5}

analysis:
  maxEvaluations: 200 # the most runs that you will pay for
  # accuracy: 0.05 # stop once Pf is known to 5%; left out, as tight as is cheap
  batch: 1 # runs asked for at once; raise it to keep several workers busy
  seed: 1
