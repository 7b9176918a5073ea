"""The shape of the package."""
import ast
from graphlib import TopologicalSorter
from pathlib import Path

import sysrel


def imported(module):
    """The package's own modules that one imports, if only for its types."""
    return {name for node in ast.walk(ast.parse(module.read_text())) if isinstance(node, ast.ImportFrom) and node.level
            for name in ([node.module] if node.module else [alias.name for alias in node.names])}


def test_no_modules_import_one_another_in_a_circle():
    graph = {module.stem: imported(module) for module in Path(sysrel.__file__).parent.glob("*.py")}
    order = list(TopologicalSorter(graph).static_order())
    assert order.index("_errors") < order.index("_result") < order.index("_study")
