"""Where the book's own files are: in a checkout, or inside the installed package."""

from pathlib import Path

__all__ = ["IS_CHECKOUT", "ROOT", "BOOK", "NOTEBOOKS"]

_PACKAGE = Path(__file__).resolve().parents[1]
IS_CHECKOUT = (_PACKAGE.parent / "_toc.yml").is_file() and (_PACKAGE.parent / "book").is_dir()
ROOT = _PACKAGE.parent if IS_CHECKOUT else _PACKAGE / "_book"
BOOK = ROOT / "book"
NOTEBOOKS = ROOT / "notebooks"
