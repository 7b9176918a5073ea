"""A fingerprint of a function, by which a change is noticed before its runs are mixed with those of another."""
import dis
import functools
import hashlib
import inspect
import numbers
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from ._calls import Function

_LENGTH = 16


class _Name(NamedTuple):
    """A variable and an attribute are two things, even where they are spelt alike."""

    name: str
    is_attribute: bool


def digest(function: Function) -> str:
    """Covers its code, the functions and classes of its module that it uses, and the immutable values that they read.

    It leaves out what that code assigns to, and anything mutable: that may as well be a counter, a cache or a log.
    """
    parts = _Parts()
    parts.add(function, None)
    values = [f"{name}={value}" for name, value in parts.values if name not in parts.assigned]
    return hashlib.sha256("\n".join(parts.code + values).encode(errors="backslashreplace")).hexdigest()[:_LENGTH]


class _Parts:
    def __init__(self) -> None:
        self.code: list[str] = []
        self.values: list[tuple[_Name, str]] = []
        self.assigned: set[_Name] = set()
        self._seen: list[Any] = []

    def add(self, thing: Any, module: str | None) -> None:
        """Adds a function, class or instance that is defined in this module, or with None in any; and what it wraps."""
        if inspect.ismodule(thing) or any(thing is seen for seen in self._seen):
            return
        self._seen.append(thing)
        kind = thing if isinstance(thing, (type, FunctionType)) else type(thing)
        if isinstance(thing, functools.partial):
            self._add_values({"arguments": thing.args} | thing.keywords, False, None)
        elif isinstance(thing, FunctionType) and module in (None, thing.__module__):
            self._add_function(thing)
        elif module in (None, kind.__module__) and kind.__module__ != "builtins":
            self._add_values(getattr(thing, "__dict__", {}), True, kind.__module__)
            for parent in thing.__bases__ if isinstance(thing, type) else (kind,):
                self.add(parent, kind.__module__)
        for wrapped in _wrapped(thing):
            self.add(wrapped, module)

    def _add_function(self, function: FunctionType) -> None:
        read_globals = {}
        for code in _nested(function.__code__):
            constants = [_text(each) for each in code.co_consts if each is not function.__doc__]
            self.code.append(repr([code.co_code, code.co_names, code.co_varnames, constants]))
            for step in dis.get_instructions(code):
                if step.opname == "LOAD_GLOBAL":
                    read_globals[step.argval] = function.__globals__.get(step.argval)
                elif step.opname == "STORE_ATTR" and code.co_name != "__init__":
                    self.assigned.add(_Name(step.argval, True))
                elif step.opname == "STORE_GLOBAL" or step.opname == "STORE_DEREF" and step.argval in code.co_freevars:
                    self.assigned.add(_Name(step.argval, False))
        closure = dict(_closure(function))
        for value in filter(inspect.isfunction, closure.values()):
            # As with a decorator's wrapper, whose closure holds the function of another module that does the work.
            self.add(value, None)
        defaults = {"defaults": function.__defaults__} | (function.__kwdefaults__ or {})
        self._add_values(read_globals | closure | defaults, False, function.__module__)

    def _add_values(self, values: Mapping[str, Any], are_attributes: bool, module: str | None) -> None:
        for name, value in values.items():
            text = _text(value)
            if text is None:
                self.add(value, module)
            elif not name.startswith("__"):
                self.values.append((_Name(name, are_attributes), text))


def _wrapped(thing: Any) -> list[Any]:
    if isinstance(thing, functools.partial):
        return [thing.func]
    if inspect.ismethod(thing):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, property):
        return [thing.fget]
    if isinstance(thing, (staticmethod, classmethod)):
        return [thing.__func__]
    # Decorators leave the first, and numpy.vectorize the second.
    return [each for name in ("__wrapped__", "pyfunc") if callable(each := inspect.getattr_static(thing, name, None))]


def _closure(function: FunctionType) -> Iterator[tuple[str, Any]]:
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        try:
            yield name, cell.cell_contents
        except ValueError:
            continue  # Its variable has not been assigned yet.


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _text(value: Any) -> str | None:
    """That of an immutable value, which is the same in every process; None for any other."""
    if isinstance(value, (numbers.Number, str, bytes, PurePath)):
        return str(value)
    if isinstance(value, tuple):
        return str([_text(each) for each in value])
    if isinstance(value, frozenset):
        return str(sorted(str(_text(each)) for each in value))
    return None
