"""A column of cells as numbers, whichever mark is the decimal one."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cryo_helpers.errors import UserError
from cryo_helpers.units import Array

_NUMBER = re.compile(
    r"(?P<open>\()?(?P<sign>[-+]?) ?(?P<digits>\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d*)?|[.,]?\d[\d.,]*)"
    r"(?P<power>[eE][-+]?\d+)?(?P<minus>-)?(?(open)\)) ?(?P<unit>(?:[^\W\d]|%)[^:#]*?)? ?(?:#.*)?"
)
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_OTHER = {".": ",", ",": "."}
_WELL_FORMED = {
    mark: re.compile(rf"(\d*|\d{{1,3}}([{other}]\d{{3}})+)([{mark}]\d*)?") for mark, other in _OTHER.items()
}


def parts(cell: str) -> re.Match[str] | None:
    """The cell's sign, digits, power of ten and unit, if it is a number."""
    if not cell.isascii():
        cell = re.sub("[\N{MINUS SIGN}\N{EN DASH}]", "-", unicodedata.normalize("NFKC", cell))
    return _NUMBER.fullmatch(cell)


def _decimal_mark(digits: str) -> str | None:
    """The decimal mark that these digits prove, if they prove one: 1,234 does not."""
    last = max(digits.rfind("."), digits.rfind(","))
    if last < 0 or _GROUPED.fullmatch(digits):
        return None
    mark = _OTHER[digits[last]] if digits.count(digits[last]) > 1 else digits[last]
    return mark if _WELL_FORMED[mark].fullmatch(re.sub("[ '’]", "", digits)) else None


def proven_marks(cells: Sequence[str]) -> set[str]:
    """The decimal marks that a spread of the cells prove."""
    matches = map(parts, [*cells[:500], *cells[500 :: len(cells) // 2000 + 1]])
    return {mark for match in matches if match and (mark := _decimal_mark(match["digits"]))}


def _past_999(cells: Sequence[str]) -> set[str]:
    """The decimal mark, if a column steps between 990 and 1,080 or the like: that comma must group thousands."""
    for pair in pairwise(cells):
        plain, marked = sorted(pair, key=len)
        grouped = len(plain) == 3 and plain.isdecimal() and _GROUPED.fullmatch(marked)
        if grouped and int(marked.replace(grouped[1], "")) <= 3 * int(plain):
            return {_OTHER[grouped[1]]}
    return set()


@dataclass
class Numbers:
    """Reads the numbers of one file. `decimal` is the user's word on the mark; `proven` is the file's."""

    separator: str
    decimal: str | None
    proven: set[str]
    notes: list[str]

    def column(
        self, label: str, cells: Sequence[str], *, size: float, size_of: Callable[[str], float | None], fine: bool
    ) -> Array:
        """The cells times `size`, with NaN where there is no number.

        A cell that has a unit of its own is scaled by the `size_of` that text, and is NaN if that is None. `fine`
        says that the column's numbers are apt to run into thousands, which bears on how to read 1,234.
        """
        own = proven_marks(cells)
        settled: dict[str, str] = {}

        def value(cell: str) -> float:
            match = parts(cell)
            if match is None:
                return math.nan
            digits = re.sub("[ '’]", "", match["digits"])
            mark = _decimal_mark(match["digits"]) or "."
            if grouped := _GROUPED.fullmatch(match["digits"]):
                if grouped[1] not in settled:
                    settled[grouped[1]] = self._settle(label, cell, grouped[1], own or _past_999(cells), fine)
                mark = settled[grouped[1]]
            if not _WELL_FORMED[mark].fullmatch(digits):
                return math.nan
            number = float(digits.replace(_OTHER[mark], "").replace(",", ".") + (match["power"] or ""))
            written = size_of(match["unit"]) if match["unit"] else size
            if written is None:
                return math.nan
            return (-1 if match["sign"] == "-" or match["open"] or match["minus"] else 1) * number * written

        # Nearly every cell of nearly every log is a plain number with one known mark, which float() reads.
        usual = set() if self.separator == ";" or "," in self.proven else {"."}
        known = {self.decimal} if self.decimal else own or usual
        only = next(iter(known)) if len(known) == 1 else None

        def quick(cell: str) -> float:
            if only and _OTHER[only] not in cell and "_" not in cell:
                try:
                    return float(cell.replace(",", ".")) * size
                except ValueError:
                    pass
            return value(cell)

        return np.fromiter(map(quick, cells), float, len(cells))

    def _settle(self, label: str, cell: str, mark: str, own: set[str], fine: bool) -> str:
        """The decimal mark of a cell such as 1,234, in which `mark` may be either kind."""
        if self.decimal:
            return self.decimal
        if own:
            return mark if mark in own else _OTHER[mark]
        if mark in self.proven:
            return mark
        european = self.separator == ";"
        if self.proven:
            if fine and (mark == ".") == european:
                return _OTHER[mark]
        elif (mark == "," and european) or (mark == "." and not (european and fine)):
            return mark
        elif mark == "," and self.separator in ("\t", "|", " ") and not fine:
            self.notes.append(f"The comma in {cell!r} was read as a decimal mark. If it is not, add --decimal point.")
            return mark
        raise UserError(
            f"In column {label!r}, {cell!r} reads both ways: its mark may be a decimal one, or may group thousands. "
            "Name the decimal mark: --decimal comma or --decimal point."
        )
