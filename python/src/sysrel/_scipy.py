"""States SciPy's distributions in the problem file's terms. Only those that are exactly one of ours are taken."""
import math
import sys
from collections.abc import Callable
from typing import Any

from ._errors import BadInput

Keys = dict[str, Any]

# As many values as a discrete input may have.
_MOST_VALUES = 10_000


def _shaped(family: str) -> Callable[..., Keys]:
    return lambda shape, loc, scale: {"distribution": family, "shape": shape, "scale": scale, "location": loc}


def _placed(family: str) -> Callable[..., Keys]:
    return lambda loc, scale: {"distribution": family, "location": loc, "scale": scale}


def _normal(loc: float, scale: float) -> Keys:
    return {"distribution": "normal", "mean": loc, "std": scale}


def _exponential(loc: float, scale: float) -> Keys:
    return {"distribution": "exponential", "rate": 1 / scale, "location": loc}


# Each takes SciPy's shape parameters in their order, then loc and scale.
_CONTINUOUS: dict[str, Callable[..., Keys]] = {
    "norm": _normal,
    "truncnorm": lambda a, b, loc, scale: _normal(loc, scale) | {"truncate": [loc + a * scale, loc + b * scale]},
    "halfnorm": lambda loc, scale: _normal(loc, scale) | {"truncate": [loc, None]},
    "lognorm": lambda s, loc, scale: {
        "distribution": "lognormal", "logMean": math.log(scale), "logStd": s, "location": loc},
    "gumbel_r": _placed("gumbel"),
    "gumbel_l": _placed("gumbel-min"),
    "logistic": _placed("logistic"),
    "rayleigh": _placed("rayleigh"),
    "uniform": lambda loc, scale: {"distribution": "uniform", "lower": loc, "upper": loc + scale},
    "triang": lambda c, loc, scale: {
        "distribution": "triangular", "lower": loc, "mode": loc + c * scale, "upper": loc + scale},
    "beta": lambda a, b, loc, scale: {
        "distribution": "beta", "alpha": a, "beta": b, "lower": loc, "upper": loc + scale},
    "weibull_min": _shaped("weibull"),
    "invweibull": _shaped("frechet"),
    "gamma": _shaped("gamma"),
    "erlang": _shaped("gamma"),
    "chi2": lambda df, loc, scale: _shaped("gamma")(df / 2, loc, 2 * scale),
    "expon": _exponential,
    "truncexpon": lambda b, loc, scale: _exponential(loc, scale) | {"truncate": [None, loc + b * scale]},
    "genextreme": lambda c, loc, scale: _shaped("gev")(-c, loc, scale),
    "t": lambda df, loc, scale: _placed("student")(loc, scale) | {"nu": df},
}


def is_distribution(value: Any) -> bool:
    return any(kind.__module__.startswith("scipy.stats") for kind in type(value).__mro__)


def keys(distribution: Any, key: str) -> Keys:
    """The keys of an input with this distribution."""
    stats = sys.modules["scipy.stats"]
    if isinstance(distribution, stats.rv_discrete) and hasattr(distribution, "xk"):
        distribution = distribution()
    if isinstance(distribution, stats.rv_histogram):
        raise BadInput.at(key, "is SciPy's rv_histogram, which sysrel does not have. Give its quantiles as a `table`")
    if isinstance(distribution, (stats.rv_continuous, stats.rv_discrete)):
        raise BadInput.at(key, f"must be a frozen distribution: call {distribution.name} with its parameters")
    family = getattr(distribution, "dist", None)
    name = type(distribution).__name__ if family is None else str(family.name)
    if isinstance(family, stats.rv_discrete):
        return _discrete(distribution, name, key)
    if name not in _CONTINUOUS or not _is_scipys_own(family, name):
        raise BadInput.at(key, f"is SciPy's {name}, which sysrel does not take. Use a frozen "
                               f"{', '.join(sorted(_CONTINUOUS))}; or give its quantiles as a `table`")
    return _CONTINUOUS[name](*_parameters(distribution, name, key))


def _is_scipys_own(family: Any, name: str) -> bool:
    """A subclass may have any density under a name that we know, and another instance any support."""
    own = getattr(sys.modules["scipy.stats"], name)
    return (type(family), family.a, family.b) == (type(own), own.a, own.b)


def _parameters(frozen: Any, name: str, key: str) -> list[float]:
    """The shapes, loc and scale."""
    names = (frozen.dist.shapes or "").replace(",", " ").split() + ["loc", "scale"]
    given = {"loc": 0, "scale": 1} | dict(zip(names, frozen.args)) | frozen.kwds
    if any(getattr(given[each], "ndim", 0) or isinstance(given[each], (list, tuple)) for each in names):
        raise BadInput.at(key, f"must be one distribution, but this {name} has an array of parameters")
    if math.isnan(frozen.support()[0]):
        stated = ", ".join(f"{each}={given[each]}" for each in names)
        raise BadInput.at(key, f"has parameters that SciPy's {name} does not allow: {stated}")
    return [float(given[each]) for each in names]


def _discrete(frozen: Any, name: str, key: str) -> Keys:
    *shapes, loc, _ = _parameters(frozen, name, key)
    if _is_scipys_own(frozen.dist, "poisson") and loc == 0:
        return {"distribution": "poisson", "mean": shapes[0]}
    lowest, highest = frozen.dist.support(*shapes)
    if hasattr(frozen.dist, "xk"):
        chances = {value + loc: chance for value, chance in zip(frozen.dist.xk, frozen.dist.pk)}
    elif highest - lowest < _MOST_VALUES:
        chances = {count + loc: frozen.dist.pmf(count, *shapes) for count in range(int(lowest), int(highest) + 1)}
    else:
        raise BadInput.at(key, f"is SciPy's {name}, which has more than {_MOST_VALUES} values. Of such "
                               "distributions sysrel has only poisson, without loc")
    possible = {value: chance for value, chance in chances.items() if chance > 0}
    return {"distribution": "discrete", "values": list(possible), "probabilities": list(possible.values())}
