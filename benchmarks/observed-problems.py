#!/usr/bin/env python3
"""Write problems with observations:  observed-problems.py FOLDER COUNT SEED

A model gives what is observed, and a capacity or two in series, of which a quarter hide a mode. The load is normal, so
Pf given the other inputs has a closed form.
Those are integrated on a grid, or for many gauges by importance sampling about the posterior's mode.
"""
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from problem_sets import Case, direction, normals, plane, write_set
from scipy.optimize import brentq, minimize
from scipy.special import log_ndtr, logsumexp, ndtr
from scipy.stats import multivariate_t

Function = Callable[[np.ndarray], np.ndarray]


class Output(NamedTuple):
    formula: str
    at: Function


class Seen(NamedTuple):
    """Observations, the outputs that they read, and the logarithm of their likelihood."""

    observations: dict[str, Any]
    outputs: dict[str, Any]
    log_likelihood: Function


def curved(random: np.random.Generator, main: np.ndarray) -> Output:
    """It rises along a direction by about one for each standard deviation, and is no polynomial."""
    across = direction(random, len(main))
    rate, bend, wave = random.uniform(0.03, 0.25), random.uniform(-0.06, 0.06), random.uniform(0, 0.25)
    return Output(f"((exp({rate}*{plane(main)}) - 1)/{rate} + ({bend})*{plane(across)}^2 + {wave}*sin{plane(across)})",
                  lambda x: np.expm1(rate * (x @ main)) / rate + bend * (x @ across) ** 2 + wave * np.sin(x @ across))


def related(random: np.random.Generator, main: np.ndarray) -> Output:
    mixed = main + random.uniform(0.2, 1.2) * direction(random, len(main))
    return curved(random, mixed / np.linalg.norm(mixed))


def noise(random: np.random.Generator, size: float, d: int) -> str:
    """Three sines that turn a thousand times in a standard deviation add up to nearly normal noise."""
    return f" + {size}*(" + " + ".join(f"sin{plane(wave)}" for wave in random.uniform(3e3, 9e3, (3, d))) + ")/sqrt(1.5)"


def proof(random: np.random.Generator, main: np.ndarray) -> Seen:
    """A test that was survived, or one in four times failed."""
    y, level, sign = related(random, main), random.uniform(-2, 1), random.choice([1, 1, 1, -1])
    return Seen({"test": {"holds": f"m.y {'>' if sign > 0 else '<'} {level}"}}, {"y": y.formula},
                lambda x: np.where(sign * (y.at(x) - level) > 0, 0, -np.inf))


def measured(random: np.random.Generator, main: np.ndarray, far: float = 1.2, scatter: float = 0) -> Seen:
    y, std = related(random, main), random.uniform(0.2, 0.6)
    values = random.normal(random.uniform(-far, far), std, random.integers(1, 4))
    size = scatter * std
    # Repeats read one run, and so share its noise.
    return Seen({"gauge": {"measured": list(values), "of": "m.y", "std": std}},
                {"y": y.formula + (noise(random, size, len(main)) if size else "")},
                lambda x: -(y.at(x) - values.mean()) ** 2 / (2 * (std**2 / len(values) + size**2)))


def far_out(random: np.random.Generator, main: np.ndarray) -> Seen:
    return measured(random, main, far=4)


def noisy(random: np.random.Generator, main: np.ndarray) -> Seen:
    return measured(random, main, scatter=random.uniform(0.03, 0.2))


def two_ways(random: np.random.Generator, main: np.ndarray) -> Seen:
    """The measurement tells how far the inputs have moved, and not to which side."""
    y, value, std = related(random, main), random.uniform(0.5, 4), random.uniform(0.3, 0.6)
    return Seen({"gauge": {"measured": value, "of": "m.y", "std": std}}, {"y": f"{y.formula}^2"},
                lambda x: -(y.at(x) ** 2 - value) ** 2 / (2 * std**2))


def inspected(random: np.random.Generator, main: np.ndarray) -> Seen:
    """A flaw was looked for and not found. The likelihood has a factor of any size."""
    y, size, factor = related(random, main), random.uniform(0.5, 4), 10 ** random.uniform(-6, 6)
    return Seen({"inspection": {"likelihood": f"{factor}*exp(-m.y/{size})"}}, {"y": f"exp(-0.7*{y.formula})"},
                lambda x: -np.exp(-0.7 * y.at(x)) / size)


