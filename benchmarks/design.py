#!/usr/bin/env python3
"""Measures the answers to design questions against known ones.

    benchmarks/design.py closed SEEDS        the problems of benchmarks/problems/design, against their closed forms
    benchmarks/design.py random FOLDER COUNT systems of random-problems.py, against their direct simulation

The command that is run is ./sysrel, or else that in SYSREL.
"""
import json
import os
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from math import exp, hypot, log, log1p, sqrt
from pathlib import Path
from statistics import NormalDist, median
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
NORMAL = NormalDist()
Result = dict[str, Any]


def run(problem: Path, *settings: str) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        command = [os.environ.get("SYSREL", str(ROOT / "sysrel")), "run", str(problem), "--json", "--out", folder]
        done = subprocess.run(command + [f"--set={each}" for each in settings], capture_output=True, text=True)
    if done.returncode not in (0, 3):
        sys.exit(f"{problem}: {done.stdout}{done.stderr}")
    result: Result = json.loads(done.stdout)
    return result


def slopes(result: Result, field: str = "sensitivity") -> dict[str, float]:
    """The known derivatives, by labels such as load.mean."""
    flat = {}
    for name, entry in result.get(field, {}).items():
        flat.update({f"{name}.{key}": value for key, value in entry.items()}
                    if isinstance(entry, dict) else {name: entry})
    return {label: value for label, value in flat.items() if value is not None}


# The beam's margin is a product of these powers of lognormal inputs.
POWERS = {"strength": 1, "moment": -1, "h": 2}


def beam(depth: float = 0.12, changed: str = "", step: float = 0) -> tuple[float, dict[str, float]]:
    """Beta, and each input's spread in the logarithm of the margin, with one moment raised by a share of itself."""
    centre, spreads = log(0.15 / 6), {}
    for name, mean, cov in ("strength", 355e6, 0.07), ("moment", 60e3, 0.25), ("h", depth, 0.02):
        std = mean * cov * (1 + step * (changed == f"{name}.std"))
        mean *= 1 + step * (changed == f"{name}.mean")
        variance = log1p((std / mean) ** 2)
        centre += POWERS[name] * (log(mean) - variance / 2)
        spreads[name] = POWERS[name] * sqrt(variance)
    return centre / hypot(*spreads.values()), spreads


def sizing_errors(result: Result) -> Iterator[tuple[str, float]]:
    beta, spreads = beam()
    total = hypot(*spreads.values())
    size = 0.12 * exp((3.8 - beta) * total / 2)
    yield "size", result["sizing"]["value"] / size - 1
    yield "size outside its interval", not result["sizing"]["interval"][0] <= size <= result["sizing"]["interval"][1]
    mode = result["modes"][0]
    for name, spread in spreads.items():
        yield "alpha", mode["alpha"][name] - spread / total
    for name, fractile in ("strength", 0.05), ("moment", 0.98):
        factor = exp(spreads[name] * (NORMAL.inv_cdf(fractile) + spreads[name] / total * beta))
        yield "partial factor", mode["partialFactor"][name] / factor - 1
    values = {"strength.mean": 355e6, "strength.std": 24.85e6, "moment.mean": 60e3, "moment.std": 15e3,
              "h.mean": 0.12, "h.std": 0.0024}
    exact = {label: (beam(0.12, label, 1e-6)[0] - beta) / (1e-6 * value) for label, value in values.items()}
    for label, slope in {**exact, "depth": 2 / 0.12 / total}.items():
        yield "sensitivity", slopes(result)[label] / slope - 1


def fragility_errors(result: Result) -> Iterator[tuple[str, float]]:
    for point in result["curve"]:
        first = NORMAL.cdf(log(0.07 * point["value"] ** 1.2 / 0.060) / hypot(0.3, 0.2))
        second = NORMAL.cdf(log(point["value"] ** 0.9) / hypot(0.25, 0.2))
        pf = first + second - first * second
        yield "point of the curve", point["pf"] / pf - 1
        yield "point outside its band", not point["pfInterval"][0] <= pf <= point["pfInterval"][1]


