"""Studies on this machine."""
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _models, _problem, _result
from ._bridge import Message
from ._calls import Function
from ._problem import Problem, StrPath
from ._result import Result
from ._task import Task

_MOST_WORKERS = 10_000


def run(problem: Problem, *, workers: int | None = None, seed: int | None = None,
        set: Mapping[str, Any] | None = None, out: StrPath | None = None, progress: bool = True) -> Result:
    """Runs a whole study. After Ctrl-C or a crash, `resume` carries it on.

    Args:
        problem: A problem file, or a mapping with such a file's keys.
        workers: Model runs at once. By default 1, or the batch of an asynchronous study.
        seed: In place of `analysis.seed`.
        set: Keys to change, as in `{"analysis.accuracy": 0.05}`.
        out: The run folder, which must be new or empty. By default a new one under `runs`.
        progress: Whether to show the progress.

    Raises:
        BadInput: The problem breaks a rule.
        StudyFailed: The study could not go on, as when all first runs of a model fail.
    """
    stated = _problem.state(problem, set, seed)
    request = {"type": "Run", "problem": stated.source, "destination": destination(out), "workers": slots(workers)}
    return _result.ended(_perform(request, stated.functions, progress))


def resume(folder: StrPath | Result, *, functions: Mapping[str, Function] | None = None, workers: int | None = None,
           set: Mapping[str, Any] | None = None, progress: bool = True) -> Result:
    """Carries on a study, and repeats no finished run.

    Args:
        folder: Its run folder, or its result.
        functions: By model. One is needed only if it has no global name here, and the study began in another process.
        workers: Model runs at once.
        set: Settings to change, as in `{"analysis.maxEvaluations": 800}`.
        progress: Whether to show the progress.
    """
    folder = _problem.absolute(folder.folder if isinstance(folder, Result) else folder, "folder")
    found, changed = _models.recall(Path(folder), functions or {})
    overrides = _problem.overrides(changed) + _problem.overrides(set)
    request = {"type": "Resume", "folder": folder, "overrides": overrides, "workers": slots(workers)}
    return _result.ended(_perform(request, found, progress))


def load(folder: StrPath) -> Result:
    """The result so far in a run folder. It runs nothing."""
    return Result(Task({"type": "Load", "folder": _problem.absolute(folder, "folder")}).perform())


def destination(out: StrPath | None) -> Message:
    return {"out": None if out is None else _problem.absolute(out, "out"), "directory": os.getcwd()}


def slots(workers: int | None) -> int | None:
    return None if workers is None else _problem.whole(workers, "workers", 1, _MOST_WORKERS)


def _perform(request: Message, functions: Mapping[str, Function], progress: bool) -> Any:
    task = Task(request, functions, progress)
    try:
        return task.perform()
    finally:
        if task.folder and functions:
            _models.remember(task.folder, functions)
