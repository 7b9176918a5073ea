"""Writes the reference values of the probability tests, from textbook formulas at high precision (needs mpmath, SciPy).

Run from this folder: python3 probability.py
"""
import mpmath as mp
import numpy as np
from scipy import integrate, stats

mp.mp.dps = 120
OUT = "../resources/io/sysrel/core/probability/"
F = mp.mpf


def invert(cdf, p, low, high):
    for _ in range(260):
        middle = (low + high) / 2
        low, high = (middle, high) if cdf(middle) < p else (low, middle)
    return low


def score(p):
    tail = mp.log(min(p, 1 - p))
    z = mp.findroot(lambda z: mp.log(mp.ncdf(z)) - tail, -mp.sqrt(-2 * tail) + 1)
    return z if p < 0.5 else -z


def t_cdf(nu, t):
    tail = mp.betainc(F(nu) / 2, 0.5, 0, nu / (nu + t * t), regularized=True) / 2
    return tail if t < 0 else 1 - tail


def t_ppf(nu, p):
    return mp.sinh(invert(lambda a: t_cdf(nu, mp.sinh(a)), p, F(-90), F(91)))


def gamma_ppf(shape, p):
    return mp.exp(invert(lambda a: mp.gammainc(shape, 0, mp.exp(a), regularized=True), p, F(-400), F(8)))


def beta_ppf(a, b, p):
    def share(s):
        return 1 / (1 + mp.exp(-s))
    return share(invert(lambda s: mp.betainc(a, b, 0, share(s), regularized=True), p, F(-200), F(200)))


def cut_normal(mean, std, low, high):
    a, b = mp.ncdf((low - mean) / F(std)), mp.ncdf((high - mean) / F(std))
    return lambda p: mean + std * score(a + p * (b - a))


class Integrated:
    """Moments of a quantile function of the normal score, by SciPy's quadrature."""

    def __init__(self, value, kinks=()):
        self.moment = lambda f: integrate.quad(lambda z: f(value(z)) * stats.norm.pdf(z), -9, 9, points=kinks or None,
                                               epsabs=0, epsrel=1e-12, limit=500)[0]

    def mean(self):
        return self.moment(lambda x: x)

    def std(self):
        mean = self.mean()
        return self.moment(lambda x: (x - mean) ** 2) ** 0.5


class Mixed:
    def __init__(self, *parts):
        self.parts = parts

    def mean(self):
        return sum(weight * part.mean() for weight, part in self.parts)

    def std(self):
        return sum(weight * (part.var() + (part.mean() - self.mean()) ** 2) for weight, part in self.parts) ** 0.5


def table(z):
    scores = stats.norm.isf([0.1, 0.01, 1e-4])
    k = 0 if z < scores[1] else 1
    return 2 + k + (z - scores[k]) / (scores[k + 1] - scores[k])


MARGINALS = {
    "normal": (stats.norm(3, 2), lambda p: 3 + 2 * score(p)),
    "lognormal": (stats.lognorm(0.5, scale=float(mp.e)), lambda p: mp.exp(1 + score(p) / 2)),
    "gumbel": (stats.gumbel_r(10, 2), lambda p: 10 - 2 * mp.log(-mp.log(p))),
    "gumbel-min": (stats.gumbel_l(10, 2), lambda p: 10 + 2 * mp.log(-mp.log(1 - p))),
    "uniform": (stats.uniform(-4, 4), lambda p: -4 + 4 * p),
    "exponential": (stats.expon(scale=0.25), lambda p: -mp.log(1 - p) / 4),
    "weibull": (stats.weibull_min(2.5, scale=3), lambda p: 3 * (-mp.log(1 - p)) ** (1 / F(2.5))),
    "frechet": (stats.invweibull(4, scale=3), lambda p: 3 * (-mp.log(p)) ** F(-0.25)),
    "gamma": (stats.gamma(0.5, scale=2), lambda p: 2 * gamma_ppf(0.5, p)),
    "gamma-narrow": (stats.gamma(400, scale=2), lambda p: 2 * gamma_ppf(400, p)),
    "beta": (stats.beta(2, 5, 0, 3), lambda p: 3 * beta_ppf(2, 5, p)),
    "beta-u-shaped": (stats.beta(0.5, 0.75, -1, 1), lambda p: beta_ppf(0.5, 0.75, p) - 1),
    "triangular": (stats.triang(0.25, 0, 4), lambda p: mp.sqrt(4 * p) if p < 0.25 else 4 - mp.sqrt(12 * (1 - p))),
    "triangular-falling": (stats.triang(0, 0, 4), lambda p: 4 - 4 * mp.sqrt(1 - p)),
    "logistic": (stats.logistic(1, 2), lambda p: 1 + 2 * mp.log(p / (1 - p))),
    "rayleigh": (stats.rayleigh(scale=2), lambda p: 2 * mp.sqrt(-2 * mp.log(1 - p))),
    "gev-heavy": (stats.genextreme(-0.25, 1, 2), lambda p: 1 + 8 * ((-mp.log(p)) ** F(-0.25) - 1)),
    "gev-bounded": (stats.genextreme(0.25, 1, 2), lambda p: 1 - 8 * ((-mp.log(p)) ** F(0.25) - 1)),
    "student": (stats.t(3, 1, 2), lambda p: 1 + 2 * t_ppf(3, p)),
    "normal-positive": (stats.truncnorm(-1, float("inf"), 1, 1), cut_normal(1, 1, 0, mp.inf)),
    "normal-far-slice": (stats.truncnorm(8, 9), cut_normal(0, 1, 8, 9)),
    "lognormal-shifted": (stats.lognorm(0.5, -2, float(mp.e)), lambda p: mp.exp(1 + score(p) / 2) - 2),
    "largest-of-50": (Integrated(lambda z: stats.gamma(4, scale=0.25).isf(-np.expm1(stats.norm.logcdf(z) / 50))),
                      lambda p: gamma_ppf(4, p ** (1 / F(50))) / 4),
    "smallest-of-7": (Integrated(lambda z: stats.norm(3, 2).ppf(-np.expm1(stats.norm.logsf(z) / 7))),
                      lambda p: 3 + 2 * score(1 - (1 - p) ** (1 / F(7)))),
    "mixture": (Mixed((0.99, stats.norm(60, 9)), (0.01, stats.norm(32, 12))),
                lambda p: invert(lambda x: (99 * mp.ncdf(x, 60, 9) + mp.ncdf(x, 32, 12)) / 100, p, F(-200), F(300))),
    "mixture-apart": (Mixed((0.3, stats.lognorm(0.5, scale=np.exp(-9))), (0.7, stats.lognorm(0.1, scale=np.e))),
                      lambda p: mp.exp(invert(lambda a: (3 * mp.ncdf(a, -9, 0.5) + 7 * mp.ncdf(a, 1, F(1) / 10)) / 10,
                                              p, F(-20), F(9)))),
    "table": (Integrated(table, [stats.norm.isf(0.01)]), lambda p: table(float(score(p)))),
}

