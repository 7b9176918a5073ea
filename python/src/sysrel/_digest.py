"""A fingerprint of a function, by which a change is noticed before its runs are mixed with those of another."""
import dis
import functools
import hashlib
import inspect
import numbers
from collections.abc import Iterator
from types import CodeType, FunctionType
from typing import Any

from ._calls import Function

_LENGTH = 16


def digest(function: Function) -> str:
    """Covers its code, that of the functions of its module that it calls, and the numbers and strings that they read.

    It leaves out what those functions assign to, and anything mutable: that may as well be a counter, a cache or a log.
    """
    parts = _Parts()
    parts.add_callable(function)
    values = [f"{name}={value}" for name, value in parts.values if name not in parts.assigned]
    return hashlib.sha256("\n".join(parts.code + values).encode(errors="backslashreplace")).hexdigest()[:_LENGTH]


class _Parts:
    def __init__(self) -> None:
        self.code: list[str] = []
        self.values: list[tuple[str, str]] = []
        self.assigned: set[str] = set()
        self._seen: list[Any] = []

    def add_callable(self, function: Any, owner: Any = None) -> None:
        if any(function is seen for seen in self._seen):
            return
        self._seen.append(function)
        if isinstance(function, functools.partial):
            self._add_values({"partial": function.args} | function.keywords, None)
            self.add_callable(function.func)
        elif inspect.ismethod(function):
            self.add_callable(function.__func__, function.__self__)
        elif isinstance(function, FunctionType):
            self._add_function(function, owner)
        elif isinstance(type(function).__call__, FunctionType):
            self.add_callable(type(function).__call__, function)
        else:
            self.code.append(getattr(function, "__qualname__", type(function).__qualname__))
        if hasattr(function, "__wrapped__"):
            self.add_callable(function.__wrapped__)

    def _add_function(self, function: FunctionType, owner: Any) -> None:
        read: dict[str, Any] = {"defaults": function.__defaults__} | (function.__kwdefaults__ or {})
        for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
            try:
                read[name] = cell.cell_contents
            except ValueError:
                continue  # Its variable has not been assigned yet.
        for code in _nested(function.__code__):
            self.code += [code.co_code.hex(), repr(code.co_names), repr([_plain(each) for each in code.co_consts])]
            for step in dis.get_instructions(code):
                if step.opname in ("STORE_GLOBAL", "STORE_ATTR") or (
                        step.opname == "STORE_DEREF" and step.argval in code.co_freevars):
                    self.assigned.add(step.argval)
                elif step.opname == "LOAD_GLOBAL":
                    read[step.argval] = function.__globals__.get(step.argval)
                elif step.opname in ("LOAD_ATTR", "LOAD_METHOD") and owner is not None:
                    read["self." + step.argval] = inspect.getattr_static(owner, step.argval, None)
        self._add_values(read, function, owner)

    def _add_values(self, read: dict[str, Any], reader: FunctionType | None, owner: Any = None) -> None:
        for name, value in read.items():
            if isinstance(value, FunctionType) and (
                    reader is None or value.__module__ == reader.__module__ or name in reader.__code__.co_freevars):
                self.add_callable(value, owner if name.startswith("self.") else None)
            elif (text := _plain(value)) is not None:
                self.values.append((name.removeprefix("self."), text))


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _plain(value: Any) -> str | None:
    """The text of an immutable value, which is the same in every process."""
    if isinstance(value, (numbers.Number, str, bytes)):
        return str(value)
    if isinstance(value, tuple):
        return str([_plain(each) for each in value])
    if isinstance(value, frozenset):
        return str(sorted(str(_plain(each)) for each in value))
    return None
