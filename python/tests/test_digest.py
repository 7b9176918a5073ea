import textwrap

import pytest
from support import printed, python
from sysrel._digest import digest

SOURCE = """
import functools, pathlib
MODULUS, MESH, count, log = 2e11, pathlib.Path("coarse"), 0, []
@functools.lru_cache
def stiffness(depth, width): return MODULUS * depth ** 3 * width
class Section:
    width = 0.2
    @property
    def wall(self): return self.width / 10
class Beam:
    def __init__(self): self.length, self.calls = 4, 0
    def __call__(self, load, depth, factor=1.5):
        "The sag."
        global count
        count += 1
        self.calls += 1
        self.MODULUS = MODULUS
        log.append(MESH)
        return factor * load * self.length ** 3 / stiffness(depth, Section().wall)
"""


def digest_of(source):
    names = {"__name__": "cell"}
    exec(source, names)
    beam = names["Beam"]()
    before = digest(beam)
    beam(1, 1)
    assert digest(beam) == before
    return before


@pytest.mark.parametrize("old, new, same", [
    ("2e11", "2.1e11", False), ("depth ** 3", "depth ** 2", False), ("= 4, 0", "= 5, 0", False),
    ("1.5", "1.6", False), ("factor * load", "factor + load", False),
    ("0.2", "0.3", False), ("/ 10", "/ 20", False), ("coarse", "fine", False), ("load", "force", False),
    ("The sag.", "Its sag.", True),
    ("0, []", "7, [1]", True), ("pathlib\n", "pathlib  # A comment\n\n", True),
])
def test_a_digest_follows_what_decides_the_outputs(old, new, same):
    assert old in SOURCE and (digest_of(SOURCE.replace(old, new)) == digest_of(SOURCE)) == same


def model_of(setup, body):
    names = {"__name__": "cell"}
    exec(f"import argparse, collections, dataclasses, functools, types\n{setup}\n"
         f"def model(a):\n{textwrap.indent(body, '    ')}", names)
    return names["model"]


@pytest.mark.parametrize("setup, body", [
    ("K = {'k': 1.5}", "return K['k'] * a"),
    ("K = {'k': [{'steel': (0, [1.5])}]}", "return K['k'][0]['steel'][1][0] * a"),
    ("K = {1.5, 'b'}", "return a in K"),
    ("K = [1.5]; K.append(K)", "return K[0]"),
    ("K = {'k': lambda a: 1.5 * a}", "return K['k'](a)"),
    ("K = types.SimpleNamespace(k=1.5, calls=0)", "K.calls += 1; return K.k"),
    ("K = argparse.Namespace(k=[1.5])", "return K.k[0]"),
    ("K = dataclasses.make_dataclass('C', ['k'], slots=True)(1.5)", "return K.k"),
    ("import numpy; K = numpy.array([[1, 1.5]]).T", "return K.sum()"),
    ("import numpy; K = numpy.array(['b', 1.5], dtype=object)", "return K[1]"),
    ("import pandas; K = pandas.DataFrame({'k': [1.5], 'name': 'b'})", "return K.k[0]"),
    ("import pandas; K = pandas.Series([1], index=[1.5])", "return K.index[0]"),
    ("def helper(a, k=[1.5]): return k[0]", "return helper(a)"),
    ("helper = functools.partial(lambda log, k: log.append(1) or k[0], [], [1.5])", "return helper()"),
    ("class C:\n def __init__(self): self.k = []; self.k.append(K)\nK = 1.5; c = C(); K = 0", "return c.k[0]"),
    ("K, out = [1.5], {}", "out['y'] = K[0]; return K[0]"),
    ("K, count = (1.5,), collections.Counter()", "count[K] += K[0]; return K[0]"),
    ("K = [1.5]\ndef helper(): K = [0]; K[0] = 1", "helper(); return K[0]"),
])
def test_data_that_is_only_read_is_covered(setup, body):
    model = model_of(setup, body)
    before = digest(model)
    model(1)
    assert digest(model) == before == digest(model_of(setup, body)) != digest(model_of(setup.replace("1.5", "2"), body))


@pytest.mark.parametrize("setup, body", [
    ("S = []", "S.append(a)"),
    ("S = set()", "S.add(a)"),
    ("S = {}", "S[round(a, 3), str(a).strip()] = a if a else 0"),
    ("S = {'n': 0}", "S['n'] += abs(a)"),
    ("S = {'log': [[]]}", "S['log'][a - 1].append(a)"),
    ("S = {}", "S.setdefault(a, []).append(a)"),
    ("S = {1: 1}", "del S[a]"),
    ("S = types.SimpleNamespace(log=[])", "S.log.append(a)"),
    ("import numpy; S = numpy.zeros(3)", "S[1:] = a"),
    ("import numpy; S = numpy.zeros(3)", "S[:a] += a"),
    ("def helper(a, cache={}): cache[a] = a", "helper(a)"),
    ("S = []; T = {'note': lambda a: S.append(a)}", "len(S); T['note'](a)"),
    ("class C: pass\nS = []", "S.append(C()); S[-1].a = a"),
    ("class C:\n @functools.cached_property\n def mesh(self): return [1]\nc = C()", "c.mesh"),
])
def test_data_that_the_code_changes_is_left_out(setup, body):
    model = model_of(setup, body)
    before = digest(model)
    model(1)
    assert digest(model) == before


def test_a_digest_is_the_same_in_every_process():
    script = ("from sysrel._digest import digest; names = set('abcdefg'); table = dict.fromkeys(names, object())\n"
              "print(digest(lambda a: (names, table, a in {'h', 'i', 'j'})))")
    assert len({printed(python("-c", script, env={"PYTHONHASHSEED": seed})) for seed in "123"}) == 1
