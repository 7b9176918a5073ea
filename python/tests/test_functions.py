import collections
import dataclasses
import functools
import os
import signal
import sys
import time
from pathlib import Path

import numpy
import pandas
import pytest
import sysrel
from support import holds, parents, plane, problem, until
from sysrel import _calls, _problem, _processes

TWO = [{"name": "y", "length": None}, {"name": "z", "length": 2}]


@dataclasses.dataclass
class Fields:
    z: list
    y: float


def answer(returned, outputs):
    return _calls.answer({"m": lambda: returned}, {"call": 1, "model": "m", "inputs": {}, "outputs": outputs})


@pytest.mark.parametrize("returned", [
    (1, [2, 3]),
    {"z": numpy.array([2, 3]), "y": numpy.float32(1), "log": "text"},
    collections.namedtuple("Named", "z y")((2, 3), True),
    Fields([2, 3], numpy.array([1.0])),
    pandas.Series({"z": [2, 3], "y": numpy.array(1.0)}),
    (numpy.matrix([[1.0]]), pandas.DataFrame([[2, 3]])),
    numpy.array([((2, 3), 1)], dtype=[("z", float, 2), ("y", float)])[0],
    pandas.DataFrame({"z": [[2, 3]], "y": [1]}),
])
def test_outputs_are_read_by_name_or_else_in_order(returned):
    assert answer(returned, TWO)["outputs"] == [1, 2, 3]


@pytest.mark.parametrize("returned, error", [
    (None, "must return y, z"), ((1, 2, 3), "must return y, z"), ({1, 2}, "must return y, z"),
    ({"y": 1, "Z": [2, 3]}, "z is missing"), (("1", [2, 3]), "y must be a real number"),
    ((1, [2, 3, 4]), "z must be a list of 2"), ((numpy.complex128(1j), [2, 3]), "y must be a real number"),
    ((1, {2: 0, 3: 0}), "z must be a list of 2"), ((numpy.ma.masked, [2, 3]), "y must be a real number"),
    ((numpy.str_("1"), [2, 3]), "y must be a real number"),
])
def test_anything_else_never_becomes_a_number(returned, error):
    given = answer(returned, TWO)
    assert given["outputs"] is None and error in given["error"]


@pytest.mark.parametrize("function, inputs", [
    (lambda b, a: 0, ["b", "a"]),
    (lambda a, b=1, mesh=40: 0, ["a", "b"]),
    (functools.partial(lambda a, b: 0, b=2), ["a"]),
])
def test_the_parameters_are_the_inputs(function, inputs):
    document = _problem.state(problem(function), None, None).source["document"]
    assert f'"inputs": {inputs}'.replace("'", '"') in document


@pytest.mark.parametrize("keys, changes", [
    ({"Constants": {"c": 2}}, None), ({}, {"inputs.c": {"distribution": "normal", "mean": 2, "std": 1}}),
    ({}, {"variables": {"c": "2 * a"}}),
])
def test_a_default_yields_to_the_problem_however_that_names_the_value(keys, changes):
    document = _problem.state(problem(lambda a, b, c=0, mesh=40: 0) | keys, changes, None).source["document"]
    assert '"inputs": ["a", "b", "c"]' in document


def test_an_input_or_constant_that_no_parameter_takes_is_pointed_out(capsys):
    constants = {"half": 0.5, "scale": "2 * half", "T": 2}
    sysrel.run(problem(lambda a, scale, B=0, t=0: scale * plane(a, B) + t) | {"constants": constants}, progress=False)
    assert "reads the input b or the constant T." in capsys.readouterr().err


def test_a_list_output():
    stated = problem(lambda a, b: numpy.array([0.5, plane(a, b), 0.1 * a]), outputs=["y[3]"])
    assert holds(sysrel.run(stated | {"limitStates": {"g": "exp(0.5) - max(m.y)"}}))


def diverging(a):
    raise ArithmeticError(f"no convergence at {a:.1f}")


@pytest.mark.filterwarnings("ignore::sysrel.NotConverged")
@pytest.mark.parametrize("crash, keys, workers, said", [
    (diverging, {}, 1, 'in diverging\n    raise ArithmeticError(f"no convergence'),
    (diverging, {}, 2, "ArithmeticError: no convergence at -"),
    (sys.exit, {}, 1, "SystemExit"),
    (lambda a: float("nan"), {}, 1, "not a finite number"),
    (lambda a: os.kill(os.getpid(), signal.SIGKILL), {}, 2, "ended with SIGKILL"),
    (lambda a: time.sleep(600), {"timeout": 1}, 1, "timed out after 1 s"),
])
def test_a_crash_is_a_failed_run_that_says_why(crash, keys, workers, said):
    stated = problem(lambda a, b: crash(a) if a < 0 and b < 0 else plane(a, b), {"maxEvaluations": 6}, **keys)
    runs = sysrel.run(stated, workers=workers).evaluations("m")
    crashed = (runs["a"] < 0) & (runs["b"] < 0)
    assert crashed.any() and list(runs["y"].isna()) == list(crashed)
    assert all(said in error for error in runs["error"][crashed])


def test_a_broken_function_raises_and_the_mended_one_carries_on():
    with pytest.raises(sysrel.StudyFailed, match=r"(?s)all failed.*Traceback.*ZeroDivisionError") as failed:
        sysrel.run(problem(lambda a, b: 1 / 0))
    assert "check --evaluate" not in str(failed.value)
    assert holds(sysrel.resume(failed.value.result.folder, functions={"m": plane}))


def test_a_broken_command_beside_a_function_keeps_its_hint():
    stated = problem()
    stated["models"]["n"] = {"type": "command", "command": ["false"], "inputs": ["a"], "outputs": ["y"]}
    with pytest.raises(sysrel.StudyFailed, match="runs of n all failed; try the model with `sysrel check --evaluate`"):
        sysrel.run(stated | {"limitStates": {"g": "n.y - m.y"}})


def test_an_outage_is_no_failed_run():
    licences = [1] * 3

    def licensed(a, b):
        if not licences:
            raise sysrel.Unavailable("no licence")
        return licences.pop() * plane(a, b)
    with pytest.raises(sysrel.StudyFailed, match="unavailable: no licence") as failed:
        sysrel.run(problem(licensed, {"onFailedRun": "failure"}))
    licences.extend([1] * 100)
    result = sysrel.resume(failed.value.result.folder)
    assert holds(result) and result["evaluations"]["failed"] == 0
    assert 103 - len(licences) == result.evaluation_count


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_run_a_closure_in_processes_at_once_and_end_with_the_study(method, monkeypatch):
    monkeypatch.setattr(_processes, "START_METHOD", method)
    met = Path("met").resolve()
    met.mkdir()

    def meeting(a, b):
        (met / str(os.getpid())).touch()
        until(lambda: len(list(met.iterdir())) >= 3)
        return plane(a, b)
    assert holds(sysrel.run(problem(meeting), workers=3))
    pids = {int(file.name) for file in met.iterdir()}
    assert len(pids) == 3 and not pids & set(parents())


@pytest.mark.filterwarnings("ignore::sysrel.NotConverged")
def test_workers_do_not_share_their_noise():
    def noise(a, b):
        time.sleep(0.1)
        return numpy.random.uniform()
    runs = sysrel.run(problem(noise, {"maxEvaluations": 5}), workers=5).evaluations()
    assert runs["y"].nunique() == len(runs) == 5
