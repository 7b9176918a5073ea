"""Reads off compiled code which variables and attributes it changes. Its source may be gone, as in a console."""
import dis
import re
from collections.abc import Iterator
from types import CodeType
from typing import NamedTuple

_CHANGING_METHODS = frozenset({
    "add", "append", "appendleft", "clear", "discard", "extend", "extendleft", "fill", "insert", "move_to_end", "pop",
    "popitem", "popleft", "remove", "reverse", "setdefault", "sort", "update"})

# How many values lie above the container on the stack: a key, or the two ends of a slice.
_ITEM_CHANGES = {"STORE_SUBSCR": 1, "DELETE_SUBSCR": 1, "STORE_SLICE": 2}


class Name(NamedTuple):
    """A variable and an attribute are two things, even where they are spelt alike."""

    name: str
    is_attribute: bool


class Uses(NamedTuple):
    """The globals that one piece of code reads, what it assigns to outside itself, and what it changes in place."""

    read_globals: list[str]
    assigned: set[Name]
    altered: set[Name]


class _Step(NamedTuple):
    operation: str
    name: str
    pushed: int
    jumps: bool = False


def nested(code: CodeType) -> Iterator[CodeType]:
    """This code, and that of the functions and comprehensions in it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from nested(constant)


def uses(code: CodeType) -> Uses:
    steps = list(_steps(code))
    return Uses([step.name for step in steps if step.operation == "LOAD_GLOBAL"],
                set(_assigned(code, steps)), set(_altered(code, steps)))


def _assigned(code: CodeType, steps: list[_Step]) -> Iterator[Name]:
    """A constructor only sets its object up."""
    for step in steps:
        if step.operation == "STORE_ATTR" and code.co_name != "__init__":
            yield Name(step.name, True)
        elif step.operation == "STORE_GLOBAL" or step.operation == "STORE_DEREF" and step.name in code.co_freevars:
            yield Name(step.name, False)


def _altered(code: CodeType, steps: list[_Step]) -> Iterator[Name]:
    """The containers that it plainly changes in place, as in `log.append(x)` or `cache[x] = y`."""
    if code.co_name == "__init__":
        return
    own = {*code.co_varnames, *code.co_cellvars} - set(code.co_varnames[:code.co_argcount + code.co_kwonlyargcount])
    for place, step in enumerate(steps):
        if step.operation in _ITEM_CHANGES:
            # In `x[k] += v` the new value is worked out above the key, and then swapped below the container.
            swapped = steps[place - 1].operation in ("SWAP", "ROT_THREE")
            name = _container(steps[:place], _ITEM_CHANGES[step.operation] + swapped)
        elif step.operation in ("LOAD_ATTR", "LOAD_METHOD") and step.name in _CHANGING_METHODS:
            name = _container(steps[:place], 0)
        else:
            continue
        if name and (name.is_attribute or name.name not in own):
            yield name


def _container(before: list[_Step], above: int) -> Name | None:
    """The name of the value that has so many others above it on the stack, or of the container that holds it."""
    for step in reversed(before):
        if step.jumps:
            break
        if above > 0:
            above -= step.pushed
        elif step.operation == "BINARY_SUBSCR" or step.name == "[]":
            above = 1
        elif step.operation.startswith(("LOAD_ATTR", "LOAD_GLOBAL", "LOAD_DEREF", "LOAD_FAST")):
            return Name(step.name, step.operation == "LOAD_ATTR")
        else:
            break
    return None


def _steps(code: CodeType) -> Iterator[_Step]:
    for each in dis.get_instructions(code):
        if "_FAST" in each.opname and isinstance(each.argval, tuple):
            # Since Python 3.13 one instruction may load or store two variables.
            for operation, name in zip(re.findall("LOAD_FAST|STORE_FAST", each.opname), each.argval):
                yield _Step(operation, name, 1 if operation == "LOAD_FAST" else -1)
        elif each.opname != "EXTENDED_ARG":
            yield _Step(each.opname, each.argval if isinstance(each.argval, str) else each.argrepr,
                        dis.stack_effect(each.opcode, each.arg, jump=False),
                        each.opcode in dis.hasjrel or each.opcode in dis.hasjabs)
