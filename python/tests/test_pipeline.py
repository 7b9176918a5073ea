import io
import os
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sysrel
from support import holds, plane, problem, until

pytestmark = pytest.mark.skipif("SYSREL_SERVER" not in os.environ, reason="needs `sysrel up`, named in SYSREL_SERVER")


def test_a_function_is_served_and_gives_the_result_of_run(monkeypatch):
    pipeline = sysrel.Pipeline(os.environ["SYSREL_SERVER"])
    gate = Path("gate").resolve()

    def gated(a, b):
        until(gate.exists)
        return plane(a, b)
    stated = problem() | {"models": {"served": problem(gated)["models"]["m"]},
                          "limitStates": {"g": "exp(0.5) - served.y"}}
    study = pipeline.submit(stated)
    with pipeline.serve(stated, workers=2):
        assert pipeline.status(study).status == "running"
        gate.touch()
        result = pipeline.watch(study)
    assert holds(result) and result.to_dict() == sysrel.run(stated).to_dict()
    assert result.predict("served", [1.5, 2]).mean["y"][0] == pytest.approx(plane(1.5, 2), rel=0.02)

    unserved = pipeline.submit(stated)
    monkeypatch.setattr("sys.stderr", log := io.StringIO())
    with pytest.warns(sysrel.NotConverged, match="cancelled"), ThreadPoolExecutor() as threads:
        threads.submit(pipeline.watch, unserved)
        try:
            until(lambda: "waiting for a worker for model served" in log.getvalue())
        finally:
            pipeline.cancel(unserved)
    pipeline.delete(unserved)
    with pytest.raises(sysrel.BadInput, match="has been deleted"):
        pipeline.status(unserved)


def test_a_worker_refuses_a_closure_with_other_data_and_the_user_hears_why(capsys):
    pipeline = sysrel.Pipeline(os.environ["SYSREL_SERVER"])
    calls = []

    def scaled(settings):
        def model(a, b):
            calls.append(a)
            return settings["scale"] * plane(a, b)
        return problem() | {"models": {"scaled": problem(model)["models"]["m"]},
                            "limitStates": {"g": "exp(0.5) - scaled.y"}}
    stated, key = scaled({"scale": 1}), str(uuid.uuid4())
    with pipeline.serve(scaled({"scale": 2}), workers=2):
        study = pipeline.submit(stated, idempotency_key=key)
        until(lambda: "the model scaled is not the study's" in str(pipeline.status(study)))
        # The server hears of a new worker's slots a moment after it begins to serve.
        until(lambda: pipeline.submit(stated, idempotency_key=key) == study
              and "Use analysis.batch=2" in capsys.readouterr().err)
        pipeline.cancel(study)
    assert calls == []


def test_a_problem_with_nothing_to_serve_is_refused():
    with pytest.raises(sysrel.BadInput, match="no function"):
        sysrel.Pipeline().serve({"inputs": problem()["inputs"], "limitStates": {"g": "3 - a"}})


def test_an_empty_id_is_refused():
    with pytest.raises(sysrel.BadInput, match="id is empty"):
        sysrel.Pipeline().delete("")
