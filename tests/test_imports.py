"""The direction of imports between the packages of `averted`."""

import ast
import re
from collections import defaultdict
from graphlib import TopologicalSorter

from tests.shared_data import ROOT

SOURCE = ROOT / "src" / "averted"


def imports():
    """For each package or top module, all that it imports, inside functions too."""
    found = defaultdict(set)
    for path in SOURCE.rglob("*.py"):
        package = path.relative_to(SOURCE).parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                found[package] |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, path
                found[package] |= {f"{node.module}.{alias.name}" for alias in node.names}
    return found


IMPORTS = imports()
OURS = {
    package: {name.split(".")[1] for name in names if name.startswith("averted.")}
    - {package, "__version__"}
    for package, names in IMPORTS.items()
}


def test_no_packages_import_each_other():
    order = list(TopologicalSorter(OURS).static_order())
    assert order.index("study") < order.index("reading") < order.index("building")


def test_the_lower_packages_know_nothing_of_those_above():
    assert OURS["methods"] == set()
    assert OURS["gate"] == {"project", "second_process"}
    assert OURS["study"] == {"catalog", "connections", "project"}
    databases = {"addresses", "connections", "database_faults"}
    assert OURS["reading"] == {*databases, "catalog", "project", "study"}
    assert OURS["presentation"] == {"catalog", "connections", "study"}


def test_duckdb_is_opened_in_one_place():
    """Any other connection would draw a progress bar in a notebook."""
    sources = (*SOURCE.rglob("*.py"), *(ROOT / "flows").glob("*.py"))
    opening = re.compile(r"duckdb\.(connect|sql|execute|query)\(|from duckdb import .*\bconnect\b")
    found = [path.name for path in sources if opening.search(path.read_text(encoding="utf-8"))]
    assert found == ["connections.py"]


def test_the_statistics_touch_no_file_or_database():
    libraries = {name.split(".")[0] for name in IMPORTS["methods"]}
    assert libraries & {"duckdb", "dbt", "pathlib", "os", "pandas", "pyarrow"} == set()
