"""Tables as pandas data frames, or without pandas as dicts of columns."""
import csv
import io
import json
import math
from collections.abc import Mapping
from typing import Any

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
    """Like a run folder's CSV file, it leaves out lost runs, which would pass for crashes."""
    rows = [row for row in runs["rows"] if not row.get("lost")]
    columns = {name: [row["inputs"][k] for row in rows] for k, name in enumerate(runs["inputs"])}
    for k, name in enumerate(runs["outputs"]):
        columns[name] = [row["outputs"][k] if row["outputs"] else math.nan for row in rows]
    for field in ("purpose", "iteration", "seconds", "error"):
        name = field
        while name in columns:
            name = "run " + name
        columns[name] = [row.get(field) for row in rows]
    return table(columns)


def points(given: Any, inputs: list[str]) -> tuple[list[str], list[list[float]]]:
    """The names and rows of points, in any of the forms that `Result.predict` takes."""
    try:
        rows = [] if hasattr(given, "keys") else list(given)
        if rows and all(isinstance(row, Mapping) for row in rows):
            given = {name: [row[name] for row in rows] for name in rows[0]}
        if not hasattr(given, "keys"):
            flat = all(_is_number(row) for row in rows)
            rows = [[row] for row in rows] if flat and len(inputs) == 1 else [rows] if flat and rows else rows
            return inputs, [[float(value) for value in row] for row in rows]
        names = [name for name in inputs if name in given.keys()]
        count = next((len(given[name]) for name in names if not _is_number(given[name])), 1)
        columns = [[given[name]] * count if _is_number(given[name]) else given[name] for name in names]
        return names, [[float(value) for value in row] for row in zip(*columns, strict=True)]
    except (TypeError, ValueError, KeyError) as error:
        raise BadInput.at("points", f"must be rows, or equally long columns, of numbers for {', '.join(inputs)}: "
                                    f"{error!r}") from None


def _is_number(value: Any) -> bool:
    return not hasattr(value, "__len__") or getattr(value, "ndim", 1) == 0
