"""Calls a model's function, and turns whatever comes of it into an answer for Java."""
import signal
import subprocess
import traceback
from collections.abc import Callable, Mapping
from typing import Any

from . import _values
from ._bridge import Message
from ._errors import Unavailable

Function = Callable[..., Any]

# Java keeps 4,000 characters of an error. Of a traceback, the end says most.
_LONGEST_HEADLINE = 500
_LONGEST_TRACEBACK = 3_300


class _BadReturn(Exception):
    """A function gave something other than its outputs."""


def answer(functions: Mapping[str, Function], call: Message) -> Message:
    if call["model"] not in functions:
        return failure(call, "it has no function in this Python process", unavailable=True)
    try:
        outputs = _numbers(functions[call["model"]](**call["inputs"]), call["outputs"])
        return {"type": "Answer", "call": call["call"], "outputs": outputs, "error": "", "unavailable": False}
    except Unavailable as error:
        return failure(call, str(error), unavailable=True)
    except _BadReturn as error:
        return failure(call, str(error))
    except (Exception, SystemExit) as error:
        if isinstance(error, SystemExit) and _raised_by_signal(error):
            raise
        return failure(call, _describe(error), unavailable=_solver_was_interrupted(error))


def failure(call: Message, error: str, unavailable: bool = False) -> Message:
    return {"type": "Answer", "call": call["call"], "outputs": None, "error": error, "unavailable": unavailable}


def _raised_by_signal(error: SystemExit) -> bool:
    """A program that is told to end may do so from a handler in the midst of a run. The point is not to blame."""
    handler = getattr(signal.getsignal(signal.SIGTERM), "__code__", None)
    return any(frame.f_code is handler for frame, _ in traceback.walk_tb(error.__traceback__))


def _solver_was_interrupted(error: BaseException) -> bool:
    """Ctrl-C reaches a solver even where its study runs in a thread, which never hears of it. A shell adds 128."""
    return (isinstance(error, subprocess.CalledProcessError)
            and error.returncode in (-signal.SIGINT, 128 + signal.SIGINT))


def _describe(error: BaseException) -> str:
    headline = f"{type(error).__name__}: {error}".strip()[:_LONGEST_HEADLINE]
    below_ours = error.__traceback__.tb_next if error.__traceback__ else None
    trace = "".join(traceback.format_exception(type(error), error, below_ours)).rstrip()
    return f"{headline}\n{trace if len(trace) <= _LONGEST_TRACEBACK else '...' + trace[-_LONGEST_TRACEBACK:]}"


def _numbers(returned: Any, outputs: list[Message]) -> list[float]:
    numbers: list[float] = []
    for output, value in zip(outputs, _by_output(returned, [output["name"] for output in outputs])):
        name, length = output["name"], output["length"]
        elements = [value] if length is None else _values.vector(value) or []
        if len(elements) != (length or 1):
            raise _BadReturn(f"the output {name} must be a list of {length} numbers; got {_shown(value)}")
        for element in elements:
            if (number := _values.number(element)) is None:
                raise _BadReturn(f"the output {name} must be a real number; got {_shown(element)}")
            numbers.append(number)
    return numbers


def _by_output(returned: Any, names: list[str]) -> list[Any]:
    if (parts := _values.named(returned)) is not None:
        for name in names:
            if name not in parts:
                raise _BadReturn(f"the output {name} is missing; the function returned the keys {_shown(list(parts))}")
        return [parts[name] for name in names]
    values = [returned] if len(names) == 1 else _values.vector(returned)
    if values is None or len(values) != len(names):
        raise _BadReturn(f"the function must return {', '.join(names)}, in this order or by name; "
                         f"got {_shown(returned)}")
    return values


def _shown(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= _LONGEST_HEADLINE else text[:_LONGEST_HEADLINE] + "..."
