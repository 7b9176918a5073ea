"""Runs functions in child processes: several at once, and such that one can be stopped or can crash alone."""
from __future__ import annotations

import contextlib
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Mapping
from multiprocessing.connection import Connection
from typing import Any

from . import _calls
from ._bridge import Bridge, Message
from ._calls import Function
from ._digest import digest
from ._errors import SysrelError

START_METHOD = "fork" if sys.platform == "linux" else "spawn"
"""A forked child has closures and notebook cells as they are. Elsewhere forking is absent or unsafe."""

_POLL_SECONDS = 0.2
_FROM_OUTSIDE = ("SIGTERM", "SIGINT", "SIGHUP")
_READY = "ready"
_CHANGED = "a function, or data that it reads, has changed since `serve`. Undo that, or serve the new problem"


class Processes:
    """One child for each call in flight. An idle one is used again."""

    INTERRUPTED = "Interrupted"
    """The type of the message that tells of a KeyboardInterrupt in a child."""

    def __init__(self, functions: Mapping[str, Function], bridge: Bridge) -> None:
        self._functions = functions
        self._bridge = bridge
        self._lock = threading.Lock()
        self._idle: list[_Child] = []
        self._busy: dict[int, _Child] = {}
        self._waiters: list[threading.Thread] = []
        self._frozen_digests: dict[str, str] = {}

    def freeze(self, count: int) -> None:
        """Starts so many children now. They keep the functions as they are, whatever this process goes on to change."""
        self._frozen_digests = {name: digest(function) for name, function in self._functions.items()}
        with self._lock:
            for _ in range(count if self._functions else 0):
                self._idle.append(_Child(self._functions))

    def start(self, call: Message) -> None:
        with self._lock:
            self._idle = [child for child in self._idle if child.alive()]
            child = self._idle.pop() if self._idle else self._new_child()
            if child is None:
                self._bridge.send(_calls.failure(call, _CHANGED, unavailable=True))
                return
            self._busy[call["call"]] = child
        waiter = threading.Thread(target=self._await, args=(child, call), name="sysrel-call", daemon=True)
        waiter.start()
        self._waiters = [other for other in self._waiters if other.is_alive()] + [waiter]

    def abandon(self, call: int) -> None:
        with self._lock:
            child = self._busy.pop(call, None)
        if child:
            child.kill()

    def close(self) -> None:
        """Ends all children. An answer that one has given still reaches Java."""
        for call in list(self._busy):
            self.abandon(call)
        for waiter in self._waiters:
            waiter.join()
        while self._idle:
            self._idle.pop().kill()

    def _new_child(self) -> _Child | None:
        """None if a function has changed since the freeze. That is tested last, as another thread may be at it."""
        child = _Child(self._functions)
        if all(digest(self._functions[name]) == frozen for name, frozen in self._frozen_digests.items()):
            return child
        child.kill()
        return None

    def _await(self, child: _Child, call: Message) -> None:
        answer = child.ask(call)
        with self._lock:
            wanted = self._busy.pop(call["call"], None) is not None
            if wanted and answer:
                self._idle.append(child)
        if answer and answer["type"] == self.INTERRUPTED:
            self._bridge.inbox.put(answer)
        elif answer:
            self._bridge.send(answer)
        elif wanted:
            self._bridge.send(child.death(call))


class _Child:
    def __init__(self, functions: Mapping[str, Function]) -> None:
        if multiprocessing.current_process().daemon:
            raise SysrelError("A process of a multiprocessing.Pool cannot have children, which `workers`, `timeout` "
                              "and `serve` need. Use concurrent.futures.ProcessPoolExecutor.")
        context: Any = multiprocessing.get_context(START_METHOD)
        self._connection, theirs = context.Pipe()
        self._started = False
        self._process = context.Process(
            target=_serve, args=(theirs, functions if START_METHOD == "fork" else _pickled(functions)))
        self._process.start()
        theirs.close()

    def alive(self) -> bool:
        return bool(self._process.is_alive())

    def ask(self, call: Message) -> Message | None:
        """None if the child dies first."""
        with contextlib.suppress(EOFError, OSError):
            self._started = self._started or self._receive() == _READY
            self._connection.send(call)
            answer: Message = self._receive()
            return answer
        return None

    def _receive(self) -> Any:
        # The pipe alone would not tell of a death, since a process that the child has forked keeps it open.
        while not self._connection.poll(_POLL_SECONDS):
            if not self.alive() and not self._connection.poll():
                raise EOFError
        return self._connection.recv()

    def kill(self) -> None:
        """Ends it with any solver that it has started."""
        if sys.platform != "win32":
            with contextlib.suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._process.join()

    def death(self, call: Message) -> Message:
        self._process.join(_POLL_SECONDS)
        self.kill()
        status = self._process.exitcode or 0
        cause = next((each.name for each in signal.Signals if each == -status), f"status {status}")
        if not self._started:
            return _calls.failure(call, f"its process did not start, and ended with {cause}", unavailable=True)
        return _calls.failure(call, f"the function's process ended with {cause}", unavailable=cause in _FROM_OUTSIDE)


def _pickled(functions: Mapping[str, Function]) -> bytes:
    import cloudpickle
    return bytes(cloudpickle.dumps(dict(functions)))


def _serve(connection: Connection, given: Mapping[str, Function] | bytes) -> None:
    if sys.platform != "win32":
        # Ctrl-C then reaches only the parent, and is not mistaken for a crash of this run.
        os.setsid()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    functions = pickle.loads(given) if isinstance(given, bytes) else given
    if "numpy.random" in sys.modules:
        # Forked children would otherwise all draw the same noise.
        sys.modules["numpy.random"].seed()
    connection.send(_READY)
    with contextlib.suppress(EOFError):
        while True:
            call = connection.recv()
            try:
                answer = _calls.answer(functions, call)
            except KeyboardInterrupt:
                answer = {"type": Processes.INTERRUPTED}
            for stream in filter(None, (sys.stdout, sys.stderr)):
                stream.flush()
            connection.send(answer)


def _end_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    if sys.platform != "win32":
        os.killpg(0, signal.SIGKILL)
    os._exit(1)
