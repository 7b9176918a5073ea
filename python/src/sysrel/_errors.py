"""The package's exceptions and its warning, but for the one that carries a result."""
from __future__ import annotations


class SysrelError(Exception):
    """sysrel could not do what it was asked; the message says why."""


class BadInput(SysrelError, ValueError):
    """Something that was given is wrong. `key` is its dotted path, or empty; `rule` is what it breaks."""

    def __init__(self, message: str, key: str = "", rule: str = "") -> None:
        super().__init__(message)
        self.key = key
        self.rule = rule or message

    @classmethod
    def at(cls, key: str, rule: str) -> BadInput:
        return cls(f"{key} {rule}", key, rule)


class JavaError(SysrelError):
    """Java is missing, too old, or has ended unexpectedly."""


class Unavailable(Exception):
    """For a model's function to raise when it cannot run at all, as without a licence. That is no failed run."""


class NotConverged(UserWarning):
    """A study ended without meeting its goal, so its figures must not be used as they stand."""
