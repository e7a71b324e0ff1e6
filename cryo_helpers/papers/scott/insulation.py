"""Scott's statements on floating shields, residual gas and powder (his sections 1, 2 and 5.1)."""

from functools import partial

from scipy.optimize import brentq

from cryo_helpers.heat.powders import powder_conductivity
from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat, shielded_factor
from cryo_helpers.papers import scott
from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.units import TORR

__all__ = ["SOURCE", "ROUND_PRESSURE", "CLAIMS"]

SOURCE = "scott"

ROUND_PRESSURE = Tolerance("50 %: a round figure on a logarithmic scale", relative=0.5, digits=False)
_BRIGHT = emissivity_factor(scott.EMISSIVITY, scott.EMISSIVITY)


def _powder_over_vacuum(thickness: float, cold: float, warm: float) -> float:
    powder = scott.perlite().conductivity_integral(cold, warm) / thickness
    return powder / radiation_heat(1.0, factor=_BRIGHT, cold=cold, warm=warm)


def _good_enough() -> float:
    def excess(pressure: float) -> float:
        parts = powder_conductivity("perlite", pressure=pressure, cold=77, warm=300)
        return parts.gas - 0.1 * (parts.solid + parts.radiation)

    return 1000 * brentq(excess, 0, 100) / TORR


_IN_WORDS = "He says it in words. We use his emissivity of 0.02, and the perlite line fitted to his 0.62 %/day."

# fmt: off
CLAIMS = [
    Claim("scott-one-shield", "§1", "Radiation with one shield as bright as the walls, over that with none", 5, "0.5",
          "", lambda: shielded_factor(scott.EMISSIVITY, scott.EMISSIVITY, shields=1, emissivity=scott.EMISSIVITY)
          / _BRIGHT, note="He prints it in words, as about one half."),
    Claim("scott-powder-pressure", "§2", "Pressure at which perlite is close to its best", 7, "10", "µm Hg",
          _good_enough, tolerance=ROUND_PRESSURE,
          note="We take \"close\" to mean within a tenth. None of the powder's constants was fitted to this number."),
    Claim("scott-powder-1-cm", "§2", "1 cm of powder over plain vacuum, 300 to 77 K", 7, ">1", "",
          partial(_powder_over_vacuum, 0.01, 77, 300), note=_IN_WORDS),
    Claim("scott-powder-10-cm", "§2", "10 cm of powder over plain vacuum, 300 to 77 K", 7, "<1", "",
          partial(_powder_over_vacuum, 0.1, 77, 300), note=_IN_WORDS),
    Claim("scott-powder-cold", "§2", "10 cm of powder over plain vacuum, 77 to 20 K", 7, ">1", "",
          partial(_powder_over_vacuum, 0.1, 20, 77), note=_IN_WORDS),
    Claim("scott-perlite-error", "§5.1", "Error of his straight line for perlite", 7, "<20", "%", None,
          "not checkable", note="The two measurements behind his line are in a figure that is lost."),
]
# fmt: on
