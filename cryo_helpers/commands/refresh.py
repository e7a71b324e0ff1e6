"""Rerun pages from their text in book/, and store their twins in notebooks/ (in a checkout)."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from cryo_helpers.errors import UserError

__all__ = ["arguments", "run"]


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("pages", nargs="*", metavar="PAGE", help="chapter numbers or page names; by default, all")
    parser.add_argument("--preview", type=Path, metavar="DIR", help="also build just these pages, in DIR/html")


def run(options: Namespace) -> int:
    from cryo_helpers.publishing import execution, site, twins
    from cryo_helpers.teaching.location import IS_CHECKOUT

    if not IS_CHECKOUT:
        raise UserError("refresh rewrites the book's own files, so it works only in a checkout.")
    executed = execution.run_all(twins.pages(options.pages), "site,notebook")
    for name, notebook in executed.items():
        if not execution.failures(notebook):
            twins.store(name, notebook)
    if options.preview:
        site.require_builder()
        print(f"Open {site.build(executed, options.preview.resolve(), preview=True).as_uri()}")
    execution.require_clean(executed)
    return 0
