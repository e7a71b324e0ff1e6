"""Recompute every result that the sources print. Exit 1 if one no longer earns its verdict."""

import json
import sys
import textwrap
from argparse import ArgumentParser, Namespace
from itertools import groupby

from cryo_helpers.papers.ledger import SOURCES, Entry, entries, totals

__all__ = ["arguments", "run"]


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("source", nargs="?", metavar="SOURCE", help=f"one of {', '.join(SOURCES)}; by default, all")
    parser.add_argument("--json", action="store_true", help="print a list of records instead of a table")


def _row(chapter: str, claim: str, printed: str, ours: str, modern: str, verdict: str) -> str:
    first, *rest = textwrap.wrap(claim, 54)
    line = f"{chapter:>3}  {first:<54} {printed:>10} {ours:>10} {modern:>10}  {verdict}"
    return "\n".join([line, *(f"{'':7}{more}" for more in rest)])


def _print_table(ledger: list[Entry]) -> None:
    for source, group in groupby(ledger, key=lambda entry: entry.source):
        print(SOURCES[source], _row("Ch.", "Result", "Printed", "Ours", "Modern", "Verdict"), sep="\n")
        for entry in group:
            claim = entry.claim
            text = f"{claim.claim}{f', {claim.unit}' if claim.unit else ''} ({claim.where})"
            verdict = claim.verdict if entry.earned else f"NO LONGER {claim.verdict}"
            print(
                _row(
                    str(claim.chapter),
                    text,
                    claim.printed,
                    entry.shown(entry.computed),
                    entry.shown(entry.modern),
                    verdict,
                )
            )
            if claim.verdict != "reproduced":
                print(textwrap.fill(claim.note, 100, initial_indent="       > ", subsequent_indent="       > "))
        print()
    print(totals(ledger))


def run(options: Namespace) -> int:
    ledger = entries(options.source)
    if options.json:
        print(json.dumps([entry.as_dict() for entry in ledger], indent=1))
    else:
        _print_table(ledger)
    if lapsed := [entry.claim.id for entry in ledger if not entry.earned]:
        print(f"No longer earned: {', '.join(lapsed)}", file=sys.stderr)
    return 1 if lapsed else 0
