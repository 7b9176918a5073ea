#!/usr/bin/env python3
"""Time and peak memory of whole commands at ten times the usual size. Each problem has an exact answer.

    benchmarks/large.py [limit-states] [design-points] [inputs] [list] [chain]
"""
import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SYSREL = Path(__file__).resolve().parent.parent / "sysrel"

RING = """import json, math, sys
for line in sys.stdin:
    x = list(json.loads(line).values())
    u, v = sum(x[:3]) / math.sqrt(3), sum(x[3:]) / math.sqrt(3)
    angles = [2 * math.pi * k / 2000 for k in range(2000)]
    stress = [math.exp((u * math.cos(t) + v * math.sin(t) - 3.2 - 2 * (1 - math.cos(t))) / 8) for t in angles]
    print(json.dumps({"stress": stress}), flush=True)
"""


def tail(z: float) -> float:
    return math.erfc(z / math.sqrt(2)) / 2


def normals(count: int) -> dict:
    return {f"x{i}": {"distribution": "normal", "mean": 0, "std": 1} for i in range(count)}


def limit_states(_: Path) -> tuple[dict, float]:
    """100 curved limit states in series, each of two inputs of its own."""
    betas = [3.5 + j / 100 for j in range(100)]
    states = {f"g{j}": f"{math.exp(beta / 4)} - exp((0.6*x{2 * j} + 0.8*x{2 * j + 1})/4)"
              for j, beta in enumerate(betas)}
    problem = {"inputs": normals(200), "limitStates": states, "system": f"min({', '.join(states)})",
               "analysis": {"learn": "limit-states", "batch": 8, "maxEvaluations": 2000}}
    return problem, 1 - math.prod(1 - tail(beta) for beta in betas)


def design_points(folder: Path) -> tuple[dict, float]:
    """A model of 12 inputs that starts from 1,000 earlier runs."""
    names, generator = list(normals(12)), random.Random(1)
    rows = [[generator.gauss(0, 1.3) for _ in names] for _ in range(1000)]
    lines = [",".join(map(repr, row + [math.atan(sum(row) / math.sqrt(12) - 2)])) for row in rows]
    (folder / "runs.csv").write_text("\n".join([",".join(names + ["y"])] + lines))
    model = {"type": "formula", "inputs": names, "outputs": {"y": f"atan(({' + '.join(names)})/sqrt(12) - 2)"},
             "data": "runs.csv"}
    return {"inputs": normals(12), "models": {"m": model}, "limitStates": {"g": "atan(1) - m.y"},
            "analysis": {"batch": 8}}, tail(3)


def inputs(_: Path) -> tuple[dict, float]:
    """One limit state of 100 inputs, a few of which dominate."""
    weights = [1 / (i + 1) for i in range(100)]
    length = math.sqrt(sum(w * w for w in weights))
    plane = " + ".join(f"{w / length}*x{i}" for i, w in enumerate(weights))
    return {"inputs": normals(100), "limitStates": {"g": f"exp(3/10) - exp(({plane})/10)"},
            "analysis": {"learn": "limit-states", "batch": 8}}, tail(3)


def long_list(folder: Path) -> tuple[dict, float]:
    """A script that returns 2,000 stresses, of which the worst moves with the loads. Failure lies outside an arc."""
    (folder / "ring.py").write_text(RING)
    model = {"type": "command", "protocol": "lines", "command": [sys.executable, "ring.py"], "inputs": list(normals(6)),
             "outputs": ["stress[2000]"]}
    # Element k fails beyond a line at the distance 3.2 + 2 (1 - cos t) in its direction t.
    # Their envelope is integrated.
    lines = [(2 * math.pi * k / 2000, 3.2 + 2 * (1 - math.cos(2 * math.pi * k / 2000))) for k in range(2000)]
    radii = [min(h / math.cos(t - a) for t, h in lines if math.cos(t - a) > 0.01) for a, _ in lines]
    return ({"inputs": normals(6), "models": {"ring": model}, "limitStates": {"g": "1 - max(ring.stress)"},
             "analysis": {"batch": 8}},
            sum(math.exp(-r * r / 2) for r in radii) / len(radii))


def chain(_: Path) -> tuple[dict, float]:
    """Ten curved models in a row, each with one input of its own."""
    model = {"type": "formula", "inputs": ["y", "x"], "outputs": {"next": "sqrt(y^2*exp(x/5))"}}
    variables = {"y0": "exp(x0/10)", **{f"y{k}": f"m{k}(y{k - 1}, x{k}).next" for k in range(1, 11)}}
    return {"inputs": normals(11), "models": {f"m{k}": model for k in range(1, 11)}, "variables": variables,
            "limitStates": {"g": "exp(3*sqrt(11)/10) - y10"}, "analysis": {"batch": 8}}, tail(3)


CASES = {"limit-states": limit_states, "design-points": design_points, "inputs": inputs, "list": long_list,
         "chain": chain}


def measure(name: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        problem, exact = CASES[name](folder)
        (folder / "problem.json").write_text(json.dumps({"name": name, **problem}))
        start = time.perf_counter()
        process = subprocess.Popen([SYSREL, "run", folder / "problem.json", "--json", "--out", folder / "run"],
                                   stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                                   env={**os.environ, "JAVA_OPTS": "-Xmx1g"})
        result = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
        print(f"| {name} | {result['status']} | {result['evaluations']['total']} | {result['iterations']} "
              f"| {result['pf'] / exact - 1:+.1%} | {time.perf_counter() - start:.0f} "
              f"| {usage.ru_utime + usage.ru_stime:.0f} "
              f"| {usage.ru_maxrss / 1024:.0f} |", flush=True)


if __name__ == "__main__":
    subprocess.run([SYSREL, "--version"], check=True, stdout=subprocess.DEVNULL)
    print("| Problem | Status | Evaluations | Iterations | Pf error | Seconds | CPU seconds | Peak MB |\n"
          "|---|---|--:|--:|--:|--:|--:|--:|")
    for case in sys.argv[1:] or CASES:
        measure(case)
