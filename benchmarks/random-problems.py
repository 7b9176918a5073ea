#!/usr/bin/env python3
"""Writes random systems, to try the methods on problems that nobody chose. Needs NumPy and SciPy.

    benchmarks/random-problems.py FOLDER COUNT SEED
    benchmarks/run table FOLDER/references.csv --set analysis.learn=limit-states

Each has 2 to 6 inputs and 1 to 5 limit states, which are planes plus products, powers, waves, exponentials or kinks.
The references are left empty, so that the table takes them from direct simulation.
"""
import numpy as np
from problem_sets import Case, write_set
from scipy import stats

# Each law, how to sample it, and a formula of it that has about unit spread.
LAWS = [
    ({"distribution": "normal", "mean": 0, "std": 1}, stats.norm(), "{}"),
    ({"distribution": "normal", "mean": 0, "std": 1}, stats.norm(), "{}"),
    ({"distribution": "uniform", "lower": -1.73, "upper": 1.73}, stats.uniform(-1.73, 3.46), "{}"),
    ({"distribution": "lognormal", "logMean": 0, "logStd": 0.3}, stats.lognorm(0.3), "(({} - 1)/0.3)"),
    ({"distribution": "gumbel", "location": 0, "scale": 0.8}, stats.gumbel_r(0, 0.8), "{}"),
    ({"distribution": "weibull", "shape": 3, "scale": 3}, stats.weibull_min(3, 0, 3), "({} - 2.7)"),
]
FUNCTIONS = {"sin": np.sin, "exp": np.exp, "abs": np.abs, "sqrt": np.sqrt, "tanh": np.tanh, "max": np.maximum}


def response(random: np.random.Generator, inputs: list[str]) -> str:
    own = random.choice(inputs, random.integers(1, min(len(inputs), 4) + 1), replace=False)

    def x() -> str:
        return random.choice(own)

    def c(size: float = 1) -> str:
        return f"({random.normal() * size:.3f})"

    def bend() -> str:
        return random.choice([
            f"{c(0.2)}*{x()}*{x()}", f"{c(0.05)}*{x()}**2*{x()}", f"{c(0.02)}*({x()} - {x()})**4",
            f"{c(0.6)}*sin({c(1.2)}*{x()} + {c()})", f"{c(0.5)}*exp({c(0.4)}*{x()} + {c(0.3)}*{x()})",
            f"{c(0.6)}*abs({x()} + {c()})", f"{c(0.7)}*sqrt(1 + {x()}**2 + {x()}**2)", f"{c()}*tanh({x()} + {c()})",
            f"{c(0.8)}*max({x()}, {c()}*{x()})"])

    return " + ".join([f"{c()}*{name}" for name in own] + [bend() for _ in range(random.integers(1, 3))])


def problem(random: np.random.Generator, number: int) -> Case:
    laws = {f"x{i}": LAWS[random.integers(len(LAWS))] for i in range(random.integers(2, 7))}
    samples = {x: law.rvs(200_000, random_state=random) for x, (_, law, _) in laws.items()}
    names = [f"g{j}" for j in range(random.integers(1, 6))]
    parallel = names[:2] if len(names) > 1 and random.random() < 0.4 else []
    states = {}
    for state in names:
        formula = response(random, [form.format(x) for x, (_, _, form) in laws.items()])
        pf = 10 ** -(random.uniform(0.8, 1.8) if state in parallel else random.uniform(2, 4))
        states[state] = f"{np.quantile(eval(formula, {**FUNCTIONS, **samples}), 1 - pf):.4f} - ({formula})"
    parts = (["max(g0, g1)"] if parallel else []) + names[len(parallel):]
    return Case(f"random-{number}", {"inputs": {x: keys for x, (keys, _, _) in laws.items()}, "limitStates": states,
                                     "system": parts[0] if len(parts) == 1 else f"min({', '.join(parts)})"})


if __name__ == "__main__":
    write_set(__doc__, problem)
