"""What the scripts that write sets of problems share: their command line, and planes among standard normal inputs."""
import json
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri


class Case(NamedTuple):
    """A problem file's keys and its reference. Without one, the table takes it from direct simulation."""

    name: str
    problem: dict[str, Any]
    pf: float | None = None
    cov: float = 0
    verdict: str = ""


def write_set(usage: str | None, make: Callable[[np.random.Generator, int], Case]) -> None:
    """Takes FOLDER COUNT SEED from the command line, and writes so many cases with their references.csv."""
    if len(sys.argv) != 4:
        sys.exit(usage)
    folder, random = Path(sys.argv[1]), np.random.default_rng(int(sys.argv[3]))
    folder.mkdir(parents=True, exist_ok=True)
    rows = ["name,pf,reference_cov,verdict"]
    for number in range(int(sys.argv[2])):
        name, problem, pf, cov, verdict = make(random, number)
        (folder / f"{name}.yaml").write_text(json.dumps({"name": name, **problem}, indent=1))
        rows.append(f"{name},,," if pf is None else f"{name},{pf:.5e},{cov:.4f},{verdict}")
    (folder / "references.csv").write_text("\n".join(rows) + "\n")


def normals(count: int) -> dict[str, Any]:
    return {f"x{i}": {"distribution": "normal", "mean": 0, "std": 1} for i in range(count)}


def direction(random: np.random.Generator, dimension: int) -> np.ndarray:
    vector = random.normal(size=dimension)
    return vector / np.linalg.norm(vector)


def plane(slopes: np.ndarray) -> str:
    return "(" + " + ".join(f"({s})*x{i}" for i, s in enumerate(slopes)) + ")"


def one_model(inputs: dict[str, Any], output: Any, margin: str = "m.y") -> dict[str, Any]:
    return {"inputs": inputs, "models": {"m": {"type": "formula", "inputs": list(inputs), "outputs": {"y": output}}},
            "limitStates": {"g": margin}}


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
