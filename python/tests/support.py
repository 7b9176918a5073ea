"""A small problem with a known answer, and ways to watch processes."""
import math
import os
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXACT = math.erfc(2.5 / math.sqrt(2)) / 2


def plane(a, b):
    return math.exp((0.6 * a + 0.8 * b) / 5)


def problem(function=plane, analysis=None, **keys):
    normal = {"distribution": "normal", "mean": 0, "std": 1}
    return {"inputs": {"a": normal, "b": normal},
            "models": {"m": {"function": function, "outputs": ["y"], **keys}},
            "limitStates": {"g": "exp(0.5) - m.y"},
            "analysis": {"cov": 0.05, "accuracy": 0.2, **(analysis or {})}}


def named(name, function):
    """The problem with another name for its model, which on a pipeline gives that a queue of its own."""
    return problem() | {"models": {name: problem(function)["models"]["m"]},
                        "limitStates": {"g": f"exp(0.5) - {name}.y"}}


def holds(result):
    return result.converged and result.pf_interval[0] <= EXACT <= result.pf_interval[1]


def python(*arguments, **options):
    """Starts another Python, which can import this module."""
    path = os.pathsep.join([str(Path(__file__).parent), os.environ.get("PYTHONPATH", "")])
    environment = {**os.environ, "PYTHONPATH": path, **options.pop("env", {})}
    return subprocess.Popen([sys.executable, *map(str, arguments)], env=environment, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)


def printed(process, status=0):
    out, err = process.communicate(timeout=150)
    assert process.returncode == status, out + err
    return out if status == 0 else err


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def parents():
    """The parent of each process that has not ended."""
    table = subprocess.run(["ps", "-A", "-o", "pid=,ppid=,stat="], capture_output=True, text=True, check=True).stdout
    return {int(pid): int(parent) for pid, parent, state in map(str.split, table.splitlines()) if state[0] != "Z"}


def children(pid):
    return {child for child, parent in parents().items() if parent == pid}
