"""`eftkit batch`."""

from __future__ import annotations

import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import nullcontext

from eftkit import progress, registry
from eftkit.errors import EftkitError
from eftkit.model.basis import load_basis
from eftkit.result.matching import check_dimension
from eftkit.survey.folder import Folder, fingerprint
from eftkit.survey.jobs import Job, standalone_document
from eftkit.survey.workers import dask_client, run_all


def run(arguments: Namespace) -> int:
    check_dimension(arguments.dim)
    basis = None if arguments.basis is None else load_basis(arguments.basis)
    models = list(dict.fromkeys(arguments.models))
    folder = Folder(arguments.out, registry.lookup("format", arguments.format).suffix, models)
    tally: Counter[str] = Counter()

    def fail(model: str, error: EftkitError) -> None:
        tally["failed"] += 1
        stale = f"\n    {folder.file(model)} is from an earlier run" if folder.file(model).exists() else ""
        print(f"error: {model}: {error}{stale}", file=sys.stderr)

    def unfinished() -> Iterator[tuple[tuple[str, str], Job]]:
        for model in models:
            try:
                job = Job(standalone_document(model, arguments.dim5), arguments.dim, basis, arguments.format)
            except EftkitError as error:
                fail(model, error)
                continue
            if folder.holds(model, stamp := fingerprint(job)):
                tally["unchanged"] += 1
            else:
                yield (model, stamp), job

    cluster = dask_client(arguments.scheduler) if arguments.scheduler else nullcontext()
    with cluster as executor, progress.task("matching") as advance:
        for (model, stamp), outcome in run_all(unfinished(), executor, arguments.jobs):
            for message in outcome.warnings:
                print(f"warning: {model}: {message}", file=sys.stderr)
            if outcome.failed:
                fail(model, outcome.value)
            else:
                folder.save(model, stamp, outcome.value)
                tally["matched"] += 1
            advance(len(models) - tally.total())
    print(", ".join(f"{tally[state]} {state}" for state in ("matched", "unchanged", "failed")), file=sys.stderr)
    return int(tally["failed"] > 0)
