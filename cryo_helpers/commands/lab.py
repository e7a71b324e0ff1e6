"""Open the notebooks in JupyterLab. Options after DIR, such as --no-browser, go to JupyterLab."""

import os
import shutil
import subprocess
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

__all__ = ["arguments", "copy_notebooks", "run"]


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "folder", nargs="?", type=Path, metavar="DIR",
        help="work on copies in DIR, which are never overwritten (default: cryo-notebooks, or a checkout's own)",
    )  # fmt: skip
    parser.set_defaults(passed_on=[])


def copy_notebooks(source: Path, folder: Path) -> int:
    """Copy the notebooks that `folder` lacks, and count them."""
    folder.mkdir(parents=True, exist_ok=True)
    missing = [path for path in source.glob("*.ipynb") if not os.path.lexists(folder / path.name)]
    for path in missing:
        # A half-copied notebook would pass for the reader's own, and never be mended.
        shutil.copyfile(path, partial := folder / f".{path.name}.partial")
        partial.replace(folder / path.name)
    return len(missing)


def run(options: Namespace) -> int:
    from cryo_helpers.teaching.location import IS_CHECKOUT, NOTEBOOKS, ROOT

    if options.folder is None and IS_CHECKOUT:
        # Jupytext must see both book/ and notebooks/ to keep a pair in step.
        where = [f"--ServerApp.root_dir={ROOT}", "--LabApp.default_url=/lab/tree/notebooks"]
    else:
        folder = (options.folder or Path("cryo-notebooks")).resolve()
        print(f"Copied {copy_notebooks(NOTEBOOKS, folder)} notebooks to {folder}.", flush=True)
        where = [f"--ServerApp.root_dir={folder}"]
    command = [sys.executable, "-m", "jupyterlab", *where, *options.passed_on]
    if os.name == "posix":  # become JupyterLab, so that it gets Ctrl-C itself
        os.execv(sys.executable, command)
    return subprocess.call(command)
