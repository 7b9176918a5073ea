#!/usr/bin/python3
"""Times sysrel and OpenTURNS on the same work, one after the other, on one core.

Needs Debian's python3-openturns and python3-numpy.

    benchmarks/against-openturns.py [prediction] [study]
"""
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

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


def best_seconds(work) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start
    return min(once() for _ in range(3))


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
    start = time.perf_counter()
    pf, runs = ak_mcs()
    theirs = time.perf_counter() - start
    print(f"four-branch: sysrel {ours:.1f} s (Pf {result['pf']:.3g}, {result['evaluations']['total']} evaluations), "
          f"AK-MCS {theirs:.1f} s (Pf {pf:.3g}, {runs} runs of all four), ratio {theirs / ours:.1f}")


if __name__ == "__main__":
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    ot.TBB.Disable()
    ot.Log.Show(ot.Log.NONE)
    for part in sys.argv[1:] or ["prediction", "study"]:
        {"prediction": prediction, "study": study}[part]()
