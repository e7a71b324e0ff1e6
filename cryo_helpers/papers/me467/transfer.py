"""The five heat fluxes that the ME 467 slides print for uninsulated lines.

They are quoted without the pipe's size or the weather, so ours are estimates: for a 1-inch pipe, in dry air at
300 K, with nothing fitted.
"""

from functools import partial

from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.transfer.exposed import exposed_line, lightest_frost

__all__ = ["SOURCE", "CLAIMS"]

SOURCE = "me467"

_WHERE = "Uninsulated lines"
_ESTIMATE = Tolerance("30 %: convection correlations, on a pipe whose size is not given", relative=0.3, digits=False)
_ASSUMED = "For an assumed 33.4 mm pipe in air at 300 K, under frost that conducts as still air does."
_CLEAN = (
    "Ours is for clean metal, which a real line is for moments only. The printed value lies between ours for "
    "clean metal and ours for 2.5 mm of frost."
)
_FILM = (
    "Ours is for a clean film of liquid air, an upper bound. The printed value lies between it and our flux "
    "with no condensation at all."
)


def _flux(name: str, frost: float = 0.0, wind: float = 0.0) -> float:
    return exposed_line(name, lightest_frost, diameter=0.0334, thickness=frost, wind=wind).flux / 1000


# fmt: off
CLAIMS = [
    Claim("me467-line-oxygen-bare", _WHERE, "Bare oxygen line", 22, "1.8", "kW/m²",
          partial(_flux, "oxygen"), "differs", _ESTIMATE, _CLEAN, found=3.11),
    Claim("me467-line-oxygen-frost", _WHERE, "Oxygen line under 2.5 mm of frost", 22, "1", "kW/m²",
          partial(_flux, "oxygen", frost=0.0025), "reproduced", _ESTIMATE, _ASSUMED),
    Claim("me467-line-oxygen-wind", _WHERE, "Oxygen line in a 3.6 m/s wind", 22, "2.8", "kW/m²",
          partial(_flux, "oxygen", wind=3.6), "differs", _ESTIMATE, _CLEAN, found=8.64),
    Claim("me467-line-hydrogen-bare", _WHERE, "Bare hydrogen line", 22, "11", "kW/m²",
          partial(_flux, "hydrogen"), "differs", _ESTIMATE, _FILM, found=40.1),
    Claim("me467-line-hydrogen-wind", _WHERE, "Hydrogen line in a 6.7 m/s wind", 22, "19", "kW/m²",
          partial(_flux, "hydrogen", wind=6.7), "differs", _ESTIMATE, _FILM, found=42.8),
]
# fmt: on