def closed(seeds: int) -> None:
    for name, errors_of in ("sizing", sizing_errors), ("fragility", fragility_errors):
        problem = ROOT / "benchmarks/problems/design" / f"{name}.yaml"
        errors, runs = defaultdict(list), []
        for seed in range(1, seeds + 1):
            result = run(problem, f"analysis.seed={seed}")
            plain = run(problem, f"analysis.seed={seed}", "vary=null")
            runs.append((result["evaluations"]["total"], plain["evaluations"]["total"], result["status"]))
            for what, error in errors_of(result):
                errors[what].append(abs(error))
        print(f"{name}: runs against a plain study's {runs}")
        for what, found in errors.items():
            print(f"  {what}: " + (f"{sum(found)} of {len(found)}"
                                   if "outside" in what else f"at worst {max(found):.4f}"))


def with_question(problem: Result, kind: str) -> Result:
    """A constant c adds to every margin, by an amount that depends on an input, and moves the normal inputs."""
    states = {name: f"{formula} + c*(1 + 0.2*tanh(x0)) + 0.1*c^2" for name, formula in problem["limitStates"].items()}
    inputs = {name: {**law, "mean": "0.1*c"} if law["distribution"] == "normal" else law
              for name, law in problem["inputs"].items()}
    vary = {"constant": "c", "from": -0.5, "to": 2}
    questions = {"plain": {}, "curve": {"vary": {**vary, "points": 6}}, "size": {"vary": vary, "target": {"pf": 2e-4}}}
    return {**problem, "constants": {"c": 0}, "inputs": inputs, "limitStates": states, **questions[kind]}


def overlap(one: list[float], other: list[float]) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]


def held(learned: Result, exact: Result) -> Iterator[tuple[str, bool]]:
    """Whether each interval holds the figure of direct simulation, give or take that figure's own."""
    for point, reference in zip(learned.get("curve", []), exact.get("curve", [])):
        yield "band", overlap(point["pfInterval"], reference["pfInterval"])
    if "target" in learned:
        sizes = [result["sizing"]["interval"] for result in (learned, exact) if result["sizing"]]
        yield "size", len(sizes) == 0 or (len(sizes) == 2 and overlap(*sizes))
    for name, state in learned["limitStates"].items():
        yield "pfWithout", overlap(state["pfWithoutInterval"], exact["limitStates"][name]["pfWithoutInterval"])
    errors = [slopes(result, "sensitivityError") for result in (learned, exact)]
    for label in slopes(learned).keys() & slopes(exact).keys():
        gap = abs(slopes(learned)[label] - slopes(exact)[label])
        yield "sensitivity", gap <= hypot(errors[0][label], errors[1][label]) + 1e-9


def random(folder: Path, count: int) -> None:
    found, studies = defaultdict(list), defaultdict(list)
    for k in range(count):
        kind = ("plain", "curve", "size")[k % 3]
        problem = folder / f"{kind}-{k}.json"
        problem.write_text(json.dumps(with_question(json.loads((folder / f"random-{k}.yaml").read_text()), kind)))
        learned = run(problem, "analysis.learn=limit-states", "analysis.maxEvaluations=250")
        judged = list(held(learned, run(problem, "analysis.cov=0.003")))
        for what, holds in judged:
            found[what].append(holds)
        studies[kind].append(learned)
        print(problem.name, learned["status"], learned["evaluations"]["total"],
              "missed:", [what for what, holds in judged if not holds], flush=True)
    for kind, results in studies.items():
        converged = sum(result["status"] == "converged" for result in results)
        print(f"{kind}: {converged} of {len(results)} converged, "
              f"median runs {median(each['evaluations']['total'] for each in results)}")
    for what, all_held in found.items():
        print(f"{what}: held {sum(all_held)} of {len(all_held)}")


if __name__ == "__main__":
    if sys.argv[1:2] == ["closed"] and len(sys.argv) == 3:
        closed(int(sys.argv[2]))
    elif sys.argv[1:2] == ["random"] and len(sys.argv) == 4:
        random(Path(sys.argv[2]), int(sys.argv[3]))
    else:
        sys.exit(__doc__)
