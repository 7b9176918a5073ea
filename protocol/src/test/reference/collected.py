"""Writes samples as they are really collected, and three quantiles of the maximum of a likelihood written with SciPy.

Run from this folder: python3 collected.py
"""
import json
from typing import Any, Callable

import numpy as np
from scipy import optimize, stats

OUT = "../resources/io/sysrel/protocol/marginal/collected.json"
# Each family from two or three free numbers, with the true ones.
FAMILIES: dict[str, tuple[Callable[..., Any], list[float]]] = {
    "normal": (stats.norm, [30, 4]),
    "lognormal": (lambda s, scale: stats.lognorm(s, 0, scale), [0.8, 1.5e6]),
    "gumbel": (stats.gumbel_r, [120, 20]),
    "logistic": (stats.logistic, [3, 0.5]),
    "weibull": (lambda k, scale: stats.weibull_min(k, 0, scale), [1.8, 6]),
    "frechet": (lambda k, scale: stats.invweibull(k, 0, scale), [4, 3]),
    "gamma": (lambda k, scale: stats.gamma(k, 0, scale), [2.5, 1e-3]),
    "exponential": (lambda scale: stats.expon(0, scale), [4]),
    "rayleigh": (lambda scale: stats.rayleigh(0, scale), [2]),
    "beta": (stats.beta, [2, 5]),
    "gev": (stats.genextreme, [-0.1, 10, 2]),
    "student, nu: 5": (lambda at, scale: stats.t(5, at, scale), [1, 2]),
    "generalized-pareto, location: 2": (lambda c, scale: stats.genpareto(c, 2, scale), [0.15, 0.3]),
    "weibull, location: fit": (stats.weibull_min, [2.2, 200, 60]),
    "gamma, location: fit": (stats.gamma, [4, -5, 2]),
    "lognormal, location: fit": (stats.lognorm, [0.5, 10, 4]),
}


def rounded(values: Any) -> Any:
    return np.array([float(f"{x:.4g}") for x in np.atleast_1d(values)])


def case(name: str, kind: str, random: np.random.Generator) -> dict[str, Any]:
    family, truth = FAMILIES[name]
    x = rounded(family(*truth).rvs(60, random_state=random))
    low, high = rounded(family(*truth).ppf([0.12, 0.8]))
    start = low if kind == "recorded" else -np.inf
    x = x[x >= start]
    counts = random.integers(0, 9, len(x)) if kind != "censored" else np.ones(len(x), int)
    above = (x > high) & (kind != "counted")
    below = (x < low) & (kind == "censored")

    def cost(ratios: Any) -> float:
        law = family(*(ratios * truth))
        logs = np.where(above, law.logsf(high), np.where(below, law.logcdf(low), law.logpdf(x))) - law.logsf(start)
        total = -float(np.sum(counts[counts > 0] * logs[counts > 0]))
        return total if np.isfinite(total) else np.inf

    found = np.ones(len(truth))
    for _ in range(3):
        found = optimize.fmin(cost, found, xtol=1e-10, ftol=1e-12, maxiter=5000, disp=False)
    fit: dict[str, Any] = {"values": [f">{high}" if a else f"<{low}" if b else v for v, a, b in zip(x, above, below)]}
    if kind != "censored":
        fit["counts"] = counts.tolist()
    if kind == "recorded":
        fit["recorded"] = [low, None]
    return {"family": name, "kind": kind, "fit": fit,
            "quantiles": family(*(found * truth)).ppf(stats.norm.cdf([-2, 0, 2])).tolist()}


def main() -> None:
    random = np.random.default_rng(1)
    cases = [case(name, kind, random) for name in FAMILIES
             for kind in (["counted"] if "fit" in name else ["counted", "censored", "recorded"])]
    with open(OUT, "w") as out:
        out.write("[\n" + ",\n".join(json.dumps(one, separators=(",", ":")) for one in cases) + "\n]\n")


if __name__ == "__main__":
    main()
