"""Scott's printed results on the 50 L helium dewar and its neck (his section 7)."""

from functools import partial

from cryo_helpers.heat.boiloff import evaporation, liters_per_day
from cryo_helpers.heat.conduction import tube_area
from cryo_helpers.heat.radiation import radiation_heat
from cryo_helpers.papers import scott
from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.papers.scott.shields import PROPERTIES
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.vapor_cooling.necks import neck_heat, piecewise_neck_heat

__all__ = ["SOURCE", "GRAPH", "INTERPOLATED", "ARITHMETIC", "OFF_THE_GRAPH", "CLAIMS"]

SOURCE = "scott"

GRAPH = Tolerance("rounding, and 10 % for a value read off a logarithmic graph", relative=0.1)
INTERPOLATED = Tolerance("50 %: interpolated between curves a decade apart in flow", relative=0.5, digits=False)
ARITHMETIC = "This checks only his arithmetic, from the heat that he read off the graph."
OFF_THE_GRAPH = (
    "He read it between two curves of his figure 7, which is lost. His own eq. 9 reaches this heat only in a neck "
    "with about half the L/A, and the curve is so steep that this is many decades. The error is on the safe side."
)


def _measured_heat() -> float:
    return scott.DEWAR_LOSS / liters_per_day(1.0, "helium")


def _flow() -> float:
    return evaporation(_measured_heat(), "helium")


def _emissivity() -> float:
    cold = fluid("helium").boiling_point
    factor = _measured_heat() / radiation_heat(scott.DEWAR.area, factor=1.0, cold=cold, warm=scott.NITROGEN_SHIELD)
    return 2 * factor / (1 + factor)


def _slenderness(diameter: float) -> float:
    return scott.NECK_LENGTH / tube_area(diameter, scott.NECK_WALL) / 100


def _his_method(per_cm: float, flowing: bool = True) -> float:
    """Eq. 9 in one piece, with all of the evaporation going up the neck."""
    flow = _flow() if flowing else 0.0
    return piecewise_neck_heat("helium", "304", length=100 * per_cm, area=1, flow=flow, warm=scott.NITROGEN_SHIELD)


def _exact(per_cm: float, flowing: bool = True) -> float:
    """The integral with real properties, and only the vented vapor."""
    flow = _flow() * fluid("helium").vented_fraction if flowing else 0.0
    return neck_heat("helium", "304", length=100 * per_cm, area=1, flow=flow, warm=scott.NITROGEN_SHIELD)


# fmt: off
CLAIMS = [
    Claim("scott-dewar-flow", "§7", "Mass flow of 0.35 L/day", 12, "5.1e-4", "g/s", lambda: 1000 * _flow(),
          tolerance=PROPERTIES, modern=lambda: 1000 * _flow() * fluid("helium").vented_fraction),
    Claim("scott-dewar-emissivity", "§7", "Emissivity, if all of the loss is radiation", 12, "0.015", "",
          _emissivity, tolerance=PROPERTIES,
          note="He gives no area. We take a sphere of exactly 50 L; any room above the liquid would lower our value."),
    Claim("scott-neck-slenderness", "§7", "L/A of the neck", 12, "1.3e2", "1/cm",
          partial(_slenderness, scott.NECK_DIAMETER)),
    Claim("scott-neck-no-flow", "§7, fig. 7", "Neck heat with no vapor flowing", 12, "0.022", "W",
          partial(_his_method, 130, False), tolerance=GRAPH, modern=partial(_exact, 130, False),
          note="We take the top of the neck at the nitrogen shield's 77 K, and NIST's 304 for his steel. One chord "
               "from 4 to 77 K lies below the real k(T), which is why the exact integral is higher."),
    Claim("scott-neck-twice", "§7", "That heat over the dewar's whole heat leak", 12, ">2", "",
          lambda: _his_method(130, False) / _measured_heat(), modern=lambda: _exact(130, False) / _measured_heat()),
    Claim("scott-neck-cooled", "§7, fig. 7", "Neck heat at the measured flow", 12, "<1e-4", "W",
          partial(_his_method, 130), modern=partial(_exact, 130)),
    Claim("scott-neck-80", "§7, fig. 7", "Neck heat for L/A = 80 per cm", 12, "1e-4", "W",
          partial(_his_method, 80), "differs", INTERPOLATED, OFF_THE_GRAPH, partial(_exact, 80), found=8.83e-22),
    Claim("scott-neck-80-share", "§7", "His 10⁻⁴ W as a share of the heat leak", 12, "1", "%",
          lambda: 100 * 1e-4 / _measured_heat(), note=ARITHMETIC),
    Claim("scott-neck-doubled", "§7", "L/A of a neck twice as wide", 12, "65", "1/cm",
          partial(_slenderness, 2 * scott.NECK_DIAMETER)),
    Claim("scott-neck-65", "§7, fig. 7", "Neck heat for L/A = 65 per cm", 12, "2e-3", "W",
          partial(_his_method, 65), "differs", INTERPOLATED, OFF_THE_GRAPH, partial(_exact, 65), found=7.60e-16),
    Claim("scott-neck-65-share", "§7", "His 2 × 10⁻³ W as a share of the heat leak", 12, "2e1", "%",
          lambda: 100 * 2e-3 / _measured_heat(), note=ARITHMETIC),
    Claim("scott-figure-7", "§6, fig. 7", "Design chart of neck heat against L/A", 12, "a graph", "", None,
          "not checkable", note="The figure is lost. The four readings that his text takes from it are checked here."),
]
# fmt: on
