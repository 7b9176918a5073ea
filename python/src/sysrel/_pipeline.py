"""Studies on a running pipeline."""
from __future__ import annotations

import atexit
import contextlib
import os
import signal
import sys
import threading
import uuid
from collections.abc import Iterator, Mapping
from typing import Any

from . import _problem, _result, _study
from ._bridge import Message
from ._errors import BadInput
from ._problem import Problem, StrPath
from ._result import Result
from ._task import Task

_POLL_SECONDS = 0.1


class Pipeline:
    """A pipeline such as that of `sysrel up`. `url` and `token` default to SYSREL_SERVER and SYSREL_API_TOKEN."""

    def __init__(self, url: str | None = None, *, token: str | None = None) -> None:
        self.url = url or os.environ.get("SYSREL_SERVER") or "http://127.0.0.1:8080"
        self._token = token or os.environ.get("SYSREL_API_TOKEN")

    def submit(self, problem: Problem, *, seed: int | None = None, set: Mapping[str, Any] | None = None,
               idempotency_key: str | None = None) -> str:
        """Starts a study, and gives its id. Its functions and commands stay here, for `serve` to run."""
        source = _problem.state(problem, set, seed).source
        return str(Task(self._request("Submit", problem=source, key=idempotency_key or str(uuid.uuid4()))).perform())

    def watch(self, study: str, *, out: StrPath | None = None, progress: bool = True) -> Result:
        """Follows a study to its end, and writes its run folder. Ctrl-C ends only the watching."""
        request = self._request("Watch", id=study, destination=_study.destination(out))
        return _result.ended(Task(request, progress=progress).perform())

    def status(self, study: str) -> Result:
        """The result so far. Printed, it also says what the study is waiting for."""
        return Result(Task(self._request("Status", id=study)).perform())

    def cancel(self, study: str) -> None:
        """Ends a study, and stops its runs."""
        Task(self._request("Cancel", id=study)).perform()

    def delete(self, study: str) -> None:
        """Deletes a study that has ended."""
        Task(self._request("Delete", id=study)).perform()

    def serve(self, problem: Problem, *, workers: int = 1, set: Mapping[str, Any] | None = None,
              bootstrap: str | None = None, kafka_config: StrPath | None = None,
              topic_prefix: str | None = None) -> Worker:
        """Serves the problem's functions, as they are now, and its commands. Returns once the worker takes jobs.

        Args:
            problem: As it is submitted.
            workers: Model runs at once.
            set: Keys to change.
            bootstrap: A Kafka broker. By default that of `sysrel up`, or else 127.0.0.1:9092.
            kafka_config: A file of Kafka client properties, for TLS and SASL.
            topic_prefix: By default SYSREL_TOPICS_PREFIX, or else "sysrel.".
        """
        stated = _problem.state(problem, set, None)
        prefix = os.environ.get("SYSREL_TOPICS_PREFIX", "sysrel.") if topic_prefix is None else topic_prefix
        request = self._request("Serve", problem=stated.source, workers=_study.slots(workers) or 1, bootstrap=bootstrap,
                                kafkaConfig=kafka_config and os.path.abspath(kafka_config), topicPrefix=prefix)
        return Worker(Task(request, stated.functions))

    def __repr__(self) -> str:
        return f"Pipeline({self.url!r})"

    def _request(self, kind: str, **fields: Any) -> Message:
        if not isinstance(fields.get("id", ""), str):
            raise BadInput.at("study", f"must be the id that `submit` gave; got {fields['id']!r}")
        return {"type": kind, "server": {"url": self.url, "token": self._token}, **fields}


class Worker:
    """What `Pipeline.serve` has started. It ends with `close`, with its `with` block, or with Python."""

    def __init__(self, task: Task) -> None:
        self._task = task
        self._error: BaseException | None = None
        self._ended = threading.Event()
        threading.Thread(target=self._serve, name="sysrel-worker", daemon=True).start()
        atexit.register(self.close)
        try:
            while not task.serving.wait(_POLL_SECONDS) and not self._ended.is_set():
                pass
        except BaseException:
            task.abort()
            raise
        if self._ended.is_set():
            self.close()

    def wait(self) -> None:
        """Serves until Ctrl-C or SIGTERM, and then closes."""
        with self._leaving_on_sigterm():
            with contextlib.suppress(KeyboardInterrupt):
                self._join()
            self.close()

    def close(self) -> None:
        """Takes no more jobs, and waits for those that are running. Ctrl-C leaves them to another worker."""
        atexit.unregister(self.close)
        try:
            self._task.leave()
            self._join()
        except BaseException:
            self._task.abort()
            raise
        error, self._error = self._error, None
        if error:
            raise error

    def __enter__(self) -> Worker:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _serve(self) -> None:
        try:
            self._task.perform()
        except BaseException as error:
            self._error = error
            if self._task.serving.is_set():
                print(f"The worker has stopped: {error}", file=sys.stderr)
        finally:
            self._ended.set()

    @contextlib.contextmanager
    def _leaving_on_sigterm(self) -> Iterator[None]:
        """A handler of the program's own stays in place, and only the main thread can set one."""
        handled = signal.getsignal(signal.SIGTERM) != signal.SIG_DFL
        if handled or threading.current_thread() is not threading.main_thread():
            yield
            return
        signal.signal(signal.SIGTERM, lambda *_: self._task.leave())
        try:
            yield
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)

    def _join(self) -> None:
        while not self._ended.wait(_POLL_SECONDS):
            pass
