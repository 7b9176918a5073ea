"""Calls a model's function, and turns whatever comes of it into an answer for Java."""
import dataclasses
import signal
import traceback
from collections.abc import Callable, Mapping, Set
from typing import Any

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
        outputs = _values(functions[call["model"]](**call["inputs"]), call["outputs"])
        return failure(call, "") | {"outputs": outputs}
    except Unavailable as error:
        return failure(call, str(error), unavailable=True)
    except _BadReturn as error:
        return failure(call, str(error))
    except (Exception, SystemExit) as error:
        if isinstance(error, SystemExit) and _raised_by_signal(error):
            raise
        return failure(call, _describe(error))


def failure(call: Message, error: str, unavailable: bool = False) -> Message:
    return {"type": "Answer", "call": call["call"], "outputs": None, "error": error, "unavailable": unavailable}


def _raised_by_signal(error: SystemExit) -> bool:
    """A program that is told to end may do so from a handler in the midst of a run. The point is not to blame."""
    handler = getattr(signal.getsignal(signal.SIGTERM), "__code__", None)
    return any(frame.f_code is handler for frame, _ in traceback.walk_tb(error.__traceback__))


def _describe(error: BaseException) -> str:
    headline = traceback.format_exception_only(type(error), error)[-1].strip()[:_LONGEST_HEADLINE]
    below_ours = error.__traceback__.tb_next if error.__traceback__ else None
    trace = "".join(traceback.format_exception(type(error), error, below_ours)).rstrip()
    return f"{headline}\n{trace if len(trace) <= _LONGEST_TRACEBACK else '...' + trace[-_LONGEST_TRACEBACK:]}"


def _values(returned: Any, outputs: list[Message]) -> list[float]:
    values: list[float] = []
    for output, value in zip(outputs, _by_output(returned, outputs)):
        name, length = output["name"], output["length"]
        if length is None:
            values.append(_number(value, name))
        elif len(elements := _sequence(value) or []) == length:
            values += [_number(element, name) for element in elements]
        else:
            raise _BadReturn(f"the output {name} must be a list of {length} numbers; got {_shown(value)}")
    return values


def _by_output(returned: Any, outputs: list[Message]) -> list[Any]:
    """Whatever has names is read by them, and never by its order."""
    names = [output["name"] for output in outputs]
    if hasattr(returned, "_asdict"):
        returned = returned._asdict()
    elif dataclasses.is_dataclass(returned):
        returned = {field.name: getattr(returned, field.name) for field in dataclasses.fields(returned)}
    keys = list(returned.keys()) if hasattr(returned, "keys") else []
    if isinstance(returned, Mapping) or any(isinstance(key, str) for key in keys):
        for name in names:
            if name not in keys:
                raise _BadReturn(f"the output {name} is missing; the function returned the keys {_shown(keys)}")
        return [returned[name] for name in names]
    if len(names) == 1:
        return [returned]
    values = _sequence(returned)
    if values is None or len(values) != len(names):
        raise _BadReturn(f"the function must return {', '.join(names)}, in this order or by name; "
                         f"got {_shown(returned)}")
    return values


def _sequence(value: Any) -> list[Any] | None:
    if isinstance(value, (str, bytes, Mapping, Set)):
        return None
    try:
        iterator = iter(value)
    except TypeError:
        return None
    return list(iterator)


def _number(value: Any, name: str) -> float:
    elements = _sequence(value)
    if elements is not None and len(elements) == 1:
        return _number(elements[0], name)
    # NumPy would parse its strings, and drop an imaginary part with only a warning.
    real = hasattr(value, "__float__") and not isinstance(value, (str, bytes)) and not getattr(value, "imag", 0)
    if elements is None and real:
        return float(getattr(value, "real", value))
    raise _BadReturn(f"the output {name} must be a real number; got {_shown(value)}")


def _shown(value: Any) -> str:
    text = repr(value)
    return text if len(text) <= _LONGEST_HEADLINE else text[:_LONGEST_HEADLINE] + "..."
