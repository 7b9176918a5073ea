#!/usr/bin/env python3
"""Measures the value that an output exceeds, on random solvers whose quantiles have closed forms.

    benchmarks/exceedance.py COUNT SEED

The command that is run is ./sysrel, or else that in SYSREL.
"""
import json
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
from design import run
from problem_sets import direction, normals, plane
from scipy.optimize import brentq
from scipy.special import ndtr, ndtri
from scipy.stats import ncx2, ortho_group


class Solver(NamedTuple):
    """A model's output, the quantity that is asked of it, and its value by the probability of exceeding that."""

    output: Any
    quantity: str
    value: Callable[[float], float]


def rising(random: np.random.Generator, d: int) -> Solver:
    rate, wave = random.uniform(0.1, 0.7), random.uniform(0, 0.8)
    t = plane(direction(random, d))
    return Solver(f"exp({rate}*({t} + {wave}*sin({t})))", "m.y",
                  lambda p: np.exp(rate * (-ndtri(p) + wave * np.sin(-ndtri(p)))))


def distance(random: np.random.Generator, d: int) -> Solver:
    centre = random.uniform(1, 5) * direction(random, d)
    return Solver("sqrt(" + " + ".join(f"(x{i} - ({c}))^2" for i, c in enumerate(centre)) + ")", "m.y",
                  lambda p: ncx2.isf(p, d, centre @ centre) ** 0.5)


def members(random: np.random.Generator, d: int) -> Solver:
    """Independent members, of which the one with the greatest mean seldom governs far out."""
    means, spreads = np.sort(random.uniform(0, 3, d)), -np.sort(-random.uniform(0.3, 1.5, d))
    axes = ortho_group.rvs(d, random_state=random)
    return Solver([f"{m} + {s}*{plane(axis)}" for m, s, axis in zip(means, spreads, axes)], "max(m.y)",
                  lambda p: brentq(lambda v: 1 - ndtr((v - means) / spreads).prod() - p, -10, 20))


def worst_member(random: np.random.Generator, d: int) -> Solver:
    """The same with the maximum hidden in the solver."""
    output, _, value = members(random, d)
    return Solver("max(" + ", ".join(output) + ")", "m.y", value)


def snapping(random: np.random.Generator, d: int) -> Solver:
    edge, leap = random.uniform(1, 4), random.uniform(0.5, 3)
    t = plane(direction(random, d))
    return Solver(f"{t} + if({t} > {edge}, {leap}, 0)", "m.y", lambda p: -ndtri(p) + leap * (-ndtri(p) > edge))


def measure(kind: Callable[[np.random.Generator, int], Solver], random: np.random.Generator,
            file: Path) -> tuple[int, bool, bool, bool]:
    """The runs, and whether the study converged, its interval held, and it converged on a probability 20% off."""
    d, probability = int(random.integers(2, 7)), 10 ** random.uniform(-6, -1.3)
    shift, scale = random.normal(0, 50), 10 ** random.uniform(-3, 3)
    solver = kind(random, d)
    file.write_text(json.dumps({
        "inputs": normals(d),
        "models": {"m": {"type": "formula", "inputs": list(normals(d)), "outputs": {"y": solver.output}}},
        "exceedance": {"of": f"{scale}*({solver.quantity} + ({shift}))", "probability": probability},
        "analysis": {"maxEvaluations": 150}}))
    result = run(file)
    truth, least, most = (scale * (solver.value(probability * factor) + shift) for factor in (1, 1.2, 1 / 1.2))
    found, converged = result["exceedance"], result["status"] == "converged"
    lower, upper = found["interval"]
    held = (lower is None or lower <= truth) and (upper is None or truth <= upper)
    runs = result["evaluations"]["total"]
    print(kind.__name__, d, f"{probability:.1e}", result["status"], runs, truth, found["value"], found["interval"],
          "" if held else "MISSED", flush=True)
    return runs, converged, held, converged and not held and not least <= found["value"] <= most


def main(count: int, seed: int) -> None:
    kinds = [rising, distance, members, worst_member, snapping]
    studies = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            kind = kinds[number % len(kinds)]
            random = np.random.default_rng([seed, number])
            studies[kind.__name__].append(measure(kind, random, Path(folder) / "study.yaml"))
    for name, outcomes in studies.items():
        runs, converged, held, wrong = zip(*outcomes)
        print(f"{name}: {len(runs)} studies, median runs {median(runs)}, converged {sum(converged)}, "
              f"held {sum(held)}, wrong {sum(wrong)}")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(int(sys.argv[1]), int(sys.argv[2]))
