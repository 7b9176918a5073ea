"""Tables as pandas data frames, or without pandas as dicts of columns."""
import csv
import io
import json
import math
from collections.abc import Mapping
from typing import Any

from . import _values
from ._bridge import Message
from ._errors import BadInput

Table = Any
"""A `pandas.DataFrame` if pandas is installed, and otherwise a `dict` of lists. Both give a column by its name."""


def table(columns: dict[str, list[Any]], index: Any = None) -> Table:
    try:
        import pandas
    except ImportError:
        return columns
    return pandas.DataFrame(columns, index=index)


def of_csv(text: str) -> Table:
    """For a table of numbers and truth values, whose cells are JSON."""
    header, *rows = csv.reader(io.StringIO(text))
    return table({name: [json.loads(row[k] or "NaN") for row in rows] for k, name in enumerate(header)})


def of_runs(runs: Message) -> Table:
    """A crashed run's outputs are NaN."""
    outputs = range(len(runs["inputs"]), len(runs["inputs"]) + len(runs["outputs"]))
    return table({name: [math.nan if row[k] is None and k in outputs else row[k] for row in runs["sheet"]["rows"]]
                  for k, name in enumerate(runs["sheet"]["header"])})


def points(given: Any, inputs: list[str]) -> tuple[list[str], list[list[float]]]:
    """The names and rows of points, in any of the forms that `Result.predict` takes."""
    if (columns := _values.named(given)) is not None:
        return _from_columns(columns, inputs)
    # Until each row has been asked for its names, it must stay as it is.
    rows = list(given) if isinstance(given, (list, tuple)) else _values.sequence(given)
    if rows is None:
        raise BadInput.at("points", f"must be rows or columns of numbers for {', '.join(inputs)}; got {given!r}")
    if rows and all(_values.sequence(row) is None and _values.named(row) is None for row in rows):
        rows = [[value] for value in rows] if len(inputs) == 1 else [rows]
    by_name = [parts for parts in map(_values.named, rows) if parts is not None]
    if by_name:
        names = [name for name in inputs if any(name in parts for parts in by_name)]
        return names, [_numbers([(_values.named(row) or {}).get(name) for name in names]) for row in rows]
    return inputs, [_numbers(_values.sequence(row) or [row]) for row in rows]


def _from_columns(given: Mapping[Any, Any], inputs: list[str]) -> tuple[list[str], list[list[float]]]:
    """One number stands for a whole column of it."""
    columns = {name: _values.sequence(given[name]) for name in inputs if name in given}
    lengths = {len(column) for column in columns.values() if column is not None} or {1}
    if len(lengths) > 1:
        raise BadInput.at("points", f"must have equally long columns; got {sorted(lengths)} values")
    count = lengths.pop()
    filled = [[given[name]] * count if column is None else column for name, column in columns.items()]
    return list(columns), [_numbers([column[row] for column in filled]) for row in range(count)]


def _numbers(row: list[Any]) -> list[float]:
    numbers = [number for number in map(_values.number, row) if number is not None]
    if len(numbers) < len(row):
        raise BadInput.at("points", f"must have a number for each input; got {row!r:.200}")
    return numbers
