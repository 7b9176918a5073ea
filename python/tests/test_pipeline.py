import io
import os
import signal
import uuid
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sysrel
from support import holds, named, plane, printed, problem, python, until

pytestmark = pytest.mark.skipif("SYSREL_SERVER" not in os.environ, reason="needs `sysrel up`, named in SYSREL_SERVER")

WORKER = """
import signal, subprocess, sys, threading, traceback
import support, sysrel

def solver(a, b):
    subprocess.run(["sh", "-c", "echo >>started; until [ -e finish ]; do sleep 0.1; done"], check=True)
    return support.plane(a, b)

def announce(study):
    # Only once the main thread sleeps in Worker.wait: a signal sent sooner would interrupt this script's own lines.
    main = threading.main_thread().ident
    support.until(lambda: "_join" in [call.name for call in traceback.extract_stack(sys._current_frames()[main])])
    print(study, flush=True)

signal.signal(signal.SIGINT, signal.default_int_handler)
stated = support.named(sys.argv[1], solver)
pipeline = sysrel.Pipeline()
worker = pipeline.serve(stated)
threading.Thread(target=announce, args=[pipeline.submit(stated)]).start()
worker.wait()
"""


def test_a_function_is_served_and_gives_the_result_of_run(monkeypatch):
    pipeline = sysrel.Pipeline(os.environ["SYSREL_SERVER"])
    gate = Path("gate").resolve()

    def gated(a, b):
        until(gate.exists)
        return plane(a, b)
    stated = named("served", gated)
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
    pipeline = sysrel.Pipeline()

    def scaled(settings):
        def model(a, b):
            Path("called").touch()
            return settings["scale"] * plane(a, b)
        return named("scaled", model)
    stated, key = scaled({"scale": 1}), str(uuid.uuid4())
    with pipeline.serve(scaled({"scale": 2}), workers=2):
        study = pipeline.submit(stated, idempotency_key=key)
        until(lambda: "the model scaled is not the study's" in str(pipeline.status(study)))
        # The server hears of a new worker's slots a moment after it begins to serve.
        until(lambda: pipeline.submit(stated, idempotency_key=key) == study
              and "Use analysis.batch=2" in capsys.readouterr().err)
        pipeline.cancel(study)
    assert not Path("called").exists()


def test_a_served_function_stays_as_it_was_or_is_refused():
    pipeline = sysrel.Pipeline()
    scale = 1

    def model(a, b):
        if Path("crash").exists():
            os._exit(1)
        return scale * plane(a, b)
    stated = named("frozen", model)
    with pipeline.serve(stated):
        study = pipeline.submit(stated)
        scale = 2
        assert holds(pipeline.watch(study))
        Path("crash").touch()
        scale = 1
        study = pipeline.submit(stated)
        scale = 2
        until(lambda: "has changed since `serve`" in str(pipeline.status(study)))
        pipeline.cancel(study)


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGTERM])
def test_a_worker_that_is_told_to_end_finishes_its_run(sent):
    pipeline = sysrel.Pipeline()
    worker = python("-c", WORKER, f"solver{sent.value}", start_new_session=True)
    try:
        study = worker.stdout.readline().strip()
        until(Path("started").exists)
        os.killpg(worker.pid, sent)
        assert any("Finishing 1 running job" in line for line in worker.stderr)
    finally:
        Path("finish").touch()
    printed(worker)
    until(lambda: pipeline.status(study).evaluation_count == 1)
    assert pipeline.status(study)["evaluations"]["failed"] == 0 and Path("started").read_text() == "\n"
    pipeline.cancel(study)


def test_submit_points_out_an_input_that_no_parameter_takes(capsys):
    pipeline = sysrel.Pipeline()
    pipeline.cancel(pipeline.submit(named("misspelt", lambda a, B=0: plane(a, B))))
    assert "reads the input b." in capsys.readouterr().err


def test_a_problem_with_nothing_to_serve_is_refused():
    with pytest.raises(sysrel.BadInput, match="no function"):
        sysrel.Pipeline().serve({"inputs": problem()["inputs"], "limitStates": {"g": "3 - a"}})


def test_an_empty_id_is_refused():
    with pytest.raises(sysrel.BadInput, match="id is empty"):
        sysrel.Pipeline().delete("")
