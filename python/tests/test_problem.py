import io
import json
import math
from pathlib import Path

import numpy
import pandas
import pytest
import sysrel
from scipy import stats
from support import holds, plane, printed, problem, python
from sysrel import _problem, _scipy

FROZEN = [
    stats.norm(3, 2), stats.truncnorm(-1, math.inf, loc=5, scale=2), stats.halfnorm(1, 2),
    stats.lognorm(0.4, 1, scale=3), stats.gumbel_r(10, 2), stats.gumbel_l(10, 2), stats.logistic(1, 3),
    stats.rayleigh(1, 2), stats.uniform(2, 5), stats.triang(0.2, 1, 4), stats.beta(b=5, a=2, loc=1, scale=3),
    stats.weibull_min(1.5, 1, 2), stats.invweibull(4, 1, 2), stats.gamma(3, scale=2), stats.erlang(2, 1, 3),
    stats.chi2(5, 1, 2), stats.expon(1, 3), stats.truncexpon(2, 1, 3), stats.genextreme(0.2, 5, 2), stats.t(5, 1, 2),
    stats.poisson(3.5), stats.bernoulli(0.2), stats.binom(6, 0.3, loc=2), stats.randint(2, 7),
    stats.rv_discrete(values=([1, 4, 9], [0.2, 0.5, 0.3])),
]
RUNS = pandas.DataFrame({"a": [0, 1], "b": [1, 0], "y": [1.2, 1.1]})


def test_every_scipy_family_keeps_its_distribution():
    assert {getattr(each, "dist", each).name for each in FROZEN} >= set(_scipy._CONTINUOUS)
    inputs = {f"x{k}": each for k, each in enumerate(FROZEN)}
    Path("p.json").write_text(_problem.state({"inputs": inputs, "limitStates": {"g": "x0"}}, None, None)
                              .source["document"])
    count = 20_000
    samples = pandas.read_csv(io.StringIO(printed(python("-m", "sysrel", "sample", "p.json", "-n", count))))
    for name, frozen in inputs.items():
        for x in frozen.ppf([0.02, 0.3, 0.5, 0.7, 0.98]):
            p = frozen.cdf(x)
            assert abs((samples[name] <= x).mean() - p) <= 4 * math.sqrt(p * (1 - p) / count) + 1e-12, name


@pytest.mark.parametrize("family, shapes", [(stats.binom, (10, 0.3)), (stats.hypergeom, (20, 7, 12))])
def test_a_shift_moves_discrete_values_and_keeps_their_chances(family, shapes):
    keys = _scipy.keys(family(*shapes, loc=0.1), "x")
    counts = numpy.arange(family.support(*shapes)[1] + 1)
    assert keys["values"] == pytest.approx(counts + 0.1)
    assert keys["probabilities"] == pytest.approx(family.pmf(counts, *shapes))


class Impostor(stats.rv_continuous):
    def _cdf(self, x):
        return x


def nested():
    loop = []
    loop.append(loop)
    return loop


