"""A fingerprint of a function, by which a change is noticed before its runs are mixed with those of another."""
import argparse
import collections
import dataclasses
import functools
import hashlib
import inspect
import numbers
import sys
from collections.abc import Iterator, Mapping
from pathlib import PurePath
from types import FunctionType, SimpleNamespace
from typing import Any, NamedTuple

from . import _bytecode
from ._bytecode import Name
from ._calls import Function

_LENGTH = 16
_SCALARS = (numbers.Number, str, bytes, PurePath, range)
_CONTAINERS = (tuple, list, collections.deque, dict, set, frozenset)
_NO_MODULE = ""


class _Datum(NamedTuple):
    """A scalar, container or array that the code reads. The module is that whose functions and objects count in it."""

    name: Name
    value: Any
    module: str | None


def digest(function: Function) -> str:
    """Covers its code, the functions and classes of its module that it uses, and the data that they read.

    It leaves out the data that this code itself changes, since that is a counter, a cache or a log.
    """
    parts = _Parts()
    parts.add(function, None)
    parameters = parts.parameters()
    return hashlib.sha256("\n".join(parts.code + parameters).encode(errors="backslashreplace")).hexdigest()[:_LENGTH]


class _Parts:
    def __init__(self) -> None:
        self.code: list[str] = []
        self._data: list[_Datum] = []
        self._assigned: set[Name] = set()
        self._altered: set[Name] = set()
        self._seen: dict[int, Any] = {}

    def add(self, thing: Any, module: str | None) -> None:
        """Adds a function, class or instance that is defined in this module, or with None in any; and what it wraps."""
        if inspect.ismodule(thing) or id(thing) in self._seen:
            return
        self._seen[id(thing)] = thing
        kind = thing if isinstance(thing, (type, FunctionType)) else type(thing)
        if isinstance(thing, functools.partial):
            self._add_values(_bound(thing), False, None)
        elif isinstance(thing, functools.cached_property):
            self._assigned.add(Name(str(thing.attrname), True))
        elif isinstance(thing, FunctionType) and module in (None, thing.__module__):
            self._add_function(thing)
        elif (module in (None, kind.__module__) or _is_record(thing)) and kind.__module__ != "builtins":
            self._add_values(_attributes(thing), True, module or kind.__module__)
            for parent in thing.__bases__ if isinstance(thing, type) else (kind,):
                self.add(parent, kind.__module__)
        for wrapped in _wrapped(thing):
            self.add(wrapped, module)

    def parameters(self) -> list[str]:
        """The data that no code changes."""
        # A container may hold more data, which lengthens the list, and more code, which may change earlier data.
        texts = [(each, self._text(each.value, each.module)) for each in self._data if not self._is_state(each)]
        return [f"{each.name}={text}" for each, text in texts if not self._is_state(each)]

    def _is_state(self, datum: _Datum) -> bool:
        return datum.name in self._assigned or datum.name in self._altered and not isinstance(datum.value, _SCALARS)

    def _add_function(self, function: FunctionType) -> None:
        read_globals: dict[str, Any] = {}
        for code in _bytecode.nested(function.__code__):
            constants = [self._text(each, _NO_MODULE) for each in code.co_consts if each is not function.__doc__]
            self.code.append(repr([code.co_code, code.co_names, code.co_varnames, constants]))
            uses = _bytecode.uses(code)
            read_globals |= {name: function.__globals__.get(name) for name in uses.read_globals}
            self._assigned |= uses.assigned
            self._altered |= uses.altered
        closure = dict(_closure(function))
        for value in filter(inspect.isfunction, closure.values()):
            # As with a decorator's wrapper, whose closure holds the function of another module that does the work.
            self.add(value, None)
        self._add_values(read_globals | closure | _defaults(function), False, function.__module__)

    def _add_values(self, values: Mapping[str, Any], are_attributes: bool, module: str | None) -> None:
        for name, value in list(values.items()):
            if not isinstance(value, _SCALARS + _CONTAINERS) and not _is_array(value):
                self.add(value, module)
            elif not name.startswith("__"):
                self._data.append(_Datum(Name(name, are_attributes), value, module))

    def _text(self, value: Any, module: str | None, within: tuple[int, ...] = ()) -> str:
        """The same in every process. Functions and objects in it have no text, and are added instead."""
        if value is None or isinstance(value, _SCALARS):
            return str(value)
        if id(value) in within:
            return ""
        text = functools.partial(self._text, within=(*within, id(value)))
        if isinstance(value, (set, frozenset)):
            return str(sorted(text(each, _NO_MODULE) for each in list(value)))
        if isinstance(value, dict):
            items = [(text(key, _NO_MODULE), each) for key, each in list(value.items())]
            return str([(key, text(each, module)) for key, each in sorted(items, key=lambda item: item[0])])
        if isinstance(value, _CONTAINERS):
            return str([text(each, module) for each in list(value)])
        if _is_array(value):
            return text(_contents(value), module)
        self.add(value, module)
        return ""


def _is_record(thing: Any) -> bool:
    """Such an object holds the user's settings, wherever its class is defined."""
    return isinstance(thing, (SimpleNamespace, argparse.Namespace)) or dataclasses.is_dataclass(type(thing))


def _attributes(thing: Any) -> dict[str, Any]:
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(type(thing)) else ()
    return {field.name: getattr(thing, field.name, None) for field in fields} | dict(getattr(thing, "__dict__", {}))


def _is_array(value: Any) -> bool:
    """One of NumPy or pandas that is in memory. Neither need be installed."""
    def is_a(module: str, name: str) -> bool:
        return isinstance(value, getattr(sys.modules.get(module), name, ()))
    return (is_a("numpy", "ndarray") and not is_a("numpy", "memmap")
            or is_a("pandas", "DataFrame") or is_a("pandas", "Series"))


def _contents(array: Any) -> Any:
    if hasattr(array, "axes"):
        return [each.to_numpy() for each in (*array.axes, array)]
    if array.dtype.hasobject:
        return array.tolist()
    return str(array.dtype), array.shape, hashlib.sha256(array.tobytes()).hexdigest()


def _wrapped(thing: Any) -> list[Any]:
    if isinstance(thing, (functools.partial, functools.cached_property)):
        return [thing.func]
    if inspect.ismethod(thing):
        return [thing.__func__, thing.__self__]
    if isinstance(thing, property):
        return [thing.fget]
    if isinstance(thing, (staticmethod, classmethod)):
        return [thing.__func__]
    # Decorators leave the first, and numpy.vectorize the second.
    return [each for name in ("__wrapped__", "pyfunc") if callable(each := inspect.getattr_static(thing, name, None))]


def _bound(partial: functools.partial[Any]) -> dict[str, Any]:
    try:
        return dict(inspect.signature(partial.func).bind_partial(*partial.args).arguments) | partial.keywords
    except (TypeError, ValueError):
        return {"arguments": partial.args} | partial.keywords


def _defaults(function: FunctionType) -> dict[str, Any]:
    code = function.__code__
    last_first = zip(reversed(code.co_varnames[:code.co_argcount]), reversed(function.__defaults__ or ()))
    return dict(last_first) | (function.__kwdefaults__ or {})


def _closure(function: FunctionType) -> Iterator[tuple[str, Any]]:
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or ()):
        try:
            yield name, cell.cell_contents
        except ValueError:
            continue  # Its variable has not been assigned yet.
