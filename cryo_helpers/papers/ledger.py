"""The ledger: every result that a source prints, recomputed, with a verdict that it must keep earning.

A module of this package joins the ledger by defining ``SOURCE`` (a key of :data:`SOURCES`) and ``CLAIMS``.
"""

import importlib
import math
import pkgutil
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal, get_args

from cryo_helpers.errors import lookup

__all__ = ["SOURCES", "Verdict", "VERDICTS", "Tolerance", "ROUNDING", "Claim", "Entry", "entries", "totals"]

#: Each source's key, and its name in running text.
SOURCES = {
    "scott": "Scott",
    "ucrl": "UCRL-10805",
    "shaari": "Shaari",
    "problem-3-68": "Problem 3.68",
    "me467": "ME 467 slides",
}
Verdict = Literal["reproduced", "fitted", "differs", "erratum", "not checkable"]
VERDICTS: tuple[str, ...] = get_args(Verdict)
_DRIFT = 0.01


@dataclass(frozen=True)
class Tolerance:
    """How far a result may lie from the printed one: the sum of up to three allowances.

    Parameters
    ----------
    reason : text
        Why this much is fair.
    relative : pure number, at least 0
        An allowance as a fraction of the printed value.
    absolute : the claim's unit, at least 0
        A fixed allowance.
    digits : True or False
        Allow half a unit of the last digit printed.
    """

    reason: str
    relative: float = 0.0
    absolute: float = 0.0
    digits: bool = True

    def around(self, printed: str) -> float:
        """The allowance for one printed number, in its unit.

        Parameters
        ----------
        printed : text
            The number, with its digits as printed.

        Examples
        --------
        >>> Tolerance("rounding").around("0.240")
        0.0005
        """
        last_place = int(Decimal(printed).as_tuple().exponent)
        rounding = 0.5 * 10.0**last_place if self.digits else 0.0
        return self.absolute + self.relative * abs(float(printed)) + rounding


ROUNDING = Tolerance("half a unit of the last digit printed")


@dataclass(frozen=True)
class Claim:
    """One printed result.

    Parameters
    ----------
    id : text
        Its name, unique in the ledger.
    where : text
        Its place in the source.
    claim : text
        What the number is.
    chapter : count, at least 1
        Where the book shows it.
    printed : text
        So that it keeps its digits: "0.70", "1.3e2", or for a bound "<1e-4" or ">2". Words will do where there is
        nothing to compute.
    unit : text
        Of the printed number, and of every value beside it.
    compute : function
        Gives the value by the source's own model and constants. It is None if nothing can be computed.
    verdict : text
        "reproduced", "fitted", "differs", "erratum" or "not checkable".
    tolerance : Tolerance
        How near counts as agreement.
    note : text
        The evidence. Every verdict but "reproduced" needs one.
    modern : function
        Gives the value by today's model and constants.
    found : the claim's unit, of either sign
        The value behind a miss ("differs" or "erratum"), so that it cannot move unnoticed.
    """

    id: str
    where: str
    claim: str
    chapter: int
    printed: str
    unit: str
    compute: Callable[[], float] | None
    verdict: Verdict = "reproduced"
    tolerance: Tolerance = ROUNDING
    note: str = ""
    modern: Callable[[], float] | None = None
    found: float | None = None

    def __post_init__(self) -> None:
        if self.verdict != "reproduced" and not self.note:
            raise ValueError(f"Claim {self.id}: the verdict {self.verdict!r} needs a note.")
        if self.verdict != "erratum" and (self.compute is None) != (self.verdict == "not checkable"):
            raise ValueError(f"Claim {self.id}: a claim is 'not checkable' exactly when it has no compute.")
        if self.compute is not None and self.verdict in ("differs", "erratum") and self.found is None:
            raise ValueError(f"Claim {self.id}: a miss must record the value that was found.")


