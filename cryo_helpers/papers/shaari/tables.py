"""Shaari's Tables 2 and 3, cell by cell. Rows that repeat the same numbers share one claim."""

from functools import partial
from typing import Any

from cryo_helpers.papers import shaari
from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.properties.fluids import fluid

__all__ = ["SOURCE", "LATENT", "CLAIMS"]

SOURCE = "shaari"

LATENT = Tolerance("rounding, and 0.1 % for a latent heat that he does not print", relative=0.001)
_TOTAL_ERRATA = {
    10: (2.808, "A zero has dropped out of 2.809. The flow in Table 3 says so, and so does the row's net heat."),
    13: (2.533, "The flow in Table 3 gives 2.534 with the latent heat of his other rows, so two digits seem to be "
                "swapped. The slip is carried into the row's net heat."),
}  # fmt: skip
_NET_ERRATA = {14: (1.484, "The row's own total less its heater power is 1.484.")}
_REPEATS = {1: "rows 1 and 2", 3: "rows 3 to 8"}
_MEASURED = "Measured, or worked out from measured profiles. The graphs of those have not survived in our copy."


def _total(run: shaari.Run, modern: bool = False) -> float:
    """Today's value allows for the evaporated mass that stays in the vessel."""
    nitrogen = fluid("nitrogen")
    return 1e-6 * float(run.flow) * nitrogen.latent_heat / (nitrogen.vented_fraction if modern else 1)


def _net(run: shaari.Run) -> float:
    return float(run.total) - float(run.heater)


def _remainder(run: shaari.Run, wall: bool = True) -> float:
    return float(run.net) - (float(run.wall) if wall else 0) - shaari.RADIATION - shaari.INSULATION


def _verdict(row: int, errata: dict[int, tuple[float, str]]) -> dict[str, Any]:
    return {"verdict": "erratum", "found": errata[row][0], "note": errata[row][1]} if row in errata else {}


def _row(row: int, run: shaari.Run) -> list[Claim]:
    def cell(column: str, claim: str, compute: Any, rows: str = f"row {row}", **more: Any) -> Claim:
        printed = getattr(run, column)
        return Claim(f"shaari-row-{row}-{column}", f"Table 2, {rows}", claim, 13, printed, "W", compute, **more)

    claims = []
    if row in _REPEATS or run.heater != "0":
        more = {"tolerance": LATENT, "modern": partial(_total, run, True), **_verdict(row, _TOTAL_ERRATA)}
        name = "Total heat" if run.heater != "0" else "Total and net heat"
        claims.append(cell("total", name, partial(_total, run), _REPEATS.get(row, f"row {row}"), **more))
    if row == 10:  # its total is misprinted, so start from the flow
        claims.append(cell("net", "Net heat, from the flow", lambda: _total(run) - float(run.heater), tolerance=LATENT))
    elif run.heater != "0":
        claims.append(cell("net", "Net heat", partial(_net, run), **_verdict(row, _NET_ERRATA)))
    if run.wall:
        claims.append(cell("recirculation", "Recirculation by eq. 8", partial(_remainder, run)))
        claims.append(cell("both", "Conduction and recirculation", lambda: float(run.wall) + float(run.recirculation)))
    return claims


# fmt: off
CLAIMS = [
    *(claim for row, run in enumerate(shaari.runs(), 1) for claim in _row(row, run)),
    Claim("shaari-heading", "Table 2, heading", "Recirculation in row 1, by the heading's formula", 13, "0.64", "W",
          partial(_remainder, shaari.runs()[0], wall=False), "erratum", found=1.483,
          note="The heading leaves the wall's heat out of eq. 8, and so describes the next column. The numbers "
               "under it follow eq. 8."),
    Claim("shaari-wall-column", "Table 2", "Wall heat, five runs", 13, "0.223 to 0.854", "W", None, "not checkable",
          note=_MEASURED),
    Claim("shaari-ullage-column", "Table 2", "Heat into the ullage, nine runs", 13, "1.014 to 1.222", "W", None,
          "not checkable", note="The paper does not say how this column was found, and does not use it."),
    Claim("shaari-radiation-column", "Table 3", "Radiation onto the neck, fourteen runs", 13, "0.071 to 0.129", "W",
          None, "not checkable", note="He prints three temperatures a run, but not the formula that turns them "
                                      "into a heat."),
    Claim("shaari-temperature-columns", "Table 3", "Temperatures on the neck's wrapping, 42 readings", 13,
          "206.2 to 270.3", "K", None, "not checkable", note=_MEASURED),
    Claim("shaari-profiles", "figs 4 to 8", "Temperature profiles of wall and vapor", 13, "graphs", "", None,
          "not checkable", note=_MEASURED),
]
# fmt: on
