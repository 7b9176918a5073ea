#!/usr/bin/env python3
"""Write small problems whose model has noise:  noisy-problems.py FOLDER COUNT SEED

Each has one to five inputs and a gently curved response, so that a study could stop after few runs. The noise is 1% to
15% of the response's standard deviation, and in half of them grows with the response. References are good to 1%.
"""
import numpy as np
from problem_sets import Case, direction, normals, one_model, plane, write_set

PF, SAMPLES = 3e-3, 4_000_000


def noisy(random: np.random.Generator, number: int) -> Case:
    """The limit is set where a sample of the response, with its noise, gives PF."""
    d, size, growth = int(random.integers(1, 6)), 10 ** random.uniform(-2, -0.82), random.choice([0, 0.15])
    main, across = direction(random, d), direction(random, d)
    rate, bend = random.uniform(0.02, 0.25), random.uniform(-0.08, 0.08)
    # Three sines that turn a thousand times in a standard deviation add up to nearly normal noise, of variance 1.5.
    waves = random.uniform(3e3, 9e3, (3, d))
    x = random.standard_normal((SAMPLES, d))
    noise = size * np.exp(growth * (x @ main)) * np.sin(x @ waves.T).sum(axis=1) / 1.5 ** 0.5
    limit = np.quantile(np.exp(rate * (x @ main)) / rate + bend * (x @ across) ** 2 + noise, 1 - PF)
    sines = " + ".join(f"sin{plane(wave)}" for wave in waves)
    output = (f"exp({rate}*{plane(main)})/{rate} + ({bend})*{plane(across)}^2"
              f" + {size}*exp({growth}*{plane(main)})*({sines})/sqrt(1.5)")
    return Case(f"noisy-{number}", one_model(normals(d), output, f"{limit} - m.y"), PF, (PF * SAMPLES) ** -0.5)


if __name__ == "__main__":
    write_set(__doc__, noisy)
