#!/usr/bin/env python3
"""Prints references.csv, by importance sampling of the files' formulas with a wider normal. Needs NumPy and PyYAML."""
from pathlib import Path

import numpy as np
import yaml

SAMPLES, SPREAD = 10_000_000, 1.7
FUNCTIONS = {"sin": np.sin, "cos": np.cos, "exp": np.exp, "min": np.minimum, "max": np.maximum}

print("name,pf,reference_cov")
for file in sorted(Path(__file__).parent.glob("*.yaml")):
    problem = yaml.safe_load(file.read_text())
    x = SPREAD * np.random.default_rng(1).standard_normal((len(problem["inputs"]), SAMPLES))
    g1, g2 = (eval(model["outputs"]["y"], {**FUNCTIONS, **dict(zip(problem["inputs"], x))})
              for model in problem["models"].values())
    failed = eval(problem["system"], {**FUNCTIONS, "g1": g1, "g2": g2}) <= 0
    weights = failed * SPREAD ** len(x) * np.exp(-(1 - SPREAD ** -2) * (x * x).sum(axis=0) / 2)
    print(f"{file.stem},{weights.mean():.4e},{weights.std() / weights.mean() / np.sqrt(SAMPLES):.4f}")