@pytest.mark.parametrize("change, key, rule", [
    ({"inputs": {"a": stats.cauchy()}}, "inputs.a", "is SciPy's cauchy"),
    ({"inputs": {"a": stats.geom(0.5)}}, "inputs.a", "is SciPy's geom"),
    ({"inputs": {"a": Impostor(a=0, b=1, name="norm")()}}, "inputs.a", "which sysrel does not take"),
    ({"inputs": {"a": type(stats.norm)(a=0, name="norm")()}}, "inputs.a", "which sysrel does not take"),
    ({"inputs": {"a": stats.multivariate_normal([0, 0])}}, "inputs.a", "multivariate_normal"),
    ({"inputs": {"a": stats.norm}}, "inputs.a", "must be a frozen distribution"),
    ({"inputs": {"a": stats.norm(0, -1)}}, "inputs.a", "does not allow: loc=0, scale=-1"),
    ({"inputs": {"a": stats.norm([0, 1])}}, "inputs.a", "an array of parameters"),
    ({"inputs": {"a": {"distribution": stats.norm(), "std": 2}}}, "inputs.a.std", "already set"),
    ({"inputs": {"a": {"distribution": "normal", "mean": 0, "std": -1}}}, "inputs.a.std", "must be positive"),
    ({"inputs": {"a": {"distribution": "normal", "mean": math.nan, "std": 1}}}, "inputs.a.mean", "nan"),
    ({"limitStates": {"g": plane}}, "limitStates.g", "A function belongs under models"),
    ({"limitStates": {"g": "m.z"}}, "limitStates.g", "z"),
    ({"dependence": [{"inputs": {"a", "b"}}]}, "dependence[0].inputs", "got set"),
    ({"dependence": nested()}, "dependence", "nested at most"),
    ({"models": {"m": plane}}, "models.m", "must be a mapping"),
    ({"models": {"m": {"function": plane}}}, "models.m", "outputs"),
    (problem("plane"), "models.m.function", "must be a function"),
    (problem(lambda *x: 0), "models.m.inputs", "must be given"),
    (problem(lambda a, **others: 0), "models.m.inputs", "must be given"),
    (problem(inputs=["a", "c"]), "models.m.function", "must take ['a', 'c'] by keyword"),
    (problem(data=RUNS.assign(y=["1.2", "diverged"])), "models.m.data.rows[1][2]", "got 'diverged'"),
    (problem(data=pandas.concat([RUNS, RUNS["y"]], axis=1)), "models.m.data.rows[0][2]", "must be a number"),
    (problem(data=RUNS.to_dict()), "models.m.data.a", "a value for each run"),
    (problem(data={"a": [0, 1], "b": [0, 1], "y": [1]}), "models.m.data.y", "a value for each run"),
])
def test_bad_input_names_the_key_and_the_rule(change, key, rule):
    with pytest.raises(sysrel.BadInput) as refused:
        sysrel.run(problem() | change)
    assert refused.value.key == key and rule in refused.value.rule
    assert key in str(refused.value) and not Path("runs").exists()


@pytest.mark.parametrize("key, value", [("workers", 0), ("workers", 2.5), ("seed", "1"), ("set", ["a=1"]),
                                        ("out", 3)])
def test_bad_options_are_named(key, value):
    with pytest.raises(ValueError, match=f"^{key} must be"):
        sysrel.run(problem(), **{key: value})


def test_only_a_cell_with_no_value_marks_a_crash():
    outputs = [None, math.nan, math.inf, pandas.NA, "", 0, "1.5", "diverged"]
    stated = problem(data={"y": pandas.Series(outputs, dtype=object)})
    rows = json.loads(_problem.state(stated, None, None).source["document"])["models"]["m"]["data"]["rows"]
    assert rows == [[None]] * 5 + [[0], ["1.5"], ["diverged"]]


def test_an_input_may_be_named_data():
    stated = {"inputs": {"data": problem()["inputs"]["a"]}, "limitStates": {"g": "3 - data"}}
    assert sysrel.run(stated).beta == pytest.approx(3, abs=0.02)


def test_numpy_and_pandas_values_and_earlier_runs():
    first = sysrel.run(problem())
    stated = problem(data=first.evaluations("m")) | {
        "inputs": {"a": {"distribution": stats.norm(), "unit": "kN", "truncate": (-numpy.inf, None)},
                   "b": {"distribution": "normal", "quantiles": {0.5: numpy.int64(0)}, "std": numpy.float32(1)}},
        "dependence": [{"copula": "gaussian", "inputs": ("a", "b"), "correlation": pandas.DataFrame(numpy.eye(2))}]}
    second = sysrel.run(stated)
    assert holds(second) and second.evaluation_count < first.evaluation_count
    assert json.loads((second.folder / "problem.json").read_text())["inputs"]["a"]["unit"] == "kN"
