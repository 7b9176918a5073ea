"""The failure probability of a system, with an interval, from few simulator runs.

    result = sysrel.run({
        "inputs": {"load": {"distribution": "gumbel", "mean": 10, "cov": 0.2}},
        "models": {"beam": {"function": beam, "outputs": ["sag"]}},
        "limitStates": {"stiff": "0.03 - beam.sag"},
    })
    print(result.pf, result.pf_interval)
"""
from ._errors import BadInput, JavaError, NotConverged, SysrelError, Unavailable
from ._pipeline import Pipeline, Worker
from ._result import Exceedance, Prediction, Result, Sizing, StudyFailed
from ._study import load, resume, run

__all__ = [
    "BadInput", "Exceedance", "JavaError", "NotConverged", "Pipeline", "Prediction", "Result", "Sizing",
    "StudyFailed", "SysrelError", "Unavailable", "Worker", "load", "resume", "run",
]
