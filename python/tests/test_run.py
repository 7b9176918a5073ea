import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pytest
import sysrel
from support import EXACT, holds, plane, printed, problem, python


def test_the_result_is_the_commands_for_any_number_of_workers():
    Path("plane.py").write_text(
        "import json, math, sys\n"
        "for line in sys.stdin:\n"
        "    x = json.loads(line)\n"
        "    print(json.dumps({'y': math.exp((0.6 * x['a'] + 0.8 * x['b']) / 5)}), flush=True)\n")
    script = {"type": "command", "protocol": "lines", "command": [sys.executable, "plane.py"],
              "inputs": ["a", "b"], "outputs": ["y"]}
    Path("study.json").write_text(json.dumps(problem() | {"models": {"m": script}}))
    command = Path(sysrel.__file__).parents[1] / "bin/sysrel"
    expected = json.loads(subprocess.run([command, "run", "study.json", "--seed", "5", "--json"],
                                         capture_output=True, check=True).stdout)
    result = sysrel.run(problem(), seed=5)
    assert holds(result) and result.to_dict() == expected
    assert (result.pf, result.beta, list(result.pf_interval), list(result.beta_interval)) == (
        expected["pf"], expected["beta"], expected["pfInterval"], expected["betaInterval"])
    assert sysrel.run(problem(), seed=5, workers=3).to_dict() == expected
    assert sysrel.run(Path("study.json"), set={"analysis.seed": 5}).to_dict() == expected
    assert sysrel.load(result.folder).to_dict() == expected


def test_java_is_kept_warm_and_has_no_socket_that_listens():
    sysrel.run(problem())
    first = {bridge._process.pid for bridge in sysrel._bridge._living}
    sockets = []

    def watching(a, b):
        for pid in first:
            sockets.extend(os.readlink(fd) for fd in Path(f"/proc/{pid}/fd").iterdir() if fd.is_socket())
        return plane(a, b)
    assert holds(sysrel.run(problem(watching)))
    assert first and first == {bridge._process.pid for bridge in sysrel._bridge._living}
    networked = {f"socket:[{line.split()[9]}]" for table in Path("/proc/net").glob("[tu][cd]p*")
                 for line in table.read_text().splitlines()[1:]}
    assert not networked.intersection(sockets)


def test_a_command_sees_the_environment_as_it_is_now(monkeypatch):
    sysrel.run(problem())
    monkeypatch.setenv("LOAD_FACTOR", "1.25")
    script = {"type": "command", "command": ["sh", "-c", 'echo "{\\"y\\": $LOAD_FACTOR}"'],
              "inputs": ["a"], "outputs": ["y"]}
    with pytest.warns(sysrel.NotConverged):
        result = sysrel.run(problem(analysis={"maxEvaluations": 5}) | {"models": {"m": script}})
    assert set(result.evaluations("m")["y"]) == {1.25}


def test_a_study_that_has_not_converged_warns_and_is_resumed_with_a_larger_budget():
    with pytest.warns(sysrel.NotConverged, match="budget-exhausted.*budget of 5") as caught:
        short = sysrel.run(problem(lambda a, b: plane(a, b), {"maxEvaluations": 5}), out="short")
    assert caught[0].filename == __file__ and not short.converged
    longer = sysrel.resume("short", set={"analysis.maxEvaluations": 100})
    assert holds(longer)
    assert longer.evaluations()[["a", "b"]].head(5).equals(short.evaluations()[["a", "b"]])


def test_progress_is_a_line_for_each_iteration_off_a_terminal(capsys):
    result = sysrel.run(problem())
    # On a busy machine, other lines tell of long waits.
    lines = [line for line in capsys.readouterr().err.splitlines() if line.startswith("iteration")]
    assert [line.split()[1] for line in lines] == [str(k + 1) for k in range(result.iterations)]
    sysrel.run(problem(), progress=False)
    assert capsys.readouterr() == ("", "")


def test_progress_is_one_line_on_a_terminal(capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    result = sysrel.run(problem())
    shown = capsys.readouterr().err
    assert shown.count("\n") == 1 and shown.split("\r\033[K")[-1].startswith(f"iteration {result.iterations} ")


def test_a_size_and_its_curve():
    stated = {"constants": {"c": 2}, "inputs": problem()["inputs"], "limitStates": {"g": "c - a"},
              "target": {"beta": 3}, "vary": {"constant": "c", "from": 2, "to": 4, "points": 3}}
    result = sysrel.run(stated)
    assert result.sizing.value == pytest.approx(3, abs=0.02) and result.sizing.met_above
    assert list(result.curve()["beta"]) == pytest.approx([2, 3, 4], abs=0.05)


def test_the_value_that_is_exceeded_has_its_interval():
    found = sysrel.run({"inputs": {"u": {"distribution": "uniform", "lower": 0, "upper": 1}},
                        "exceedance": {"of": "-log(u)", "probability": math.exp(-5)}}).exceedance
    assert 4.9 < found.interval[0] < 5 < found.interval[1] < 5.1 and found.value == pytest.approx(5, abs=0.05)


def test_no_failure_has_an_infinite_beta():
    with pytest.warns(sysrel.NotConverged, match="no-failure-found"):
        result = sysrel.run({"inputs": {"u": {"distribution": "uniform", "lower": 0, "upper": 1}},
                             "limitStates": {"g": "2 - u"}})
    assert (result.pf, result.beta, result.beta_interval[1]) == (0, math.inf, math.inf)


def test_users_text_stays_text_in_a_notebook():
    page = sysrel.run(problem() | {"name": "<script>é"}, out="<b>")._repr_html_()
    assert "&lt;script&gt;é" in page and "<script>" not in page and "<b>" not in page


def test_it_needs_no_other_package():
    code = ("import sys, support, sysrel; result = sysrel.run(support.problem()); "
            "assert not {'numpy', 'pandas'} & set(sys.modules); "
            "print(result.history()['pf'][-1], result.predict('m', [[0, 0]]).mean['y'][0])")
    pf, mean = map(float, printed(python("-S", "-c", code)).split())
    assert pf == pytest.approx(EXACT, rel=0.2) and mean == pytest.approx(1, rel=0.01)


@pytest.mark.parametrize("script, message", [
    (None, "has no bin/java"),
    ('echo \'openjdk version "11.0.2" 2019-01-15\' >&2; exit 1', "is Java 11.0.2"),
    ('echo \'java version "1.8.0_392"\' >&2; exit 1', "is Java 1.8.0_392"),
])
def test_a_missing_or_old_java_is_named(script, message):
    if script:
        Path("bin").mkdir()
        Path("bin/java").write_text(f"#!/bin/sh\n{script}\n")
        Path("bin/java").chmod(0o755)
    home = {"JAVA_HOME": os.getcwd()}
    for process in (python("-c", "import support, sysrel; sysrel.run(support.problem())", env=home),
                    python("-m", "sysrel", "--version", env=home)):
        said = printed(process, 1)
        assert message in said and "needs Java 17" in said
