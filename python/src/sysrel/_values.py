"""Reads the containers of Python, NumPy and pandas alike. What has names is read by them, and never by its order."""
import dataclasses
from collections.abc import Mapping, Set
from typing import Any


def named(value: Any) -> Mapping[Any, Any] | None:
    """Its parts by name; None if they have none. The row and column numbers of pandas are no names."""
    if isinstance(value, Mapping):
        return value
    if hasattr(value, "_asdict"):
        return dict(value._asdict())
    if dataclasses.is_dataclass(value):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    names = getattr(getattr(value, "dtype", None), "names", None) or (value.keys() if hasattr(value, "keys") else ())
    return {name: value[name] for name in names} if any(isinstance(name, str) for name in names) else None


def sequence(value: Any) -> list[Any] | None:
    """Its elements, or its rows; None for one value, and for what has no order of values."""
    value = _native(value)
    if isinstance(value, (str, bytes, Mapping, Set)):
        return None
    try:
        iterator = iter(value)
    except TypeError:
        return None
    return list(iterator)


def vector(value: Any) -> list[Any] | None:
    """Like `sequence`, but a table of one row gives that row's elements."""
    elements = sequence(value)
    return (sequence(elements[0]) or elements) if elements and len(elements) == 1 else elements


def number(value: Any) -> float | None:
    """Its value, if it is a real number or a sequence of just one."""
    elements = sequence(value)
    if elements is not None:
        return number(elements[0]) if len(elements) == 1 else None
    value = _native(value)
    return float(value) if hasattr(value, "__float__") and not isinstance(value, complex) else None


def _native(value: Any) -> Any:
    """To iterate a data frame gives its labels; and NumPy would make floats of its strings and complex numbers."""
    value = value.to_numpy() if hasattr(value, "to_numpy") else value
    return value.tolist() if hasattr(value, "tolist") else value