with open(OUT + "marginals.csv", "w") as out:
    print("name,mean,std,-12,-9,-6,-2.3,-0.4,0.7,3.1,6,9,12", file=out)
    for name, (frozen, quantile) in MARGINALS.items():
        row = [frozen.mean(), frozen.std()]
        row += [quantile(mp.ncdf(z)) for z in (-12, -9, -6, -2.3, -0.4, 0.7, 3.1, 6, 9, 12)]
        print(name, *(repr(float(value)) for value in row), sep=",", file=out)


class Largest:
    def __init__(self, draw, count):
        self.logcdf = lambda k: count * np.log1p(-draw.sf(k)) if draw.sf(k) < 0.5 else count * draw.logcdf(k)
        self.cdf, self.sf = lambda k: np.exp(self.logcdf(k)), lambda k: -np.expm1(self.logcdf(k))


DISCRETE = {
    "bernoulli": stats.bernoulli(0.002),
    "poisson-rare": stats.poisson(1e-3),
    "poisson": stats.poisson(3.5),
    "poisson-large": stats.poisson(900),
    "discrete": stats.rv_discrete(values=([1, 2, 7], [0.9, 0.09, 0.01])),
    "poisson-largest-of-20": Largest(stats.poisson(3.5), 20),
}

with open(OUT + "discrete.csv", "w") as out:
    print("name,mean,std,-12,-9,-6,-2.3,-0.4,0.7,3.1,6,9,12", file=out)
    for name, law in DISCRETE.items():
        values = np.arange(2000)
        below, above = (np.array([tail(k) for k in values]) for tail in (law.cdf, law.sf))
        mass = np.diff(below, prepend=0)
        above[values >= values[mass > 0].max() if name in ("bernoulli", "discrete") else []] = 0
        row = [mass @ values, (mass @ (values - mass @ values) ** 2) ** 0.5]
        row += [values[below >= stats.norm.cdf(z) if z < 0 else above <= stats.norm.sf(z)][0]
                for z in (-12, -9, -6, -2.3, -0.4, 0.7, 3.1, 6, 9, 12)]
        print(name, *(repr(float(value)) for value in row), sep=",", file=out)


def derivative(copula):
    """dC/du by a central difference, at a precision that leaves hundreds of digits."""
    def h(u, v):
        with mp.workdps(4000):
            step = F(10) ** -1500
            return (copula(u + step, v) - copula(u - step, v)) / (2 * step)
    return h


def gumbel(theta):
    return derivative(lambda u, v: mp.exp(-((-mp.log(u)) ** theta + (-mp.log(v)) ** theta) ** (1 / F(theta))))


def frank(theta):
    return derivative(lambda u, v: -mp.log(1 + mp.expm1(-theta * u) * mp.expm1(-theta * v) / mp.expm1(-theta)) / theta)


def student(u, v, rho=F(0.4), nu=2):
    x, y = t_ppf(nu, u), t_ppf(nu, v)
    return t_cdf(nu + 1, (y - rho * x) / mp.sqrt((nu + x * x) * (1 - rho * rho) / (nu + 1)))


PAIRS = {
    "gumbel": gumbel(5),
    "gumbel-tight": gumbel(63.3),
    "clayton": derivative(lambda u, v: (u ** -3 + v ** -3 - 1) ** (-1 / F(3))),
    "frank": frank(12),
    "frank-negative": frank(-4),
    "student": student,
}

with open(OUT + "conditionals.csv", "w") as out:
    print("name,first,second,conditional", file=out)
    for name, h in PAIRS.items():
        for first, second in [(0.3, -0.5), (-2, 1.5), (8, 8.1), (-8, -7.9), (8, 2), (-3, -8), (-8, 8), (8, -8)]:
            p = h(mp.ncdf(first), mp.ncdf(second))
            with mp.workdps(4000):
                tail = min(p, 1 - p)
            print(name, first, second, repr(float(score(tail) * (1 if p < 0.5 else -1))), sep=",", file=out)
