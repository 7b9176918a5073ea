"""The bracket's exact failure probability.

The sag is 10.5 load / (area modulus) and the tie's stress 5/3 load / area. All inputs are lognormal, so given the
logarithm of load / area, which is normal, the two limit states are independent. That leaves one integral.
"""
from math import log, log1p, sqrt
from statistics import NormalDist


def logarithm(mean, cov):
    return NormalDist(log(mean) - log1p(cov**2) / 2, sqrt(log1p(cov**2)))


demand = logarithm(35000, 0.2) - logarithm(4e-4, 0.05)
modulus, strength = logarithm(2.1e11, 0.05), logarithm(2.9e8, 0.08)
step = demand.stdev / 100
pf = 0
for k in range(-1000, 1001):
    d = demand.mean + k * step
    sags, yields = modulus.cdf(d + log(10.5 / 0.0085)), strength.cdf(d + log(5 / 3))
    pf += step * demand.pdf(d) * (sags + yields - sags * yields)
print(f"{pf:.6e}")
