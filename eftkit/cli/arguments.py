"""The commands and their arguments. Imports nothing of the engine, so that `--help` is instant."""

from __future__ import annotations

from argparse import ArgumentParser, RawDescriptionHelpFormatter

from eftkit import __version__

_EXAMPLES = """examples:
  eftkit match Xi                                  a model of the library, symbolically
  eftkit match Xi varphi                           two of its fields, with their cross couplings
  eftkit find lq3 ledq                             the fields that generate these operators
  eftkit template model.yaml -o point.yaml         a point file to fill in
  eftkit match model.yaml --at point.yaml --format wcxf -o wc.json
  eftkit verify model.yaml                         an independent check by amplitudes

exit status: 0 on success, 1 for bad input or a failed check, 2 for a wrong command line
`eftkit COMMAND --help` lists the options of a command."""


def build_parser() -> ArgumentParser:
    """The command NAME is run by `run(arguments)` in the module `eftkit.cli.NAME`."""
    parser = ArgumentParser(
        prog="eftkit",
        description="Integrate out heavy fields at tree level, and get exact Wilson coefficients in an operator basis.",
        epilog=_EXAMPLES,
        formatter_class=RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"eftkit {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str, *shared: str) -> ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if "models" in shared:
            sub.add_argument(
                "models",
                nargs="+",
                metavar="MODEL",
                help="a model file or a name from `eftkit models`; several are combined",
            )
        if "models" in shared or "dim5" in shared:
            sub.add_argument("--dim5", action="store_true", help="add the library's dimension-five couplings")
        if "at" in shared:
            sub.add_argument("--at", metavar="POINT", help="a file with the values of the parameters")
        if "dim" in shared:
            sub.add_argument("--dim", type=int, default=6, metavar="N", help="the highest dimension kept (default: 6)")
        if "theory" in shared:
            sub.add_argument("--theory", default="SM", help="the light theory, by name or as a file (default: SM)")
        if "basis" in shared:
            sub.add_argument("--basis", help="a basis by name or as a file (default: the theory's, Warsaw for the SM)")
        if "output" in shared:
            sub.add_argument("-o", "--output", metavar="FILE", help="write to this file instead of standard output")
        return sub

    match = command("match", "compute the Wilson coefficients of a model", "models", "at", "dim", "basis", "output")
    match.add_argument("--format", default="text", help="text (default), latex, json, model, wcxf or wcxf-yaml")

    command("template", "write a point file for a model, to fill in", "models", "output")

    command("verify", "check a matching against amplitudes of the full theory", "models", "at", "dim", "basis")

    command("models", "list the library of models")

    find = command("find", "list the library's fields that generate some operators", "dim5")
    find.add_argument("operators", nargs="+", metavar="OPERATOR", help="a name in the basis, such as lq3")

    basis = command("basis", "list a complete set of independent operators", "theory", "basis", "output")
    basis.add_argument("--dim", type=int, required=True, metavar="N", help="the dimension of the operators")
    basis.add_argument("--flavors", type=int, metavar="N", help="the number of flavours (default: the theory's)")
    basis.add_argument("--count", action="store_true", help="print their number, with flavours and conjugates")

    new = command("new", "write a model with every interaction of some fields", "theory", "output")
    new.add_argument("fields", nargs="+", metavar="FIELD", help='such as "complex scalar (3,1,-1/3)"')
    new.add_argument("--dim", type=int, default=4, metavar="N", help="the highest dimension of a term (default: 4)")

    batch = command("batch", "match many models, in parallel, skipping those already done", "dim5", "dim", "basis")
    batch.add_argument("models", nargs="+", metavar="MODEL", help="model files, library names, or names joined by +")
    batch.add_argument("--out", required=True, metavar="DIR", help="the folder for the results")
    batch.add_argument("--format", default="json", help="the format of the results (default: json)")
    batch.add_argument("--jobs", type=int, metavar="N", help="the number of local processes (default: one per core)")
    batch.add_argument("--scheduler", metavar="ADDRESS", help="the scheduler of a running Dask cluster")

    command("plugins", "list the installed plugins and what they provide")
    return parser
