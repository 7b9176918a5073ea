"""Runs the examples that users are shown."""
import os
import re

import nbformat
import numpy
import pytest
from nbconvert.preprocessors import ExecutePreprocessor
from scipy import stats
from support import ROOT
from sysrel import _scipy

SCORES, WEIGHTS = numpy.polynomial.hermite_e.hermegauss(60)


def lognormal(mean, cov):
    return mean / numpy.sqrt(1 + cov ** 2) * numpy.exp(numpy.sqrt(numpy.log1p(cov ** 2)) * SCORES)


def exceedance(load, one, other):
    """By quadrature: the probability that the load exceeds the lesser of two independent resistances."""
    return WEIGHTS @ load.sf(numpy.minimum.outer(one, other)) @ WEIGHTS / WEIGHTS.sum() ** 2


def blocks(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_a_pages_code_runs_and_finds_the_true_pf(page):
    exact = exceedance(stats.gumbel_r(10_000, 1_500), 0.028 * lognormal(2.1e11, 0.05) / 2.5e5,
                       lognormal(1.5e8, 0.1) / 6e3)
    names = {"__name__": "page"}
    for block in blocks(page):
        if "Pipeline" not in block or "SYSREL_SERVER" in os.environ:
            exec(block, names)
            assert names["result"].converged and names["result"].pf == pytest.approx(exact, rel=0.05)
    assert "result" in names


def test_the_page_lists_the_families_that_are_taken():
    row = re.search(r"\| Continuous \|(.*)", (ROOT / "docs/python.md").read_text())[1]
    assert re.findall(r"`(\w+)`", row) == sorted(_scipy._CONTINUOUS)


def test_the_notebook_shows_progress_a_result_and_the_true_size(monkeypatch):
    # Unlike the other studies, this one is long enough for both of Java's compilers.
    monkeypatch.delenv("JAVA_OPTS", raising=False)
    notebook = nbformat.read(ROOT / "examples/beam.ipynb", as_version=4)
    ExecutePreprocessor(timeout=150).preprocess(notebook, {"metadata": {"path": os.getcwd()}})
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if output.output_type == "stream"]
    progress, result = outputs[:2]
    assert progress.data["text/plain"].startswith("iteration") and "beam: converged" in result.data["text/html"]
    depth = float(re.search(r"Sizing\(constant='depth', value=([\d.]+)", str(outputs))[1])
    inertia = 0.05 * depth ** 3 / 12
    pf = exceedance(stats.gumbel_r(18_000, 3_000), 0.03 * 48 * inertia / 64 * lognormal(2.1e11, 0.05),
                    2 * inertia / depth * lognormal(3.2e8, 0.08))
    assert stats.norm.isf(pf) == pytest.approx(3.8, abs=0.05)
