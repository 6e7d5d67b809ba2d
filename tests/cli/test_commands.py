"""The `eftkit` command, in processes of its own."""

import os
import pty
import signal
import subprocess
import sys
from contextlib import suppress

import pytest

import eftkit

EFTKIT = [sys.executable, "-m", "eftkit"]
# The command, with a matching that reports progress at once and then waits for its standard input to close.
SLOW = """
import signal, sys
from eftkit import progress
from eftkit.cli import main, match, terminal
signal.signal(signal.SIGINT, signal.default_int_handler)
terminal._PATIENCE, real = 0, match.match
def slow(*arguments, **options):
    with progress.task("Waiting") as advance:
        advance(1)
        print("started", flush=True)
        sys.stdin.read()
    return real(*arguments, **options)
match.match = slow
sys.exit(main())
"""


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def run(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
    return subprocess.run([*EFTKIT, *arguments], encoding="utf-8", **options)


def start_slow(*arguments, stderr=subprocess.PIPE):
    command = [sys.executable, "-c", SLOW, "match", "Xi", *arguments]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": stderr}
    process = subprocess.Popen(command, text=True, env=os.environ | {"TERM": "xterm"}, **pipes)
    assert process.stdout.readline() == "started\n"
    return process


def test_match_combines_names():
    done = run("match", "Xi", "varphi", "--dim5")
    assert (done.returncode, done.stderr) == (0, "")
    assert all(name in done.stdout for name in ("phiD = ", "kappaXivarphi", "ktildeWBXi"))


def test_an_error_is_one_message():
    done = run("match", "S1")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.startswith("error: the name 'S1' is ambiguous")
    assert done.stderr.count("\n") == 1


def test_models_lists_quantum_numbers_and_names():
    rows = {line.split()[0]: " ".join(line.split()[1:]) for line in run("models").stdout.splitlines()[1:]}
    assert len(rows) == 48
    assert rows["omega1"] == "complex scalar (3,1,-1/3) S1-leptoquark"
    assert rows["VY5"].startswith("complex vector (6bar,2,-5/6)")


def test_find():
    lines = [" ".join(line.split()) for line in run("find", "lq3", "ledq").stdout.splitlines()]
    assert "VU2 gedVU2, glqVU2" in lines
    assert lines[-1] == "All of lq3, ledq from one field: VU2"


def test_plugins():
    listed = run("plugins").stdout
    assert all(name in listed for name in ("eftkit_su2", "eftkit_sm", "eftkit_warsaw", "models: 48 of them"))


def test_version_and_a_wrong_command_line():
    assert run("--version").stdout == f"eftkit {eftkit.__version__}\n"
    done = run("match")
    assert (done.returncode, done.stdout) == (2, "")
    assert "MODEL" in done.stderr


@pytest.mark.parametrize(
    ("arguments", "shown"), [(["--help"], "verify"), (["match", "--help"], "--dim5"), (["batch", "--help"], "--at")]
)
def test_help_imports_nothing_of_the_engine(arguments, shown):
    code = "import atexit, sys; atexit.register(lambda: print(*sys.modules)); from eftkit.cli import main; main()"
    *text, modules = subprocess.check_output([sys.executable, "-c", code, *arguments], text=True).splitlines()
    assert shown in "".join(text)
    engine = {f"eftkit.{stage}" for stage in ("algebra", "model", "reduction", "result", "output")}
    assert {*engine, "attrs", "flint", "numpy", "rich", "yaml", "filelock"}.isdisjoint(modules.split())
    assert arguments[0] != "match" or "pluggy" not in modules.split()


def test_an_output_file_is_replaced_whole(tmp_path):
    path = tmp_path / "out.txt"
    path.write_text("old")
    with path.open() as reader:
        done = run("match", "Xi", "-o", "out.txt")
        assert reader.read() == "old"
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert "phiD = -2 kappaXi^2/MXi^4" in path.read_text()
    assert os.listdir() == ["out.txt"]


@pytest.mark.parametrize(("path", "cause"), [("no/out.txt", "does not exist"), (".", "a folder"), ("new/", "a folder")])
def test_an_unwritable_output_is_reported_first(path, cause):
    done = run("match", "missing.yaml", "-o", path)
    assert done.returncode == 1
    assert done.stderr.startswith(f"error: {path}: cannot write the file")
    assert cause in done.stderr


def test_an_input_is_not_overwritten(tmp_path):
    (tmp_path / "m.yaml").write_text(text := "extends: SM\nlagrangian: ''\n")
    assert "cannot also be the output" in run("match", "m.yaml", "-o", "./m.yaml").stderr
    assert (tmp_path / "m.yaml").read_text() == text


def test_an_interrupt_leaves_the_old_output(tmp_path):
    (tmp_path / "out.txt").write_text("old")
    with start_slow("-o", "out.txt") as process:
        process.send_signal(signal.SIGINT)
        assert process.communicate() == ("", "interrupted\n")
    assert process.returncode == 130
    assert os.listdir() == ["out.txt"]
    assert (tmp_path / "out.txt").read_text() == "old"


@pytest.mark.parametrize("arguments", [["match", "Xi"], ["models"], ["--help"]])
def test_a_closed_pipe_ends_quietly(arguments):
    reader, writer = os.pipe()
    os.close(reader)
    done = run(*arguments, stdout=writer, env={k: v for k, v in os.environ.items() if k != "PYTHONUNBUFFERED"})
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk():
    with open("/dev/full", "w") as full:
        done = run("match", "Xi", stdout=full)
    assert (done.returncode, done.stderr) == (1, "error: cannot write to standard output: No space left on device\n")


def test_output_is_utf8_in_any_locale(tmp_path):
    model = "extends: SM\ncouplings: {λ: real}\nlagrangian: λ (conj(phi[j]) phi[j])^3\n"
    (tmp_path / "m.yaml").write_text(model, encoding="utf-8")
    assert "phi = λ" in run("match", "m.yaml", env=os.environ | {"PYTHONIOENCODING": "ascii"}).stdout


def test_progress_shows_on_a_terminal():
    screen, terminal = pty.openpty()
    with start_slow(stderr=terminal) as process:
        os.close(terminal)
        process.stdin.close()
        shown = b""
        with suppress(OSError):  # how Linux ends a terminal
            while chunk := os.read(screen, 4096):
                shown += chunk
        output = process.stdout.read()
    os.close(screen)
    assert all(text in shown for text in (b"matching", b"Waiting"))
    assert shown.rfind(b"\x1b[?25h") > shown.rfind(b"\x1b[?25l") >= 0  # the cursor is back
    assert "phiD" in output
    assert "\x1b" not in output


def test_progress_is_silent_in_a_pipe():
    with start_slow() as process:
        output, messages = process.communicate("")
    assert "phiD" in output
    assert messages == ""
