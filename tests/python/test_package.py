"""The package as it is installed."""

import ast
import importlib.metadata
import re
from pathlib import Path

import pytest

import hufflow
from hufflow import _core
from samples import run_python

FOLDER = Path(hufflow.__file__).parent
DOCS = Path(__file__).parents[2] / "docs"


def test_it_needs_no_other_package():
    code = """
        import sys
        for name in ("numpy", "fsspec", "typing_extensions"):
            sys.modules[name] = None
        import hufflow
        print(hufflow.decompress(hufflow.compress(b"alone")).decode())
    """
    assert run_python(code) == "alone"
    assert all("extra ==" in need for need in importlib.metadata.requires("hufflow"))


def test_the_version_is_the_librarys():
    assert importlib.metadata.version("hufflow") == hufflow.__version__


def arguments_of(function):
    """The names, kinds and defaults, without the types."""
    for argument in ast.walk(function.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    return ast.unparse(function.args)


def stubbed_functions(body, owner):
    for node in body:
        if isinstance(node, ast.ClassDef):
            yield from stubbed_functions(node.body, getattr(owner, node.name))
        elif isinstance(node, ast.FunctionDef):
            yield node, getattr(owner, node.name)


def test_the_stub_has_the_extensions_signatures():
    """mypy cannot see into the extension, but nanobind starts each docstring with the signature."""
    assert (FOLDER / "py.typed").exists()
    stub = ast.parse((FOLDER / "_core.pyi").read_text())
    named = {getattr(node, "name", None) for node in stub.body} - {None}
    assert named == {name for name, value in vars(_core).items() if callable(value)}
    for node, function in stubbed_functions(stub.body, _core):
        if not isinstance(function, property):
            real = ast.parse(f"def {function.__doc__.splitlines()[0]}: ...").body[0]
            assert arguments_of(node) == arguments_of(real), node.name


@pytest.mark.parametrize("page", ["python.md", "arrays.md"])
def test_the_manuals_examples_run(page, tmp_path, monkeypatch):
    examples = re.findall(r"^```python\n(.*?)^```", (DOCS / page).read_text(), re.DOTALL | re.MULTILINE)
    assert examples
    monkeypatch.chdir(tmp_path)
    exec("\n".join(examples), {})
