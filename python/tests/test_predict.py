import shutil
import subprocess

import numpy
import pandas
import pytest
import sysrel
from support import plane, problem, python

POINTS = [[1.5, 2.0], [0.3, -0.4]]
SWAPPED = pandas.DataFrame(POINTS, columns=["a", "b"])[["b", "a"]]


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return sysrel.run(problem(), out=tmp_path_factory.mktemp("run"))


def test_the_surrogate_passes_through_the_runs(result):
    runs = result.evaluations("m").tail(4)
    mean, std = result.predict("m", runs)
    assert list(mean.index) == list(runs.index)
    assert list(mean["y"]) == pytest.approx(list(runs["y"]), rel=1e-3) and std["y"].max() < 1e-2


def test_the_command_reads_points_from_a_pipe(result):
    command = python("-m", "sysrel", "predict", result.folder, "--at", "/dev/stdin", stdin=subprocess.PIPE)
    out, err = command.communicate("a,b\n1.5,2\n", timeout=150)
    assert command.returncode == 0, err
    assert float(out.splitlines()[1].split(",")[0]) == pytest.approx(result.predict("m", POINTS).mean["y"][0])


@pytest.mark.parametrize("points", [
    POINTS, numpy.array(POINTS), SWAPPED,
    {"b": [2.0, -0.4], "a": (1.5, 0.3), "note": "text"}, [{"a": 1.5, "b": 2}, {"b": -0.4, "a": 0.3}],
    list(SWAPPED.itertuples(index=False)), [row for _, row in SWAPPED.iterrows()], SWAPPED.to_records(),
    pandas.DataFrame(POINTS),
])
def test_points_in_any_form(result, points):
    assert list(result.predict("m", points).mean["y"]) == pytest.approx([plane(*x) for x in POINTS], rel=0.02)


@pytest.mark.parametrize("point", [[1.5, 2], {"a": 1.5, "b": 2}, {"a": [1.5], "b": 2}])
def test_one_point(result, point):
    assert list(result.predict("m", point).mean["y"]) == pytest.approx([plane(1.5, 2)], rel=0.02)


@pytest.mark.parametrize("model, points, key", [
    ("n", POINTS, "model"), ("m", [[1, 2, 3]], "points"), ("m", {"a": [1]}, "b"), ("m", [[1, "x"]], "points"),
    ("m", {"a": [1, 2], "b": [1]}, "points"), ("m", [[numpy.nan, 1]], "a"), ("m", None, "points"),
    ("m", SWAPPED.to_dict(), "points"), ("m", {"a": "12", "b": 1}, "points"),
])
def test_bad_points_are_refused(result, model, points, key):
    with pytest.raises(sysrel.BadInput) as refused:
        result.predict(model, points)
    assert refused.value.key == key


def test_an_untested_output_is_named_and_a_replaced_study_is_refused(capsys):
    first = sysrel.run(problem(lambda a, b: (plane(a, b), a * b), outputs=["y", "z"]), out="run", progress=False)
    first.predict("m", POINTS)
    assert "the surrogate of m.z has not been tested" in capsys.readouterr().err
    shutil.rmtree("run")
    sysrel.run(problem(), out="run")
    with pytest.raises(sysrel.SysrelError, match="another study"):
        first.predict("m", POINTS)


def test_predictions_follow_a_study_that_is_carried_on():
    with pytest.warns(sysrel.NotConverged):
        short = sysrel.run(problem(analysis={"maxEvaluations": 5}), progress=False)
    last = short.predict("m", POINTS)
    longer = sysrel.resume(short, set={"analysis.maxEvaluations": 50}, progress=False)
    assert (longer.predict("m", POINTS).std["y"] < last.std["y"]).all()
