"""Writes samples of each family and SciPy's maximum likelihood fit to them, as three quantiles.

Run from this folder: python3 fits.py
"""
import numpy as np
from scipy import optimize, stats

OUT = "../resources/io/sysrel/protocol/marginal/"
FAMILIES = {
    "normal": (stats.norm, (2e11, 1e10), {}),
    "lognormal": (stats.lognorm, (0.3, 0, 35), {"floc": 0}),
    "gumbel": (stats.gumbel_r, (120, 20), {}),
    "gumbel-min": (stats.gumbel_l, (-5, 2), {}),
    "logistic": (stats.logistic, (3, 0.5), {}),
    "uniform": (stats.uniform, (1, 3), {}),
    "exponential": (stats.expon, (0, 4), {"floc": 0}),
    "rayleigh": (stats.rayleigh, (0, 2), {"floc": 0}),
    "weibull": (stats.weibull_min, (7, 0, 50), {"floc": 0}),
    "frechet": (stats.invweibull, (4, 0, 3), {"floc": 0}),
    "gamma": (stats.gamma, (2.5, 0, 1e-3), {"floc": 0}),
    "beta": (stats.beta, (2, 5), {"floc": 0, "fscale": 1}),
    "gev": (stats.genextreme, (-0.15, 10, 2), {}),
    "student": (stats.t, (4, 1, 2), {}),
}


def tight(function, start, args, disp):
    return optimize.fmin(function, start, args, xtol=1e-11, ftol=1e-12, maxiter=20000, maxfun=40000, disp=disp)


random = np.random.default_rng(1)
samples = {name: np.array([float(f"{x:.5g}") for x in family.rvs(*truth, size=40, random_state=random)])
           for name, (family, truth, _) in FAMILIES.items()}
np.savetxt(OUT + "samples.csv", np.column_stack(list(samples.values())), "%.5g", ",",
           header=",".join(samples), comments="")
with open(OUT + "fits.csv", "w") as out:
    print("name,-3,0,3", file=out)
    for name, (family, _, fixed) in FAMILIES.items():
        found = family.fit(samples[name], **fixed, optimizer=tight)
        print(name, *family(*found).ppf(stats.norm.cdf([-3, 0, 3])), sep=",", file=out)
