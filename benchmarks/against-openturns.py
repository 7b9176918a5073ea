#!/usr/bin/python3
"""Times sysrel and OpenTURNS on the same work, one after the other.

`prediction` and `study` keep to one core. `python` times the installed package, and gives both sides all cores.

Needs Debian's python3-openturns and python3-numpy.

    benchmarks/against-openturns.py [prediction] [study] [python]
"""
import contextlib
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
import numpy as np  # noqa: E402 (both read those variables as they load)
import openturns as ot  # noqa: E402

ROOT = Path(__file__).resolve().parent.parent
INPUTS, DESIGN = 12, 100


def kriging(x: np.ndarray, y: np.ndarray, basis: ot.Basis, optimise: bool) -> ot.KrigingResult:
    algorithm = ot.KrigingAlgorithm(x, y[:, None], ot.MaternModel([5.0] * x.shape[1], [1.0], 2.5), basis)
    algorithm.setOptimizeParameters(optimise)
    algorithm.run()
    return algorithm.getResult()


def best_seconds(work: Callable[[], Any]) -> float:
    return min(timed(work)[1] for _ in range(3))


def prediction() -> None:
    with tempfile.NamedTemporaryFile(suffix=".json") as report:
        subprocess.run([ROOT / "benchmarks/run", "jmh", "Prediction", "-rf", "json", "-rff", report.name],
                       check=True, stdout=subprocess.DEVNULL)
        ours = {row["benchmark"].rsplit(".", 1)[1]: row["primaryMetric"]["score"] for row in json.load(report)}
    random = np.random.default_rng(1)
    x = random.standard_normal((DESIGN, INPUTS))
    model = kriging(x, np.sin(x[:, 0]) + x[:, 1] * x[:, 2], ot.LinearBasisFactory(INPUTS).build(), False)
    points = ot.Sample(random.standard_normal((20_000, INPUTS)))
    mean = best_seconds(lambda: model.getMetaModel()(points)) / len(points) * 1e9
    variance = best_seconds(lambda: model.getConditionalMarginalVariance(points)) / len(points) * 1e9
    for name, theirs in (("mean", mean), ("meanAndVariance", mean + variance)):
        print(f"{name}: sysrel {ours[name]:.0f} ns a point, OpenTURNS {theirs:.0f} ns, ratio {theirs / ours[name]:.1f}")


def four_branch(x: np.ndarray) -> np.ndarray:
    across, along = x[:, 0] - x[:, 1], (x[:, 0] + x[:, 1]) / np.sqrt(2)
    return np.minimum(3 + 0.1 * across ** 2 - abs(along), 7 / np.sqrt(2) - abs(across))


def ak_mcs() -> tuple[float, int]:
    """Echard, Gayton and Lemaire (2011): run the sample with the least U until every U is at least 2."""
    pool = np.random.default_rng(1).standard_normal((100_000, 2))
    sample = ot.Sample(pool)
    # Twelve points of the pool would all lie far from failure, and U would stop the loop at once.
    x = np.random.default_rng(2).uniform(-5, 5, (12, 2))
    while True:
        model = kriging(x, four_branch(x), ot.ConstantBasisFactory(2).build(), True)
        mean = np.ravel(model.getMetaModel()(sample))
        u = abs(mean) / np.sqrt(np.maximum(1e-300, np.ravel(model.getConditionalMarginalVariance(sample))))
        if u.min() >= 2:
            return float(np.mean(mean <= 0)), len(x)
        x = np.vstack([x, pool[u.argmin()]])


def study() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for attempt in ("build", "timed"):
            start = time.perf_counter()
            done = subprocess.run([ROOT / "sysrel", "run", ROOT / "examples/four-branch.yaml", "--json",
                                   "--out", f"{scratch}/{attempt}"], check=True, capture_output=True)
            ours = time.perf_counter() - start
    result = json.loads(done.stdout)
    (pf, runs), theirs = timed(ak_mcs)
    print(f"four-branch: sysrel {ours:.1f} s (Pf {result['pf']:.3g}, {result['evaluations']['total']} evaluations), "
          f"AK-MCS {theirs:.1f} s (Pf {pf:.3g}, {runs} runs of all four), ratio {theirs / ours:.1f}")


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def python() -> None:
    import sysrel
    calls: list[float] = []

    def branches(x1: float, x2: float) -> tuple[float, ...]:
        calls.append(time.perf_counter())
        across, along = x1 - x2, (x1 + x2) / 2 ** 0.5
        bend = 3 + 0.1 * across ** 2
        return bend - along, bend + along, 7 / 2 ** 0.5 + across, 7 / 2 ** 0.5 - across

    normal = {"distribution": "normal", "mean": 0, "std": 1}
    as_function = {"inputs": {"x1": normal, "x2": normal},
                   "models": {"m": {"function": branches, "outputs": ["a", "b", "c", "d"]}},
                   "limitStates": {name: f"m.{name}" for name in "abcd"}, "system": "min(a, b, c, d)"}
    theirs = timed(ak_mcs)[1]
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        for name, problem in (("file", ROOT / "examples/four-branch.yaml"), ("function", as_function)):
            os.environ["BENCHMARK"] = name  # A changed environment gives each a cold Java.
            seconds = [timed(lambda: sysrel.run(problem, seed=seed, progress=False))[1] for seed in range(1, 6)]
            print(f"four-branch as a {name}: five studies take {', '.join(f'{each:.2f}' for each in seconds)} s, "
                  f"AK-MCS {theirs:.1f} s; ratio for the second {theirs / seconds[1]:.1f}")
        calls.clear()
        sysrel.run(as_function, set={"analysis.batch": 20}, progress=False)
        # Most calls follow the one before with no fit between them, so the median gap is the cost of a call.
        print(f"from one call to the next: {np.median(np.diff(calls)) * 1e3:.2f} ms, over {len(calls)} calls")


if __name__ == "__main__":
    ot.Log.Show(ot.Log.NONE)
    cores = os.sched_getaffinity(0)
    for part in sys.argv[1:] or ["prediction", "study", "python"]:
        os.sched_setaffinity(0, cores if part == "python" else {max(cores)})
        ot.TBB.Enable() if part == "python" else ot.TBB.Disable()
        {"prediction": prediction, "study": study, "python": python}[part]()
