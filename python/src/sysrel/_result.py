"""What a study found."""
import copy
import html
import warnings
from pathlib import Path
from typing import Any, NamedTuple

from . import _tables
from ._bridge import Message
from ._errors import BadInput, NotConverged, SysrelError
from ._tables import Table
from ._task import Task

Interval = tuple[float, float]


class Prediction(NamedTuple):
    """A surrogate at some points. Each table has a row for each point and a column for each output."""

    mean: Table
    std: Table


class Sizing(NamedTuple):
    """The value of the varied constant that just meets the target. An end of its interval may be open."""

    constant: str
    value: float
    interval: tuple[float | None, float | None]
    met_above: bool


class Exceedance(NamedTuple):
    """The value that a quantity exceeds with a probability. It may be unknown, and an end of its interval open."""

    value: float | None
    interval: tuple[float | None, float | None]


class Result:
    """A study's result. `result[field]` gives any field of the command's JSON, such as "modes" or "sensitivity"."""

    def __init__(self, view: Message) -> None:
        self._view = view
        fields = view["result"]
        self.name: str = fields["name"]
        self.seed: int = fields["seed"]
        self.status: str = fields["status"]
        self.converged: bool = self.status == "converged"
        self.pf: float = _or(fields["pf"], "nan")
        self.pf_interval: Interval = (fields["pfInterval"][0], fields["pfInterval"][1])
        self.beta: float = _or(fields["beta"], {0: "inf", 1: "-inf"}.get(fields["pf"], "nan"))
        self.beta_interval: Interval = (_beta(fields["betaInterval"][0], self.pf_interval[1]),
                                        _beta(fields["betaInterval"][1], self.pf_interval[0]))
        self.verdict: str | None = fields.get("verdict")
        size = fields.get("sizing")
        self.sizing: Sizing | None = size and Sizing(
            size["constant"], size["value"], (size["interval"][0], size["interval"][1]), size["metAbove"])
        found = fields.get("exceedance")
        self.exceedance: Exceedance | None = found and Exceedance(
            found["value"], (found["interval"][0], found["interval"][1]))
        self.importance: dict[str, float] = dict(fields["importance"])
        self.evaluation_count: int = fields["evaluations"]["total"]
        self.iterations: int = fields["iterations"]
        self.warnings: list[str] = list(fields["warnings"])
        self.submitted_by: str | None = view["submittedBy"]
        self.folder: Path | None = Path(view["folder"]) if view["folder"] else None

    def __getitem__(self, field: str) -> Any:
        return copy.deepcopy(self._view["result"][field])

    def __contains__(self, field: str) -> bool:
        return field in self._view["result"]

    def to_dict(self) -> dict[str, Any]:
        """The object that `sysrel run --json` prints."""
        return dict(copy.deepcopy(self._view["result"]))

    def evaluations(self, model: str | None = None) -> Table:
        """The runs of a model or learned limit state, which need not be named if it is the only one."""
        return _tables.of_runs(self._runs(model))

    def history(self) -> Table:
        """The estimate after each iteration."""
        return _tables.of_csv(self._view["history"])

    def curve(self) -> Table:
        """Pf and beta at each value of the varied constant."""
        if self._view["curve"] is None:
            raise SysrelError("This study has no curve. One comes with the problem's key `vary`.")
        return _tables.of_csv(self._view["curve"])

    def predict(self, model: str, points: Any) -> Prediction:
        """The mean and standard deviation of a model's surrogate, in the outputs' own units.

        The points are a data frame, a mapping of columns, a list of mappings, or rows in the order of the inputs.
        """
        if self.folder is None:
            raise SysrelError("Predictions need the study's folder, which Pipeline.watch writes.")
        runs = self._runs(model)
        columns, rows = _tables.points(points, runs["inputs"])
        predicted = Task({"type": "Predict", "folder": str(self.folder), "startedAt": self._view["startedAt"],
                          "model": runs["name"], "columns": columns, "points": rows}).perform()
        index = getattr(points, "index", None) if hasattr(points, "columns") else None
        mean, std = ({output["name"]: [float(value) for value in output[moment]] for output in predicted}
                     for moment in ("mean", "deviation"))
        return Prediction(_tables.table(mean, index), _tables.table(std, index))

    def __repr__(self) -> str:
        return str(self._view["summary"]).strip()

    def _repr_html_(self) -> str:
        report = f"<p>Report: <code>{html.escape(str(self.folder / 'report.html'))}</code></p>" if self.folder else ""
        return f'<pre style="white-space: pre-wrap">{html.escape(repr(self))}</pre>{report}'

    def _runs(self, model: str | None) -> Message:
        tables: dict[str, Message] = {runs["name"]: runs for runs in self._view["evaluations"]}
        if model is None and len(tables) == 1:
            return next(iter(tables.values()))
        if model is None or model not in tables:
            raise BadInput.at("model", f"must be one of {list(tables)}; got {model!r}")
        return tables[model]


class StudyFailed(SysrelError):
    """A study could not go on. `result` has its runs so far, and the folder to resume."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message, result)
        self.result = result

    def __str__(self) -> str:
        return str(self.args[0])


def ended(view: Message) -> Result:
    """The result of a study that has just ended. A caller who reads only `pf` must still hear if it is unsound."""
    result = Result(view)
    if result.status == "failed":
        raise StudyFailed("\n".join(result.warnings[:1] + [f"The study's folder is {result.folder}."]), result)
    if not result.converged:
        warnings.warn(" ".join([f"The study ended as {result.status}."] + result.warnings[:1]), NotConverged, 3)
    return result


def _or(value: float | None, otherwise: str) -> float:
    return float(otherwise if value is None else value)


def _beta(value: float | None, pf: float) -> float:
    """JSON has no infinity, so its sign comes from Pf."""
    return _or(value, "inf" if pf == 0 else "-inf")
