"""`python -m eftkit` is the `eftkit` command."""

from eftkit.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
