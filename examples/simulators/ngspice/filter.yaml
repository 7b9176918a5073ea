name: filter
description: The overshoot of a series RLC filter against its capacitor's rating, simulated by ngspice.
inputs:
  R: {distribution: lognormal, mean: 10, cov: 0.05, unit: ohm}
  L: {distribution: lognormal, mean: 1e-3, cov: 0.12, unit: H}
  C: {distribution: lognormal, mean: 1e-5, cov: 0.1, unit: F}
models:
  spice:
    type: command
    protocol: files
    command: [ngspice, -b, filter.cir]
    templates: [filter.cir]
    inputs: [R, L, C]
    outputs:
      peak: {regex: '^peak\s*=\s*(\S+)'}
    # ngspice reports a measurement that it could not make, and still ends with status 0.
    failIf: [{file: stderr.txt, regex: '(?i)error|timestep too small'}]
    timeout: 1m
limitStates:
  overvoltage: 15.4 - spice.peak
