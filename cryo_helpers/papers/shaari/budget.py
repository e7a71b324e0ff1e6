"""The results in Shaari's text: the neck's two bounds, and the dewar's heat budget."""

from cryo_helpers.heat import Sphere
from cryo_helpers.papers import shaari
from cryo_helpers.papers.ledger import Claim
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.vapor_cooling.necks import neck_heat

__all__ = ["SOURCE", "CLAIMS"]

SOURCE = "shaari"

_BUDGET = {"wall": 0.85, "insulation": 0.18, "radiation": 0.10, "recirculation": 0.64}  # W, his conclusion


def _wall_heat(flowing: bool, modern: bool = False) -> float:
    """Run 1, with a straight line for k and a constant specific heat, or with the real properties."""
    nitrogen, steel = fluid("nitrogen"), "304" if modern else shaari.straight_steel()
    if not modern:
        mean = nitrogen.sensible_heat(shaari.WARM) / (shaari.WARM - nitrogen.boiling_point)
        nitrogen = nitrogen.idealized(specific_heat=mean)
    flow = 1e-6 * float(shaari.runs()[0].flow) if flowing else 0.0
    return neck_heat(nitrogen, steel, length=shaari.LENGTH, area=shaari.neck(steel)["area"], flow=flow)


def _insulation() -> float:
    """His eq. 7, in his units: W/(cm·K), cm² and cm."""
    return 0.5e-6 * 4.135e3 * (shaari.WARM - fluid("nitrogen").boiling_point) / 2.66


def _left_over() -> float:
    """His eq. 8 on the full dewar's total heat, with the conclusion's values for the other paths."""
    return float(shaari.runs()[0].total) - _BUDGET["wall"] - _BUDGET["insulation"] - _BUDGET["radiation"]


# fmt: off
CLAIMS = [
    Claim("shaari-no-exchange", "eq. 6", "Wall heat with no exchange", 13, "1.6", "W", lambda: _wall_heat(False),
          "fitted", modern=lambda: _wall_heat(False, True),
          note="The neck's diameter is not printed. This value fixes it: 56 mm with a straight line for the "
               "conductivity, and 54 mm with the real curve."),
    Claim("shaari-perfect-exchange", "eq. 5", "Wall heat with perfect exchange", 13, "0.6", "W",
          lambda: _wall_heat(True), "differs", modern=lambda: _wall_heat(True, True), found=0.676,
          note="A near miss that may be ours. The section is fitted to his rounded 1.6 W; if that was 1.55 W, we "
               "get 0.63 W."),
    Claim("shaari-measured-wall", "text, conclusion", "Measured wall heat in run 1", 13, "0.85", "W",
          lambda: float(shaari.runs()[0].wall), "differs", found=0.843,
          note="A measurement, checked only against his Table 2. The text is discussing run 1, but the value is "
               "that of run 2, 0.854 W."),
    Claim("shaari-vessel-area", "eq. 7", "Area of the inner vessel, a 25 L sphere", 13, "4135", "cm²",
          lambda: 1e4 * Sphere.holding(0.025).area),
    Claim("shaari-insulation", "eq. 7, conclusion", "Heat through the insulation", 13, "0.18", "W", _insulation,
          "differs", found=0.173,
          note="He prints no temperatures for eq. 7, and we take 77 and 300 K. A room at 303 K would give his value."),
    Claim("shaari-insulation-rounded", "under Table 2", "The same, as he subtracts it", 13, "0.2", "W", _insulation),
    Claim("shaari-radiation", "text, Table 3", "Radiation onto the neck, mean of all runs", 13, "0.1", "W",
          lambda: sum(float(run.radiation) for run in shaari.runs()) / len(shaari.runs())),
    Claim("shaari-recirculation", "conclusion", "Recirculation, by eq. 8 from the other three paths", 13, "0.64", "W",
          _left_over, "differs", found=0.653,
          note="He carries 0.64 W over from row 1, where the other paths are 0.843, 0.2 and 0.1 W. That is why his "
               "four paths add up to 1.77 W, and not to the measured 1.783 W."),
    Claim("shaari-total", "conclusion", "Sum of the four paths", 13, "1.77", "W", lambda: sum(_BUDGET.values())),
    Claim("shaari-share", "abstract", "Share of wall conduction and recirculation", 13, "8e1", "%",
          lambda: 100 * (_BUDGET["wall"] + _BUDGET["recirculation"]) / sum(_BUDGET.values())),
    Claim("shaari-recirculation-range", "discussion", "Recirculation expected from flow pictures", 13, "0.1 to 1",
          "W", None, "not checkable", note="Quoted from other work at Southampton, with no reference."),
]
# fmt: on
