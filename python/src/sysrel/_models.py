"""Describes a Python function to Java as a model, and finds it again for a stored study."""
import functools
import inspect
import json
import sys
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from ._calls import Function
from ._digest import digest
from ._errors import BadInput

_REMEMBERED = 100
_by_folder: dict[Path, Mapping[str, Function]] = {}


def describe(key: str, model: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """The model's keys for Java. `known` has the names of the problem's inputs, constants and variables."""
    function = model["function"]
    if not callable(function):
        raise BadInput.at(f"{key}.function", f"must be a function; got {function!r}")
    if inspect.iscoroutinefunction(function):
        raise BadInput.at(f"{key}.function", "must be an ordinary function, not an async one")
    inputs = model["inputs"] if "inputs" in model else _parameters(key, function, known)
    _require_keywords(key, function, inputs)
    return {"type": "function", **model, "function": _name(function), "inputs": inputs, "digest": digest(function)}


def remember(folder: Path, functions: Mapping[str, Function]) -> None:
    _by_folder[folder.resolve()] = functions
    if len(_by_folder) > _REMEMBERED:
        del _by_folder[next(iter(_by_folder))]


def recall(folder: Path, given: Mapping[str, Function]) -> tuple[dict[str, Function], dict[str, str]]:
    """The functions of a stored study, and the keys to set for those that have changed since."""
    if not isinstance(given, Mapping):
        raise BadInput.at("functions", f"must map each model's name to its function; got {given!r}")
    stored = _stored(folder)
    for name in given:
        if name not in stored and (folder / "problem.json").exists():
            raise BadInput.at(f"functions.{name}", f"is not one of this study's function models: {sorted(stored)}")
    functions: dict[str, Function] = {}
    changes: dict[str, str] = {}
    for name, model in stored.items():
        function = given.get(name) or _choose(_find(model["function"]), _by_folder.get(folder.resolve(), {}).get(name))
        if not callable(function):
            raise BadInput.at(f"models.{name}", f"is the function {model['function']}, which is not defined here. "
                                                f"Pass it as functions={{{name!r}: ...}}")
        _require_keywords(f"models.{name}", function, model["inputs"])
        functions[name] = function
        if (current := digest(function)) != model.get("digest"):
            changes[f"models.{name}.digest"] = current
    return functions, changes


def _choose(named: Any, remembered: Function | None) -> Any:
    """A name may since have gone to another function. It is taken only if it differs, as a mended one does."""
    if not callable(named) or named is remembered:
        return remembered
    return named if remembered is None or digest(named) != digest(remembered) else remembered


def _stored(folder: Path) -> dict[str, Any]:
    try:
        models = json.loads((folder / "problem.json").read_bytes()).get("models", {})
        return {name: model for name, model in models.items() if model["type"] == "function"}
    except (OSError, ValueError, LookupError, AttributeError, TypeError):
        # Java says what is wrong with the folder.
        return {}


def _parameters(key: str, function: Function, known: Collection[str]) -> list[str]:
    """A parameter with a default is an input only if the problem has something of its name."""
    bound = function.keywords if isinstance(function, functools.partial) else {}
    signature = _signature(function)
    parameters = signature.parameters.values() if signature else ()
    names = [each.name for each in parameters if each.kind != each.VAR_POSITIONAL and each.name not in bound
             and (each.default is each.empty or each.name in known)]
    if not names or any(each.kind == each.VAR_KEYWORD for each in parameters):
        raise BadInput.at(f"{key}.inputs", "must be given, since the function does not name all its parameters")
    return names


def _require_keywords(key: str, function: Function, inputs: Any) -> None:
    signature = _signature(function)
    if signature and isinstance(inputs, (list, tuple)):
        try:
            signature.bind(**dict.fromkeys(map(str, inputs)))
        except TypeError as error:
            raise BadInput.at(f"{key}.function", f"must take {list(inputs)} by keyword: {error}") from None


def _signature(function: Function) -> inspect.Signature | None:
    try:
        return inspect.signature(function)
    except (TypeError, ValueError):
        return None


def _name(function: Function) -> str:
    """In angle brackets unless it leads back to this very function."""
    name = f"{getattr(function, '__module__', '')}:{getattr(function, '__qualname__', type(function).__name__)}"
    return name if _find(name) is function else f"<{name}>"


def _find(name: str) -> Any:
    """Looks only in modules that are imported already: a name in a run folder must not make Python run other code."""
    module, _, path = name.partition(":")
    found: Any = sys.modules.get(module)
    for part in path.split("."):
        found = getattr(found, part, None)
    return found
