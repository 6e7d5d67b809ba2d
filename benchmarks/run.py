"""Measures eftkit beside MatchingTools, and prints each figure as a ratio with its target.

`python benchmarks/run.py` takes about ten minutes, and exits with 1 if a target is missed or the results disagree.
"""

import json
import os
import platform
import subprocess
import sys
import tempfile
import time
from itertools import combinations
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

HERE = Path(__file__).parent
EFTKIT = [sys.executable, str(Path(sys.executable).with_name("eftkit"))]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def run(*command: Any, **variables: str) -> Run:
    """One whole process, with the time on the clock and its peak memory. `variables` join its environment."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        words, environment = [str(word) for word in command], os.environ | variables
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, stderr=errors, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{command[:4]} failed:\n{errors.read()}")
        return Run(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10), output.read())


def typical(*command: Any, repeats: int = 3, **variables: str) -> Run:
    return sorted(run(*command, **variables) for _ in range(repeats))[repeats // 2]


def script(name: str, *arguments: Any, repeats: int = 3) -> Any:
    """What a script beside this one reports, for the median of its own timings."""
    reports = [json.loads(run(sys.executable, HERE / name, *arguments).output) for _ in range(repeats)]
    return sorted(reports, key=lambda report: report["seconds"])[repeats // 2]


class Table:
    def __init__(self) -> None:
        self.missed = False
        print("| work | measured | ratio | target | |\n| --- | --- | --- | --- | --- |", flush=True)

    def row(self, work: str, measured: str, ratio: str, target: str, met: bool) -> None:
        self.missed |= not met
        print(f"| {work} | {measured} | {ratio} | {target} | {'met' if met else 'MISSED'} |", flush=True)

    def against(self, work: str, seconds: float, unit: float, divisor: float, note: str = "") -> None:
        target = f"≤ T/{divisor:g}" if divisor >= 1 else f"≤ {1 / divisor:g} T"
        self.row(work, f"{seconds:.2f} s{note}", f"T/{unit / seconds:.0f}", target, seconds <= unit / divisor)

    def memory(self, work: str, megabytes: float, limit: int) -> None:
        self.row(
            work, f"{megabytes:.0f} MB", f"{megabytes / limit:.2f} of the limit", f"≤ {limit} MB", megabytes <= limit
        )


def scripts(table: Table) -> float:
    """The same scripts on both packages. Returns T, MatchingTools' time on `quarks`."""
    for name in "scalars_dim8", "quarks":
        theirs, ours = script("workloads.py", "matchingtools", name, repeats=1), script("workloads.py", "eftkit", name)
        with tempfile.TemporaryDirectory() as folder:  # compared in a child, whose memory this process then never holds
            Path(folder, "texts.json").write_text(json.dumps([theirs["text"], ours["text"]]))
            agree = json.loads(run(sys.executable, HERE / "agreement.py", Path(folder, "texts.json")).output)
        ratio, times = theirs["seconds"] / ours["seconds"], f"{ours['seconds']:.2f} s against {theirs['seconds']:.1f} s"
        table.row(
            f"`{name}`, results {'agree' if agree else 'DIFFER'}",
            times,
            f"{ratio:.0f}× faster",
            "≥ 50×",
            agree and ratio >= 50,
        )
    return float(theirs["seconds"])


def matching(table: Table, unit: float, names: list[str]) -> dict[str, Run]:
    """Returns the runs at dimension eight."""
    six = {name: typical(*EFTKIT, "match", name) for name in names}
    slowest = max(six, key=six.__getitem__)
    table.against("slowest single field to Warsaw", six[slowest].seconds, unit, 50, f" ({slowest})")
    everything = typical(*EFTKIT, "match", HERE.parent / "tests" / "reference" / "models" / "all-fields.yaml")
    table.against("`all-fields` to Warsaw", everything.seconds, unit, 10)
    table.memory("`all-fields`, memory", everything.megabytes, 500)
    eight = {name: run(*EFTKIT, "match", name, "--dim", 8) for name in names}
    slowest = max(eight, key=eight.__getitem__)
    table.against("single field at dimension eight, median", median(r.seconds for r in eight.values()), unit, 4)
    table.against("single field at dimension eight, slowest", eight[slowest].seconds, unit, 1 / 3, f" ({slowest})")
    table.memory("single field at dimension eight, most memory", max(r.megabytes for r in eight.values()), 2000)
    table.against(
        "real singlet integrated to dimension ten",
        script("workloads.py", "eftkit", "singlet_dim10")["seconds"],
        unit,
        20,
    )
    scans = {name: script("scaling.py", "scan", name, repeats=1)["seconds"] for name in names}
    slowest = max(scans, key=lambda name: scans[name] / six[name].seconds)
    ratio = scans[slowest] / six[slowest].seconds
    table.row(
        "10,000 points, slowest field",
        f"{scans[slowest]:.2f} s ({slowest})",
        f"{ratio:.1f}× its cold match",
        "< 10×",
        ratio < 10,
    )
    return eight


