#!/usr/bin/env python3
"""Write problems whose difficulty is in how they are stated:  structured-problems.py FOLDER COUNT SEED

In turn: a rare switch, unordered classes, a rare component of a mixture, only discrete inputs, a count that sets
another input's distribution, a chain of models, and a list with steep elements. The model sees the rare thing itself,
and behaves otherwise there. References are exact, or good to 0.5%.
"""
from typing import Any

import numpy as np
from problem_sets import Case, direction, normals, one_model, plane, union, write_set
from scipy import stats
from scipy.special import ndtr

Problem = tuple[dict[str, Any], float, float]


def switch(random: np.random.Generator) -> Problem:
    d, p = int(random.integers(1, 5)), 10 ** random.uniform(-6, -2)
    usual, rare = -stats.norm.ppf(p * 10 ** random.uniform(-2, -0.5)), random.uniform(-0.5, 2)
    output = f"if(hit, {rare} - {plane(direction(random, d))}, {usual} - {plane(direction(random, d))})"
    return (one_model({**normals(d), "hit": {"distribution": "bernoulli", "p": p}}, output),
            (1 - p) * ndtr(-usual) + p * ndtr(-rare), 0)


def classes(random: np.random.Generator) -> Problem:
    d, count = int(random.integers(1, 4)), int(random.integers(3, 13))
    shares, betas = random.dirichlet(np.ones(count)), random.uniform(3.6, 4.6, count)
    weak = random.integers(count)
    shares[weak], betas[weak] = 10 ** random.uniform(-4.5, -3), random.uniform(0, 1.5)
    shares /= shares.sum()
    usual = direction(random, d)
    own = direction(random, d) if random.random() < 0.5 else usual
    output = f"interp(n, {list(range(count))}, {betas.tolist()}) - if(n == {weak}, {plane(own)}, {plane(usual)})"
    kind = {"distribution": "discrete", "values": list(range(count)), "probabilities": shares.tolist()}
    return one_model({**normals(d), "n": kind}, output), float(shares @ ndtr(-betas)), 0


def mixture(random: np.random.Generator) -> Problem:
    """The rare component lies between two common ones, and the model is weak only there."""
    d, p, beta = int(random.integers(1, 4)), 10 ** random.uniform(-5, -3), random.uniform(3.8, 4.5)
    parts = [(0.6 - p, -8.0, 0.7), (p, 0.0, 0.3), (0.4, 8.0, 0.7)]
    soil = {"distribution": "mixture",
            "components": [{"weight": w, "distribution": "normal", "mean": m, "std": s} for w, m, s in parts]}
    depth, grid = random.uniform(2.5, 4), np.linspace(-14, 14, 20001)
    density = sum(w * stats.norm.pdf(grid, m, s) for w, m, s in parts)
    exact = float((density * ndtr(depth * np.exp(-grid**2 / 4) - beta)).sum() * (grid[1] - grid[0]))
    return one_model({**normals(d), "s": soil},
                     f"{beta} - {depth}*exp(-s^2/4) - {plane(direction(random, d))}"), exact, 0


def counts(random: np.random.Generator) -> Problem:
    """Whole outputs, so that the margin is exactly zero with some probability."""
    means, weights = random.uniform(0.3, 3, 2), random.integers(1, 4, 2)
    a, b = np.meshgrid(np.arange(60), np.arange(60))
    mass = stats.poisson.pmf(a, means[0]) * stats.poisson.pmf(b, means[1])
    load = weights[0] * a + weights[1] * b + a * b
    limit = min(level for level in np.unique(load) if mass[load >= level].sum() < 1e-3)
    inputs = {name: {"distribution": "poisson", "mean": mean} for name, mean in zip("ab", means)}
    return one_model(inputs, f"{weights[0]}*a + {weights[1]}*b + a*b",
                     f"{limit} - m.y"), float(mass[load >= limit].sum()), 0


def conditional(random: np.random.Generator) -> Problem:
    mean, n = random.uniform(0.1, 4), np.arange(60)
    limit = 2 * mean + random.uniform(4, 5.5) * np.sqrt(5 * mean + 1)
    inputs = {**normals(1), "n": {"distribution": "poisson", "mean": mean},
              "t": {"distribution": "normal", "mean": "2*n", "std": "sqrt(n)"}}
    problem = {"inputs": inputs,
               "models": {"m": {"type": "formula", "inputs": ["t", "x0"], "outputs": {"y": "exp((t + x0)/20)"}}},
               "limitStates": {"g": f"exp({limit}/20) - m.y"}}
    return problem, float(stats.poisson.pmf(n, mean) @ ndtr((2 * n - limit) / np.sqrt(n + 1))), 0


def chain(random: np.random.Generator) -> Problem:
    length, count = int(random.integers(2, 6)), 20_000_000
    value, models, call = random.standard_normal(count, dtype=np.float32), {}, "x0"
    for k in range(length):
        bend, own = round(random.uniform(-0.5, 0.5), 3), round(random.uniform(0.2, 0.7), 3)
        scatter = own * random.standard_normal(count, dtype=np.float32)
        value = value + bend * np.sin(value) + scatter * (1 + np.tanh(value) / 4)
        models[f"m{k}"] = {"type": "formula", "inputs": ["v", "x"],
                           "outputs": {"y": f"v + ({bend})*sin(v) + {own}*x*(1 + tanh(v)/4)"}}
        call = f"m{k}({call}, x{k + 1}).y"
    limit = round(float(np.quantile(value, 0.998)), 3)
    pf = float(np.mean(value >= limit))
    problem = {"inputs": normals(length + 1), "models": models, "limitStates": {"g": f"{limit} - {call}"}}
    return problem, pf, (pf * count) ** -0.5


def elements(random: np.random.Generator) -> Problem:
    """Most elements are far from failure, and some of the few that fail are steep."""
    d, planes = int(random.integers(2, 7)), []
    for k in range(int(random.integers(20, 300))):
        margin = random.uniform(0.3, 1) * (10 ** random.uniform(0.5, 1.5) if random.random() < 0.5 else 1)
        beta = random.uniform(3, 3.8) if k < 3 else random.uniform(4.5, 15)
        planes.append((margin, margin / beta * direction(random, d)))
    outputs = [f"exp(({plane(planes[k][1])} - {planes[k][0]})/30)" for k in random.permutation(len(planes))]
    return (one_model(normals(d), outputs, "1 - max(m.y)"), *union(random, planes, 20_000))


def structured(random: np.random.Generator, number: int) -> Case:
    kinds = [switch, classes, mixture, counts, conditional, chain, elements]
    kind = kinds[number % len(kinds)]
    return Case(f"{kind.__name__}-{number}", *kind(random))


if __name__ == "__main__":
    write_set(__doc__, structured)
