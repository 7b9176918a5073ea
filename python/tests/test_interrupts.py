import itertools
import json
import os
import signal
import subprocess
import sys
import types
from pathlib import Path

import pytest
import sysrel
from support import children, holds, parents, plane, printed, problem, python, until
from sysrel import _calls

SCRIPT = """
import json, os, signal, sys, time
import support, sysrel

def slow(a, b):
    if os.path.exists("hang") and a < 0 and b < 0:
        open("hanging", "w").close()
        time.sleep(600)
    with open("log", "a") as log:
        print(a, b, file=log)
    return support.plane(a, b)

signal.signal(signal.SIGINT, signal.default_int_handler)
signal.signal(signal.SIGTERM, lambda *_: sys.exit(9))
if os.path.exists("hang"):
    sysrel.run(support.problem(slow), workers=int(sys.argv[1]), out="run")
else:
    print(json.dumps(sysrel.resume("run").to_dict()))
"""


@pytest.mark.parametrize("workers, sent, status", [
    (1, signal.SIGINT, -signal.SIGINT), (3, signal.SIGINT, -signal.SIGINT),
    (1, signal.SIGTERM, 9), (3, signal.SIGKILL, -signal.SIGKILL),
])
def test_a_stopped_study_leaves_no_process_and_resumes_with_no_run_repeated(workers, sent, status):
    Path("script.py").write_text(SCRIPT)
    Path("hang").touch()
    first = python("script.py", workers, start_new_session=True)
    until(lambda: Path("hanging").exists() and Path("log").exists() and (
        workers == 1 or Path("log").read_text().count("\n") == 4))
    started = children(first.pid)
    os.killpg(first.pid, sent)
    said = printed(first, status)
    if sent == signal.SIGKILL:
        until(lambda: not started & set(parents()))
    else:
        assert f'sysrel.resume("{Path("run").resolve()}")' in said
    assert started and not started & set(parents())
    Path("hang").unlink()
    result = json.loads(printed(python("script.py")))
    assert result == sysrel.run(problem()).to_dict()
    assert len(Path("log").read_text().splitlines()) == result["evaluations"]["total"]


def test_a_closure_is_remembered_and_a_changed_one_is_refused():
    def scaled(factor, patience):
        def model(a, b):
            if patience and patience.pop():
                raise KeyboardInterrupt
            return factor * plane(a, b)
        return model
    with pytest.raises(KeyboardInterrupt):
        sysrel.run(problem(scaled(1, [True, False, False])), out="run")
    assert (sysrel.load("run").status, sysrel.load("run").evaluation_count) == ("running", 2)
    with pytest.raises(sysrel.BadInput, match="The function of models.m changed"):
        sysrel.resume("run", functions={"m": scaled(2, [])})
    assert "Use sysrel.resume in Python" in printed(python("-m", "sysrel", "resume", "run"), 2)
    assert "Pass it as functions={'m': ...}" in printed(python("-c", "import sysrel; sysrel.resume('run')"), 1)
    assert holds(sysrel.resume("run"))


def test_a_changed_setting_is_refused_unless_vouched_for():
    settings = {"factor": 1, "threads": 1}
    with pytest.warns(sysrel.NotConverged):
        short = sysrel.run(problem(lambda a, b: settings["factor"] * plane(a, b), {"maxEvaluations": 5}))
    settings["threads"] = 2
    with pytest.raises(sysrel.BadInput, match="The function of models.m changed"):
        sysrel.resume(short, set={"analysis.maxEvaluations": 60})
    assert holds(sysrel.resume(short, set={"analysis.maxEvaluations": 60, "models.m.version": "1"}))


def test_a_study_keeps_its_function_when_another_that_looks_alike_takes_its_name(monkeypatch):
    cell = types.ModuleType("cell")
    monkeypatch.setitem(sys.modules, "cell", cell)
    source = "def model(a, b, factor=itertools.repeat({})): return next(factor) * plane(a, b)"
    vars(cell).update(itertools=itertools, plane=plane)
    exec(source.format(1), vars(cell))
    with pytest.warns(sysrel.NotConverged):
        short = sysrel.run(problem(cell.model, {"maxEvaluations": 5}))
    exec(source.format(1.1), vars(cell))
    assert holds(sysrel.resume(short, set={"analysis.maxEvaluations": 60}))


def test_the_death_of_java_names_the_folder():
    def killing(a, b):
        for bridge in sysrel._bridge._living:
            bridge._process.kill()
        return 1
    with pytest.raises(sysrel.JavaError, match=r"status -9(.|\n)*sysrel.resume\('.*run'\)"):
        sysrel.run(problem(killing), out="run")


def test_an_interrupt_that_the_function_swallows_blames_no_point():
    def tripping(a, b):
        try:
            signal.raise_signal(signal.SIGINT)
        finally:
            os.remove("never written")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            sysrel.run(problem(tripping), out="run")
    finally:
        signal.signal(signal.SIGINT, before)
    assert '"answered"' not in Path("run/journal.jsonl").read_text()


@pytest.mark.parametrize("status, blamed", [(-signal.SIGINT, False), (130, False), (-signal.SIGSEGV, True), (1, True)])
def test_a_solver_that_was_interrupted_blames_no_point(status, blamed):
    def solving():
        raise subprocess.CalledProcessError(status, "solver")
    answer = _calls.answer({"m": solving}, {"call": 1, "model": "m", "inputs": {}, "outputs": []})
    assert answer["outputs"] is None and answer["unavailable"] != blamed
