"""The Java processes that do the work. Each takes one task at a time over its own pipes, and is kept for the next."""
from __future__ import annotations

import atexit
import contextlib
import json
import os
import queue
import subprocess
import tempfile
import threading
from typing import Any

from . import _java
from ._errors import JavaError

Message = dict[str, Any]
"""One JSON line, with a `type`. Java's `Request` and `Reply` define them."""

ENDED = "Ended"
"""The type of the last message, which tells that the process has gone."""

_SECONDS_TO_LEAVE = 5
_idle: list[Bridge] = []
_living: set[Bridge] = set()


class Bridge:
    """One Java process. Threads do its reading and writing, so that an interrupt never tears a line."""

    def __init__(self) -> None:
        self.inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self.environment = _environment()
        self._outbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        command = _java.command("bridge")
        self._errors = tempfile.TemporaryFile()
        # In a session of its own it gets no Ctrl-C, and is stopped only once Python has handed over its last answers.
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors,
                                         cwd=_java.HOME, start_new_session=True)
        _living.add(self)
        for work in (self._read, self._write):
            threading.Thread(target=work, name="sysrel-bridge", daemon=True).start()

    def send(self, message: Message) -> None:
        self._outbox.put(json.dumps(message).encode() + b"\n")

    def alive(self) -> bool:
        return self._process.poll() is None

    def death(self) -> JavaError:
        """Why the process has ended of itself."""
        status = self._process.wait()
        _java.require_version()
        self._errors.seek(0)
        said = self._errors.read().decode(errors="replace").strip()
        return JavaError(f"Java ended unexpectedly, with status {status}. {said[-2000:]}".strip())

    def close(self) -> None:
        """Returns once the process has gone."""
        self._outbox.put(None)
        try:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_SECONDS_TO_LEAVE)
        finally:
            self._process.kill()
            self._process.wait()
            self._errors.close()
            _living.discard(self)

    def disown(self) -> None:
        """Lets go of the pipes in a forked child. While that held them, Java would miss its parent's death."""
        nothing = os.open(os.devnull, os.O_RDWR)
        for pipe in (self._process.stdin, self._process.stdout):
            if pipe and not pipe.closed:
                os.dup2(nothing, pipe.fileno(), inheritable=False)
        os.close(nothing)

    def _read(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                try:
                    message = json.loads(line) if line.startswith(b'{"type"') else None
                except ValueError:
                    message = None
                # What Java itself prints, as when it cannot start or under JAVA_OPTS=-verbose:gc.
                self.inbox.put(message or {"type": "Note", "text": line.decode(errors="replace").rstrip()})
        self.inbox.put({"type": ENDED})

    def _write(self) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin as pipe:
            while (line := self._outbox.get()) is not None:
                pipe.write(line)
                pipe.flush()


def acquire() -> Bridge:
    """An idle process, or a new one. Commands inherit its environment, so one with an older environment is replaced."""
    with contextlib.suppress(IndexError):
        while True:
            bridge = _idle.pop()
            if bridge.alive() and bridge.environment == _environment():
                return bridge
            bridge.close()
    return Bridge()


def release(bridge: Bridge) -> None:
    _idle.append(bridge)


@atexit.register
def close_all() -> None:
    _idle.clear()
    for bridge in list(_living):
        bridge.close()


def _environment() -> dict[str, str]:
    """pytest changes one variable for every test, which would cost each a cold start."""
    return {name: value for name, value in os.environ.items() if name != "PYTEST_CURRENT_TEST"}


def _disown_all() -> None:
    for bridge in _living:
        bridge.disown()
    _living.clear()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_disown_all)
