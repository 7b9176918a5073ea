"""Sees one task through in Java, and does meanwhile what Java asks of Python."""
import contextlib
import queue
import signal
import threading
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from . import _bridge, _calls
from ._bridge import Message
from ._calls import Function
from ._errors import BadInput, JavaError, SysrelError
from ._processes import Processes
from ._progress import Progress

# Waiting in short steps lets Ctrl-C through on Windows.
_POLL_SECONDS = 0.5
# Java gives a study's simulators 30 s to end, and then writes its tables.
_SECONDS_TO_STOP = 60


class Task:
    def __init__(self, request: Message, functions: Mapping[str, Function] | None = None,
                 progress: bool = False) -> None:
        self.folder: Path | None = None
        self.serving = threading.Event()
        self._request = request
        self._functions = functions or {}
        self._progress = Progress(progress)
        self._in_background = request["type"] == "Serve"
        self._workers = 1
        self._leaving = False
        self._bridge = _bridge.acquire()
        self._processes = Processes(self._functions, self._bridge)

    def perform(self) -> Any:
        """The task's value. Whatever interrupts it leaves no process behind, and every finished run in the journal."""
        try:
            self._bridge.send(self._request)
            last = self._converse()
        except BaseException:
            self._interrupt()
            raise
        self._processes.close()
        self._progress.close()
        if last["type"] == _bridge.ENDED:
            with contextlib.closing(self._bridge):
                if self._leaving:
                    return None
                raise self._death()
        if self._in_background:
            self._bridge.close()
        else:
            _bridge.release(self._bridge)
        if last["type"] == "Refused":
            raise BadInput(last["message"], last["key"], last["rule"])
        if last["type"] == "Failed":
            raise SysrelError(last["message"])
        return last["value"]

    def leave(self) -> None:
        """From another thread: lets a worker finish its jobs and end."""
        self._leaving = True
        self._bridge.send({"type": "Stop"})

    def abort(self) -> None:
        """From another thread: ends a worker at once."""
        self._leaving = True
        self._processes.close()
        self._bridge.close()

    def _converse(self) -> Message:
        while True:
            message = self._receive()
            kind = message.get("type")
            if kind in ("Done", "Refused", "Failed", _bridge.ENDED):
                return message
            if kind == "Call":
                self._call(message)
            elif kind == "Abandon":
                self._processes.abandon(message["call"])
            elif kind == "Progress":
                self._progress.show(message["live"], message["logged"])
            elif kind == "Note":
                self._progress.note(message["text"])
            elif kind == "Started":
                self.folder = Path(message["folder"]) if message["folder"] else None
                self._workers = message["workers"]
                if self._in_background:
                    self._processes.freeze(self._workers)
            elif kind == "Serving":
                self.serving.set()
            elif kind == Processes.INTERRUPTED:
                raise KeyboardInterrupt

    def _receive(self) -> Message:
        try:
            return self._bridge.inbox.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            return {}

    def _call(self, call: Message) -> None:
        # In the background, a function would feel the Ctrl-C and the assignments that are meant for other code.
        if self._workers == 1 and not call["timed"] and not self._in_background:
            with _never_swallowing_ctrl_c():
                answer = _calls.answer(self._functions, call)
            self._bridge.send(answer)
        else:
            self._processes.start(call)

    def _interrupt(self) -> None:
        with contextlib.closing(self._bridge):
            self._processes.close()
            self._progress.close()
            self._bridge.send({"type": "Stop"})
            deadline = time.monotonic() + _SECONDS_TO_STOP
            while time.monotonic() < deadline and (message := self._receive()).get("type") != _bridge.ENDED:
                if message.get("type") == "Note":
                    self._progress.note(message["text"])

    def _death(self) -> JavaError:
        error = self._bridge.death()
        if self.folder is None:
            return error
        return JavaError(f"{error}\nEvery finished run is kept; carry on with sysrel.resume({str(self.folder)!r}).")


@contextlib.contextmanager
def _never_swallowing_ctrl_c() -> Iterator[None]:
    """A function may catch the interrupt, or trip while it cleans up. What it then gives says nothing of its point."""
    previous = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(previous):
        yield
        return
    handler, interrupts = previous, []

    def noting(number: int, frame: Any) -> None:
        try:
            handler(number, frame)
        except BaseException as interrupt:
            interrupts.append(interrupt)
            raise

    signal.signal(signal.SIGINT, noting)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
    if interrupts:
        raise interrupts[0]
