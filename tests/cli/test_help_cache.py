"""`eftkit --help` remembers the plugins' commands, and must never list others than those that are there."""

import os
import shutil
import subprocess
import sys

import pytest

PLUGIN = """
import os
from eftkit import hookimpl
from eftkit.plugin import Command
import wording

os.write(2, b"loaded\\n")

@hookimpl
def eftkit_commands():
    return [Command("{name}", wording.SUMMARY, print, {options})]
"""
LAUNCHER = "import sys\nfrom eftkit.cli import main\nsys.exit(main())\n"


class Site:
    """A folder of distributions. Its files are made to look old, since young ones are not trusted."""

    def __init__(self, root):
        self.folder, self.cache, self.clock = root / "site", root / "cache", 10**9
        self.folder.mkdir()
        (self.folder / "launcher.py").write_text(LAUNCHER)
        (self.folder / "wording.py").write_text("SUMMARY = 'count 100% of λ'\n", "utf-8")
        self.install("tally")

    def install(self, name, options=(), group="eftkit"):
        (self.folder / f"{name}.py").write_text(PLUGIN.format(name=name, options=options))
        (info := self.folder / f"{name}-1.0.dist-info").mkdir(exist_ok=True)
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[{group}]\n{name} = {name}\n")

    def help(self, **variables):
        for path in (self.folder, *self.folder.rglob("*")):
            if path.stat().st_mtime > 1.1 * 10**9:
                self.clock += 1
                os.utime(path, (self.clock, self.clock))
        own = {"XDG_CACHE_HOME": str(self.cache), "PYTHONDONTWRITEBYTECODE": "1", "PYTHONUTF8": "1"}
        command = [sys.executable, self.folder / "launcher.py", "--help"]
        return subprocess.run(
            command, capture_output=True, encoding="utf-8", env=os.environ | own | variables, check=True
        )

    def remembered_help(self):
        """Other tests may touch a folder of the import path, which puts the remembering off."""
        for _ in range(100):
            if not (done := self.help()).stderr:
                return done.stdout
        pytest.fail("the help loads the plugins each time")


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path)


def test_a_later_help_is_the_same_and_loads_no_plugin(site):
    first = site.help()
    assert first.stderr == "loaded\n" and "tally     count 100% of λ" in first.stdout
    assert site.remembered_help() == first.stdout


def test_the_list_follows_what_is_installed(site):
    site.remembered_help()
    site.install("second")
    assert "second" in site.remembered_help()
    shutil.rmtree(site.folder / "tally-1.0.dist-info")
    assert "tally" not in site.remembered_help()
    site.install("second", group="another")
    assert "second" not in site.remembered_help()


def test_the_list_follows_an_entry_point_or_a_module_that_is_edited_in_place(site):
    site.install("second", group="another")
    site.remembered_help()
    (site.folder / "second-1.0.dist-info" / "entry_points.txt").write_text("[eftkit]\nsecond = second\n")
    assert "second" in site.remembered_help()
    (site.folder / "wording.py").write_text("SUMMARY = 'reworded'\n")
    assert "tally     reworded" in site.help().stdout


def test_the_list_follows_the_import_path(site, tmp_path):
    (tmp_path / "other").mkdir()
    (other := Site(tmp_path / "other")).install("second")
    assert "second" not in site.remembered_help()
    assert "second" in site.help(PYTHONPATH=str(other.folder)).stdout


def test_a_young_file_is_not_trusted(site):
    site.help()
    shutil.rmtree(site.cache, ignore_errors=True)
    start = "import os, time\nos.utime(__file__, (time.time(),) * 2)\nSUMMARY = 'young'\n"
    (site.folder / "wording.py").write_text(start)
    assert "young" in site.help().stdout
    assert not list(site.cache.glob("eftkit/*"))


@pytest.mark.parametrize("options", ["1 / 0", ("colour",)])
def test_a_broken_plugin_is_named_each_time(site, options):
    site.install("broken", options)
    assert "warning" not in site.help(PYTHONWARNINGS="ignore").stderr
    assert [site.help().stderr.count("'broken' failed to load") for _ in range(2)] == [1, 1]


@pytest.mark.parametrize("content", [b"", b'{"path": [', b"\xff\xfe\x00", b"[]", b"{}"])
def test_a_damaged_list_is_made_anew(site, content):
    shown = site.remembered_help()
    (file,) = site.cache.glob("eftkit/*")
    file.write_bytes(content)
    assert site.help().stdout == shown


def test_the_help_needs_no_cache(site):
    site.cache.write_text("a file where the folder would be")
    done = site.help()
    assert "tally" in done.stdout and done.stderr == "loaded\n"
