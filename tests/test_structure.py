"""The rules of docs/architecture.md."""

import ast
import subprocess
import sys
from pathlib import Path

import eftkit

CORE = Path(__file__).parents[1] / "eftkit"
STAGES = ["algebra", "model", "integration", "reduction", "result", "output", "verification", "survey", "cli"]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_a_stage_imports_only_from_those_before_it():
    assert sorted(STAGES) == sorted(path.parent.name for path in CORE.glob("*/__init__.py"))
    for position, stage in enumerate(STAGES):
        later = tuple(f"eftkit.{name}." for name in STAGES[position + 1 :])
        found = [(path.name, name) for path in (CORE / stage).glob("*.py") for name in imports(path)]
        assert [entry for entry in found if entry[1].startswith(later)] == []


def test_the_core_imports_no_plugin():
    assert [name for path in CORE.rglob("*.py") for name in imports(path) if name.startswith("eftkit_")] == []


def test_the_stub_lists_the_public_names():
    stub = {name.rpartition(".")[2]: name.rpartition(".")[0] for name in imports(CORE / "__init__.pyi")}
    assert sorted(stub) == eftkit.__all__
    assert all(getattr(eftkit, name) is getattr(sys.modules[module], name) for name, module in stub.items())


def test_symbolic_matching_loads_no_heavy_library():
    code = "import sys, eftkit; str(eftkit.match('Xi')); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"numpy", "sympy", "wilson", "rich", "distributed"}.isdisjoint(loaded)