def gauges(random: np.random.Generator, main: np.ndarray) -> Seen:
    d = len(main)
    each = [curved(random, direction(random, d)) for _ in range(random.integers(d + 1, 2 * d + 1))]
    std, truth = random.uniform(0.05, 0.25), random.normal(size=(1, d))
    values = [random.normal(y.at(truth)[0], std) for y in each]
    return Seen({"gauges": {"measured": values, "of": "m.y", "std": std}}, {"y": [y.formula for y in each]},
                lambda x: -sum((y.at(x) - value) ** 2 for y, value in zip(each, values)) / (2 * std**2))


def with_hidden_mode(random: np.random.Generator, capacity: Output, x: np.ndarray, weights: np.ndarray,
                     load: float, pf: float) -> Output:
    """A steep mechanism in any direction, which given the observations is about as likely as all the rest."""
    way = direction(random, x.shape[1])
    along = x @ way
    order = np.argsort(-along)
    edge = along[order[np.searchsorted(np.cumsum(weights[order]), pf)]]
    return Output(f"min({capacity.formula}, {load} + 12*({edge} - {plane(way)}))",
                  lambda at: np.minimum(capacity.at(at), load + 12 * (edge - at @ way)))


def on_grid(random: np.random.Generator, d: int) -> np.ndarray:
    """It is turned at random, so that no edge runs along it."""
    axis = np.linspace(-8, 8, {2: 1500, 3: 170}[d])
    points = np.stack(np.meshgrid(*[axis] * d), -1).reshape(-1, d)
    return points[(points**2).sum(1) < 64] @ np.linalg.qr(random.normal(size=(d, d)))[0]


def about_mode(random: np.random.Generator, d: int, log_density: Function) -> tuple[np.ndarray, np.ndarray]:
    """Points from a wide Student's t about the highest of several searches, with the logarithm of its density."""
    def cost(x: np.ndarray) -> float:
        return float(-log_density(x[None])[0])

    mode = min((minimize(cost, random.normal(size=d)) for _ in range(8)), key=lambda found: found.fun).x
    steps = 1e-3 * np.eye(d)
    curvature = np.array([[cost(mode + a + b) - cost(mode + a - b) - cost(mode - a + b) + cost(mode - a - b)
                           for a in steps] for b in steps]) / 4e-6
    proposal = multivariate_t(mode, 2 * np.linalg.inv(curvature), df=5, seed=random)
    points = proposal.rvs(1_000_000)
    return points, proposal.logpdf(points)


def observed(random: np.random.Generator, number: int) -> Case:
    kinds: list[Callable[[np.random.Generator, np.ndarray], Seen]] = [
        proof, measured, far_out, noisy, two_ways, inspected, gauges]
    kind = kinds[number % len(kinds)]
    d = int(random.integers(3, 7) if kind is gauges else random.integers(2, 4))
    main = direction(random, d)
    seen = kind(random, main)
    capacities = [curved(random, main)] + [related(random, main) for _ in range(int(random.random() < 0.3))]

    def log_density(x: np.ndarray) -> np.ndarray:
        return seen.log_likelihood(x) - (x**2).sum(1) / 2

    x, log_proposal = about_mode(random, d, log_density) if kind is gauges else (on_grid(random, d), np.zeros(1))
    log_weights = log_density(x) - log_proposal
    log_weights -= logsumexp(log_weights)
    kept = log_weights > -40
    log_weights, weakest = log_weights[kept], np.min([own.at(x[kept]) for own in capacities], axis=0)
    spread, pf = random.uniform(0.3, 0.9), 10 ** random.uniform(-5, -2)
    load = brentq(lambda mean: logsumexp(log_weights + log_ndtr((mean - weakest) / spread)) - np.log(pf), -30, 30)
    if random.random() < 0.25:
        capacities[0] = with_hidden_mode(random, capacities[0], x[kept], np.exp(log_weights), load, pf)
        weakest = np.minimum(weakest, capacities[0].at(x[kept]))
        pf = float(np.exp(log_weights) @ ndtr((load - weakest) / spread))
    shares = np.exp(log_weights) * (ndtr((load - weakest) / spread) / pf - 1)
    outputs = {**{f"r{k}": own.formula for k, own in enumerate(capacities)}, **seen.outputs}
    problem = {
        "inputs": {**normals(d), "q": {"distribution": "normal", "mean": load, "std": spread}},
        "models": {"m": {"type": "formula", "inputs": list(normals(d)), "outputs": outputs}},
        "limitStates": {f"g{k}": f"m.r{k} - q" for k in range(len(capacities))},
        "system": "min(g0, g1)" if len(capacities) > 1 else "g0",
        "observations": seen.observations}
    return Case(f"{kind.__name__}-{number}", problem, pf, np.linalg.norm(shares) if kind is gauges else 0.002)


if __name__ == "__main__":
    write_set(__doc__, observed)
