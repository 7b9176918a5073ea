#!/usr/bin/env python3
"""Write systems whose components each report the worst of several mechanisms:  masked-modes.py FOLDER COUNT SEED

A solver's "largest stress" or "least safety factor" is such an envelope, and the mechanism that governs at the median
often is not the one that fails. Every mechanism here is a plane; some are steep, so that they govern only close to
failure. One system in five also has a scenario: past a threshold of one input, a component is far weaker.
References are good to about 0.1%.
"""
import numpy as np
from problem_sets import Case, normals, union, write_set


def component(random: np.random.Generator, dimension: int) -> list[tuple[float, np.ndarray]]:
    own = random.choice(dimension, random.integers(2, min(dimension, 5) + 1), replace=False)
    planes = []
    for _ in range(random.integers(1, 3)):
        direction = np.zeros(dimension)
        direction[own] = random.normal(size=len(own))
        steepness = 10 ** random.uniform(0.5, 1.5) if planes and random.random() < 0.6 else 1
        margin, beta = random.uniform(0.25, 0.95) * steepness, random.uniform(2.8, 4.2)
        planes.append((round(margin, 4), np.round(margin / beta * direction / np.linalg.norm(direction), 4)))
    return planes


def formula(planes: list[tuple[float, np.ndarray]]) -> str:
    terms = [f"{margin}" + "".join(f" - ({s})*x{i}" for i, s in enumerate(slopes) if s) for margin, slopes in planes]
    return terms[0] if len(terms) == 1 else f"min({', '.join(terms)})"


def masked(random: np.random.Generator, number: int) -> Case:
    d = int(random.integers(2, 9))
    parts = {f"g{j}": component(random, d) for j in range(random.integers(1, 7))}
    formulas = {g: formula(planes) for g, planes in parts.items()}
    planes = [plane for own in parts.values() for plane in own]
    if number % 5 == 4:
        i, side, threshold = random.integers(d), random.choice([-1, 1]), round(random.uniform(2.3, 3), 2)
        formulas["g0"] += f" - if(({side})*x{i} > {threshold}, 3, 0)"
        planes.append((threshold, side * np.eye(d)[i]))
    problem = {"inputs": normals(d), "limitStates": formulas,
               "system": f"min({', '.join(parts)})" if len(parts) > 1 else "g0", "analysis": {"learn": "limit-states"}}
    return Case(f"masked-{number}", problem, *union(random, planes))


if __name__ == "__main__":
    write_set(__doc__, masked)