def one_loop(table: Table, unit: float) -> dict[str, Run]:
    """Returns the runs of the library's scalars and fermions."""
    models = HERE.parent / "tests" / "plugins" / "loop" / "reference" / "models"
    for name, divisor in ("fermion-E", 15), ("scalar-S", 15), ("pair-leptoquarks", 5):
        seconds = typical(*EFTKIT, "match", models / f"{name}.yaml", "--loops", 1).seconds
        table.against(f"`{name}` at one loop", seconds, unit, divisor)
    listing = "import eftkit; print(*(n for n, m in eftkit.library_models().items() if 'vector (' not in m.describe()))"
    runs = {
        name: run(*EFTKIT, "match", name, "--loops", 1) for name in run(sys.executable, "-c", listing).output.split()
    }
    slowest = max(runs, key=runs.__getitem__)
    table.against(f"{len(runs)} library fields at one loop, median", median(r.seconds for r in runs.values()), unit, 15)
    table.against("library field at one loop, slowest", runs[slowest].seconds, unit, 3, f" ({slowest})")
    table.memory("library field at one loop, most memory", max(r.megabytes for r in runs.values()), 1000)
    return runs


def running(table: Table, unit: float) -> None:
    derived = run(*EFTKIT, "running", "SM")
    table.against("the SM's beta functions at dimension six", derived.seconds, unit, 1 / 2)
    table.memory("the SM's beta functions, memory", derived.megabytes, 2000)
    times = json.loads(run(sys.executable, HERE / "running.py").output)
    ratio, measured = times["wilson"] / times["eftkit"], f"{times['eftkit']:.2f} s against {times['wilson']:.2f} s"
    table.row("one numerical run, against `wilson`'s", measured, f"{ratio:.1f}× faster", "≥ 1×", ratio >= 1)


def scans(table: Table, unit: float) -> None:
    held = script("scaling.py", "large_scan", "omega1", "--memory", repeats=1)["bytes"]
    table.memory("a million points for ten entries, memory beside the input", held / 2**20, 500)
    seconds = script("scaling.py", "loop_scan", "omega1")["seconds"]
    table.against("10,000 points of a one-loop result, ten entries", seconds, unit, 15)


def start_up(table: Table) -> None:
    bare = typical(sys.executable, "-c", "pass", repeats=21).seconds
    for work, command, variables in (
        ("`import eftkit`", [sys.executable, "-c", "import eftkit"], {}),
        ("`eftkit --help`", [*EFTKIT, "--help"], {}),
        ("the first `eftkit --help` after an installation", [*EFTKIT, "--help"], {"XDG_CACHE_HOME": os.devnull}),
    ):
        seconds = typical(*command, repeats=21, **variables).seconds
        table.row(work, f"{1000 * seconds:.0f} ms", f"{seconds / bare:.1f}× a bare start", "≤ 8×", seconds <= 8 * bare)


def growth(table: Table) -> None:
    for what, key, scale, label, flags in (
        ("time", "seconds", 1, "s", []),
        ("memory", "bytes", 2**20, "MB", ["--memory"]),
    ):
        few, many = (
            script("scaling.py", "fields", n, *flags, repeats=1 if flags else 5)[key] / scale for n in (50, 500)
        )
        measured = f"{many:.2f} {label} against {few:.2f} {label}"
        table.row(f"500 fields against 50, {what}", measured, f"{many / few:.1f}×", "≤ 13×", many <= 13 * few)


def survey(table: Table, names: list[str]) -> None:
    pairs, times = ["+".join(pair) for pair in combinations(names, 2)], []
    for jobs in (1, 2) * 3:
        with tempfile.TemporaryDirectory() as folder:
            times.append(run(*EFTKIT, "batch", *pairs, "--out", folder, "--jobs", jobs).seconds)
    seconds = median(times[::2]), median(times[1::2])
    ratio, measured = seconds[0] / seconds[1], f"{seconds[1]:.1f} s against {seconds[0]:.1f} s"
    table.row(f"{len(pairs)} pairs, two workers against one", measured, f"{ratio:.2f}× faster", "≥ 1.7×", ratio >= 1.7)


def main() -> int:
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has bytecode, so compiling is not timed
    names = run(sys.executable, "-c", "import eftkit; print(*eftkit.library_models())").output.split()
    print(f"{platform.machine()}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}\n")
    table = Table()
    eight = matching(table, unit := scripts(table), names)
    loops = one_loop(table, unit)
    running(table, unit)
    scans(table, unit)
    start_up(table)
    growth(table)
    survey(table, names)
    print("\nSeconds at dimension eight:", ", ".join(f"{name} {r.seconds:.1f}" for name, r in eight.items()))
    print("\nSeconds at one loop:", ", ".join(f"{name} {r.seconds:.1f}" for name, r in loops.items()))
    return int(table.missed)


if __name__ == "__main__":
    sys.exit(main())
