"""Turns a problem's Python objects into JSON. Java checks all the rest."""
import json
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from typing import Any

from . import _models, _scipy, _values
from ._bridge import Message
from ._calls import Function
from ._errors import BadInput

StrPath = str | os.PathLike[str]
Problem = StrPath | Mapping[str, Any]

# As in a problem file. It also ends a structure that contains itself.
_DEEPEST = 50


@dataclass(frozen=True)
class Stated:
    """A problem as Java takes it, and the functions that stay here."""

    source: Message
    functions: dict[str, Function]


def state(problem: Problem, changes: Mapping[str, Any] | None, seed: int | None) -> Stated:
    source: Message = {"file": None, "document": None, "directory": os.getcwd(), "overrides": overrides(changes),
                       "seed": None if seed is None else whole(seed, "seed", -2 ** 63, 2 ** 63 - 1)}
    if isinstance(problem, (str, os.PathLike)):
        return Stated(source | {"file": os.path.abspath(problem)}, {})
    if not isinstance(problem, Mapping):
        raise BadInput.at("problem", f"must be a path or a mapping; got {type(problem).__name__}")
    document = dict(problem)
    functions: dict[str, Function] = {}
    if isinstance(models := problem.get("models"), Mapping):
        known = _value_names(problem) | _value_names(changes or {})
        document["models"] = dict(models)
        for name, model in models.items():
            if callable(model):
                raise BadInput.at(f"models.{name}", 'must be a mapping, such as {"function": f, "outputs": ["y"]}')
            if isinstance(model, Mapping) and "function" in model:
                document["models"][name] = _models.describe(f"models.{name}", model, known)
                functions[name] = model["function"]
    return Stated(source | {"document": json.dumps(_plain(document, []))}, functions)


def overrides(changes: Mapping[str, Any] | None) -> list[str]:
    """As the command's `--set` takes them."""
    if not isinstance(changes, Mapping | None):
        raise BadInput.at("set", f'must be a mapping, such as {{"analysis.accuracy": 0.05}}; got {changes!r}')
    values = {key: _plain(value, str(key).split(".")) for key, value in (changes or {}).items()}
    return [f"{key}={value if isinstance(value, str) else json.dumps(value)}" for key, value in values.items()]


def absolute(path: Any, key: str) -> str:
    if not isinstance(path, (str, os.PathLike)):
        raise BadInput.at(key, f"must be a path; got {type(path).__name__}")
    return str(os.path.abspath(path))


def whole(value: Any, key: str, least: int, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= most:
        raise BadInput.at(key, f"must be a whole number from {least} to {most}; got {value!r}")
    return int(value)


def _value_names(keys: Mapping[str, Any]) -> set[str]:
    """The inputs, constants and variables among a problem's keys, or the keys to set, in any spelling of a section."""
    names: set[str] = set()
    for key, value in keys.items():
        section, *below = str(key).split(".")
        if re.sub(r"[-_\s]", "", section).lower() in ("inputs", "constants", "variables"):
            names.update(below[:1] or (value if isinstance(value, Mapping) else ()))
    return names


def _plain(value: Any, path: list[str]) -> Any:
    key = ".".join(path).replace(".[", "[")
    if len(path) > _DEEPEST:
        raise BadInput.at(path[0], f"may be nested at most {_DEEPEST} deep")
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Real):
        if math.isnan(value):
            raise BadInput.at(key, "must be a number; got nan")
        return float(value) if math.isfinite(value) else str(float(value)).replace("inf", ".inf")
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if _scipy.is_distribution(value):
        return _plain(_scipy.keys(value, key), path)
    are_runs = path[:1] == ["models"] and path[2:] == ["data"]
    if are_runs and (columns := _values.named(value)) and "rows" not in columns:
        return _plain(_runs(columns, key), path)
    if isinstance(value, Mapping):
        return {str(name): _plain(each, path + [str(name)]) for name, each in _spelt_out(value, key).items()}
    if hasattr(value, "columns") and hasattr(value, "to_numpy"):
        return _plain(_matrix(value, key), path)
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), path)
    if isinstance(value, Iterable) and not isinstance(value, (Set, bytes)):
        return [_plain(each, path + [f"[{index}]"]) for index, each in enumerate(value)]
    hint = ". A function belongs under models, and a formula is a string" if callable(value) else ""
    raise BadInput.at(key, f"must be a number, a string, a list or a mapping; got {type(value).__name__}{hint}")


def _spelt_out(mapping: Mapping[Any, Any], key: str) -> Mapping[Any, Any]:
    """A SciPy distribution may stand under `distribution`, beside keys such as `unit` or `weight`."""
    if not _scipy.is_distribution(mapping.get("distribution")):
        return mapping
    own = _scipy.keys(mapping["distribution"], key)
    for name in mapping:
        if name in own and name != "distribution":
            raise BadInput.at(f"{key}.{name}", "is already set by the SciPy distribution")
    return {**mapping, **own}


def _runs(columns: Mapping[Any, Any], key: str) -> dict[str, Any]:
    """A table of earlier runs."""
    table: list[list[float | str | None]] = []
    for name, column in columns.items():
        cells = _values.sequence(column)
        if cells is None or table and len(cells) != len(table[0]):
            raise BadInput.at(f"{key}.{name}", "must be a list with a value for each run, like the other columns")
        table.append([_cell(each) for each in cells])
    return {"columns": list(columns), "rows": list(zip(*table))}


def _cell(value: Any) -> float | str | None:
    """None means a crashed run, so only a cell with no value becomes None. Java refuses text where it needs numbers."""
    if (number := _values.number(value)) is not None:
        return number if math.isfinite(number) else None
    return None if value is None or type(value).__name__ == "NAType" else str(value).strip() or None


def _matrix(frame: Any, key: str) -> Any:
    if any(isinstance(label, str) for label in frame.columns):
        raise BadInput.at(key, "must not be a data frame, whose labels would be ignored. Give a matrix as an array in "
                               "the order of its inputs, and `data` as one frame")
    return frame.to_numpy()
