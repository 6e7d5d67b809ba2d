"""What the Python reference shows has its parameters and an example, and the example prints what it claims."""

import doctest
import inspect
import re
import shutil
from pathlib import Path
from pkgutil import resolve_name

import pytest

import eftkit
import eftkit.plugin
import eftkit.testing

REFERENCE = Path(__file__).parents[1] / "docs" / "python"
PAGES = sorted(REFERENCE.glob("*.md"))
HANDLED = (REFERENCE / "hooks.md").read_text()  # classes whose methods have a line each, and no example
PUBLIC = {name: getattr(module, name) for module in (eftkit, eftkit.plugin) for name in module.__all__}
ENTRIES = re.findall(r"(?m)^::: (\S+)\n((?: .*\n)*)", "".join(page.read_text() for page in PAGES))
# The stages and the plugins call these; the reference leaves them out.
INTERNAL = {"of", "groups", "without_duplicates", "replaced", "parameter_values"}
SLOW = re.compile(r"find|LinearMap|LowCoefficients|Numbers\.plot")


def is_callable(thing):
    return inspect.isclass(thing) or inspect.isfunction(inspect.unwrap(thing))


def has_own_constructor(cls):
    return inspect.isfunction(cls.__init__) and cls.__init__.__module__.startswith("eftkit")


def shown():
    for path, options in ENTRIES:
        thing = resolve_name(path)
        yield thing
        if inspect.isclass(thing) and "members: false" not in options and f"::: {path}\n" not in HANDLED:
            yield from (getattr(thing, name) for name in vars(thing) if name[0] != "_" and name not in INTERNAL)


SHOWN = [thing for thing in dict.fromkeys(shown()) if is_callable(thing)]


def test_the_reference_has_every_public_function_and_class():
    listed = set(re.findall(r"(?m)^::: \S+\.(\w+)$", "".join(page.read_text() for page in REFERENCE.glob("*.md"))))
    own = {name for name, thing in PUBLIC.items() if is_callable(thing) and thing.__module__.startswith("eftkit")}
    assert own - listed == set()


def test_every_parameter_is_described():
    """A class that only eftkit makes lists attributes instead, and one that users make may have further keywords."""
    missing = []
    for thing in SHOWN:
        text, is_class = inspect.getdoc(thing) or "", inspect.isclass(thing)
        if is_class and ("Attributes:" in text or not has_own_constructor(thing)):
            continue
        section = re.search(r"(?m)^Args:\n((?: .*\n?)+)", text)
        described = set(re.findall(r"(?m)^    \**(\w+):", section[1] if section else ""))
        given = {name: one for name, one in inspect.signature(thing).parameters.items() if name != "self"}
        needed = {name for name, one in given.items() if not (is_class and one.kind is one.KEYWORD_ONLY)}
        missing += [f"{thing.__qualname__}: {name}" for name in (needed - described) | (described - set(given))]
    assert missing == []


@pytest.mark.parametrize(
    "thing",
    [pytest.param(thing, marks=[pytest.mark.slow] * bool(SLOW.match(thing.__qualname__))) for thing in SHOWN],
    ids=lambda thing: thing.__qualname__,
)
def test_the_example_prints_what_it_shows(thing, tmp_path, monkeypatch):
    if thing.__name__.endswith("_pdf") and not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    monkeypatch.chdir(tmp_path)
    names = vars(eftkit.testing) | PUBLIC | {"eftkit": eftkit}
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(thing) or "", names, thing.__qualname__, None, None)
    report = []
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test, out=report.append)
    assert test.examples and not report, "".join(report) or "it has no example"