@dataclass(frozen=True)
class Entry:
    """A claim with its numbers worked out.

    Attributes
    ----------
    source : text
        A key of :data:`SOURCES`.
    claim : Claim
        What was printed.
    computed : the claim's unit, of either sign
        By the source's own model, or None.
    modern : the claim's unit, of either sign
        By today's, or None.
    """

    source: str
    claim: Claim
    computed: float | None
    modern: float | None

    @property
    def _number(self) -> str:
        return self.claim.printed.lstrip("<>")

    @property
    def tolerance(self) -> float | None:
        """In the claim's unit. A bound has none: it holds or it doesn't."""
        if self.computed is None:
            return None
        return self.claim.tolerance.around(self._number) if self._number == self.claim.printed else 0.0

    @property
    def earned(self) -> bool:
        """Whether today's computation still supports the verdict."""
        if self.computed is None:
            return True
        if not math.isfinite(self.computed):
            return False
        excess = self.computed - float(self._number)
        bounds = {"<": excess < 0, ">": excess > 0}
        agrees = bounds.get(self.claim.printed[0], abs(excess) <= (self.tolerance or 0) * (1 + 1e-9))
        if self.claim.verdict in ("reproduced", "fitted"):
            return agrees
        return not agrees and math.isclose(self.computed, self.claim.found or 0, rel_tol=_DRIFT)

    def shown(self, value: float | None) -> str:
        """`value` to one more digit than the source printed, and at least three.

        Parameters
        ----------
        value : the claim's unit, of either sign
            None gives empty text.
        """
        if value is None:
            return ""
        digits = max(3, len(Decimal(self._number).as_tuple().digits) + 1) if self.computed is not None else 3
        rounded = f"{value:#.{digits}g}"
        return f"{float(rounded):.0f}" if 10**digits <= abs(float(rounded)) < 1e7 else rounded.rstrip(".")

    def as_dict(self) -> dict[str, Any]:
        """The record that ``cryo-book check --json`` prints."""
        claim = self.claim
        try:
            printed: float | str = float(self._number)
        except ValueError:
            printed = claim.printed
        return {
            "id": claim.id,
            "source": self.source,
            "where": claim.where,
            "claim": claim.claim,
            "chapter": claim.chapter,
            "printed": printed,
            "printed_text": claim.printed,
            "unit": claim.unit,
            "computed": self.computed,
            "modern": self.modern,
            "tolerance": self.tolerance,
            "tolerance_reason": claim.tolerance.reason if self.tolerance else None,
            "verdict": claim.verdict,
            "earned": self.earned,
            "note": claim.note,
        }


def _claims() -> list[tuple[str, Claim]]:
    package = importlib.import_module(__package__)
    found = []
    for info in pkgutil.walk_packages(package.__path__, f"{__package__}."):
        module = importlib.import_module(info.name)
        found += [(module.SOURCE, claim) for claim in getattr(module, "CLAIMS", ())]
    return sorted(found, key=lambda pair: list(SOURCES).index(pair[0]))


def entries(source: str | None = None, *, chapter: int | None = None) -> list[Entry]:
    """Recompute the ledger, or the part of it from one `source` or for one `chapter`.

    Parameters
    ----------
    source : text
        A key of :data:`SOURCES`. By default, all.
    chapter : count, at least 1
        Only the claims that this chapter shows. By default, all.

    Examples
    --------
    >>> all(entry.earned for entry in entries("scott", chapter=11))
    True
    """
    wanted = None if source is None else lookup("source", source, {key: key for key in SOURCES})

    def value(function: Callable[[], float] | None) -> float | None:
        return None if function is None else float(function())

    return [
        Entry(key, claim, value(claim.compute), value(claim.modern))
        for key, claim in _claims()
        if wanted in (None, key) and chapter in (None, claim.chapter)
    ]


def totals(ledger: Iterable[Entry]) -> str:
    """One line that counts the claims by verdict.

    Parameters
    ----------
    ledger : list of entries
        As from :func:`entries`.

    Examples
    --------
    >>> totals([])
    '0 claims'
    """
    counts = Counter(entry.claim.verdict for entry in ledger)
    parts = ", ".join(f"{counts[verdict]} {verdict}" for verdict in get_args(Verdict) if counts[verdict])
    return f"{counts.total()} claims" + (f": {parts}" if parts else "")
