#!/usr/bin/env python3
"""Writes structures that change their behaviour close to the limit:  near-limit-problems.py FOLDER COUNT SEED

Each response rises along a random direction, and snaps, softens or unloads at an edge near its limit. In half of the
problems that edge is curved and tilted. The other half are systems of two or three such limit states, some of them
plain. Every second problem asks only for a verdict, on a target that is a quarter or more from the truth.
"""
from typing import Any, NamedTuple

import numpy as np
from scipy.special import logsumexp

from problem_sets import Case, direction, normals, plane, write_set

CHANGES = ("snaps", "softens", "unloads")


class Response(NamedTuple):
    """It is u = slopes . x, plus jump + steeper * e wherever e = edge . x + bend * (across . x)^2 - at is positive."""

    slopes: np.ndarray
    limit: float
    edge: np.ndarray
    across: np.ndarray
    bend: float
    at: float
    jump: float
    steeper: float

    def fails(self, x: np.ndarray) -> np.ndarray:
        past = x @ self.edge + self.bend * (x @ self.across) ** 2 - self.at
        return x @ self.slopes + (past > 0) * (self.jump + self.steeper * past) >= self.limit

    def formula(self) -> str:
        past = f"({plane(self.edge)} + ({self.bend})*{plane(self.across)}^2 - {self.at})"
        return f"{plane(self.slopes)} + if({past} > 0, ({self.jump}) + {self.steeper}*{past}, 0)"


def response(random: np.random.Generator, slopes: np.ndarray, limit: float, change: str, curved: bool) -> Response:
    across = direction(random, len(slopes))
    across -= (across @ slopes) * slopes
    across /= np.linalg.norm(across)
    tilt = random.uniform(-0.15, 0.15) if curved else 0
    bend = random.choice([-1, 1]) * random.uniform(0.04, 0.15) if curved else 0
    at, jump, steeper = {"snaps": (limit - random.uniform(0.08, 0.4), random.uniform(1, 6), 0),
                         "softens": (limit - random.uniform(0.15, 0.5), 0, random.uniform(2, 8)),
                         "unloads": (limit + random.uniform(0.1, 0.3), -random.uniform(0.7, 1.5), 0),
                         "plain": (limit, 0, 0)}[change]
    return Response(slopes, limit, np.cos(tilt) * slopes + np.sin(tilt) * across, across, bend, at, jump, steeper)


def reference(random: np.random.Generator, responses: list[Response], parallel: bool) -> tuple[float, float]:
    """Pf and its c.o.v., by importance sampling from widened normals at each limit."""
    count, spread = 2_000_000, 1.3
    centres = np.array([each.limit * each.slopes for each in responses])
    dimension = centres.shape[1]
    x = centres[random.integers(len(centres), size=count)] + spread * random.standard_normal((count, dimension))
    sampled = logsumexp([-((x - centre) ** 2).sum(1) / (2 * spread**2) for centre in centres], axis=0)
    failed = (np.all if parallel else np.any)([each.fails(x) for each in responses], axis=0)
    weights = failed * np.exp(-(x**2).sum(1) / 2 - sampled) * len(centres) * spread**dimension
    return weights.mean(), weights.std() / weights.mean() / count**0.5


def system(random: np.random.Generator, dimension: int, change: str, parallel: bool) -> list[Response]:
    """The first limit state always changes its behaviour. Parallel ones point alike, or none would fail."""
    first, limit = direction(random, dimension), random.uniform(2.8, 3.8)
    responses = [response(random, first, limit, change, False)]
    for _ in range(1 if parallel else random.integers(1, 3)):
        slopes = direction(random, dimension) + (2 * first if parallel else 0)
        responses.append(response(random, slopes / np.linalg.norm(slopes),
                                  limit + (random.uniform(-1, 0) if parallel else random.uniform(-0.2, 0.3)),
                                  random.choice(["plain", "plain", *CHANGES]), False))
    return responses


def make(random: np.random.Generator, number: int) -> Case:
    layout = ("curved", "series", "curved", "parallel", "curved", "one-model")[number // 6 % 6]
    change, dimension = CHANGES[number // 2 % 3], random.choice([2, 3, 4] if layout == "curved" else [2, 3])
    responses = ([response(random, direction(random, dimension), random.uniform(2.8, 4), change, True)]
                 if layout == "curved" else system(random, dimension, change, layout == "parallel"))
    pf, cov = reference(random, responses, layout == "parallel")
    inputs = normals(dimension)
    models: dict[str, Any] = {}
    states = {}
    for k, each in enumerate(responses):
        name, growth = "m" if layout == "one-model" else f"m{k}", random.choice([0, 0.05, 0.15])
        model = models.setdefault(name, {"type": "formula", "inputs": list(inputs), "outputs": {}})
        model["outputs"][f"y{k}"] = f"exp({growth}*({each.formula()}))" if growth else f"10 + {each.formula()}"
        states[f"g{k}"] = f"{np.exp(growth * each.limit) if growth else 10 + each.limit} - {name}.y{k}"
    problem = {"inputs": inputs, "models": models, "limitStates": states}
    if len(states) > 1:
        problem["system"] = f"{'max' if layout == 'parallel' else 'min'}({', '.join(states)})"
    verdict = "" if number % 2 == 0 else "met" if random.random() < 0.25 else "not-met"
    if verdict:
        target = pf * random.uniform(1.5, 3) if verdict == "met" else pf / random.uniform(1.25, 1.6)
        problem |= {"target": {"pf": target}, "analysis": {"accuracy": "verdict"}}
    return Case(f"{layout}-{change}-{number}", problem, pf, cov, verdict)


if __name__ == "__main__":
    write_set(__doc__, make)
