#!/usr/bin/env python3
"""Write systems whose components each report the worst of several mechanisms:  masked-modes.py FOLDER COUNT SEED

A solver's "largest stress" or "least safety factor" is such an envelope, and the mechanism that governs at the median
often is not the one that fails. Every mechanism here is a plane; some are steep, so that they govern only close to
failure. One system in five also has a scenario: past a threshold of one input, a component is far weaker.
References are good to about 0.1%.
"""
import json
import sys
from pathlib import Path

import numpy as np
from scipy.special import ndtr, ndtri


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


def union(random: np.random.Generator, planes: list[tuple[float, np.ndarray]],
          count: int = 100_000) -> tuple[float, float]:
    """The probability of a union of half-spaces and its c.o.v., sampling each in turn (Owen, Maximov and Chertkov)."""
    norms = np.array([np.linalg.norm(slopes) for _, slopes in planes])
    normals, betas = np.array([s for _, s in planes]) / norms[:, None], np.array([m for m, _ in planes]) / norms
    each = ndtr(-betas)
    k = random.choice(len(planes), count, p=each / each.sum())
    u = random.standard_normal((count, normals.shape[1]))
    depth = -ndtri(random.random(count) * each[k])
    u += normals[k] * (depth - (u * normals[k]).sum(1))[:, None]
    weights = each.sum() / np.maximum(1, (u @ normals.T >= betas).sum(1))
    return weights.mean(), weights.std() / weights.mean() / count**0.5


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    folder, generator = Path(sys.argv[1]), np.random.default_rng(int(sys.argv[3]))
    folder.mkdir(parents=True, exist_ok=True)
    rows = ["name,pf,reference_cov"]
    for number in range(int(sys.argv[2])):
        name, d = f"masked-{number}", int(generator.integers(2, 9))
        parts = {f"g{j}": component(generator, d) for j in range(generator.integers(1, 7))}
        formulas = {g: formula(planes) for g, planes in parts.items()}
        planes = [plane for own in parts.values() for plane in own]
        if number % 5 == 4:
            i, side, threshold = generator.integers(d), generator.choice([-1, 1]), round(generator.uniform(2.3, 3), 2)
            formulas["g0"] += f" - if(({side})*x{i} > {threshold}, 3, 0)"
            planes.append((threshold, side * np.eye(d)[i]))
        (folder / f"{name}.yaml").write_text(json.dumps({
            "name": name, "inputs": {f"x{i}": {"distribution": "normal", "mean": 0, "std": 1} for i in range(d)},
            "limitStates": formulas,
            "system": f"min({', '.join(parts)})" if len(parts) > 1 else "g0",
            "analysis": {"learn": "limit-states"}}, indent=1))
        pf, cov = union(generator, planes)
        rows.append(f"{name},{pf:.5e},{cov:.4f}")
    (folder / "references.csv").write_text("\n".join(rows) + "\n")
