"""Scott's printed results on size and shape (his section 3)."""

from collections.abc import Callable

import numpy as np
from scipy.optimize import minimize_scalar

from cryo_helpers.heat import Cylinder, Sphere
from cryo_helpers.heat.conduction import shape_factor
from cryo_helpers.heat.field import solved_shape_factor
from cryo_helpers.papers import scott
from cryo_helpers.papers.ledger import Claim
from cryo_helpers.units import LITER

__all__ = ["SOURCE", "FRACTION", "power_of_volume", "CLAIMS"]

SOURCE = "scott"

FRACTION = "He prints it as a fraction, or in words."


def power_of_volume(heat: Callable[[Sphere], float]) -> float:
    """The n for which the boil-off rate falls as 1/Vⁿ, given the `heat` into a sphere.

    >>> round(power_of_volume(lambda tank: tank.area), 3)
    0.333

    :meta private:
    """
    small, large = Sphere(1.0), Sphere(2.0)
    return float(1 - np.log(heat(large) / heat(small)) / np.log(large.volume / small.volume))


def _best_flat_cylinder() -> float:
    def skin(slenderness: float) -> float:
        tank = Cylinder(1.0, 2 * slenderness, "flat")
        return tank.area / tank.volume ** (2 / 3)

    return minimize_scalar(skin, bounds=(0.1, 10), method="bounded", options={"xatol": 1e-7}).x


def _gain_from_length() -> float:
    short, long = Cylinder(1.0, 0.0), Cylinder(1.0, 1e6)
    return 1 - (long.area / long.volume) / (short.area / short.volume)


def _worst_square_root_error() -> float:
    vessels = [Cylinder(1.0, np.array([0, 2, 6, 20]), heads) for heads in ("hemispherical", "elliptical")]
    return 100 * max(np.abs(shape_factor(v, 0.5) / solved_shape_factor(v, 0.5, cells=8) - 1).max() for v in vessels)


# fmt: off
CLAIMS = [
    Claim("scott-square-cylinder", "§3", "Length over diameter of the best flat-ended cylinder", 4, "1.00", "",
          _best_flat_cylinder, note=FRACTION),
    Claim("scott-scaling-vacuum", "§3.1", "Power of 1/V in the loss rate, same wall", 4, "0.333", "",
          lambda: power_of_volume(lambda tank: tank.area), note=FRACTION),
    Claim("scott-scaling-powder", "§3.2", "Power of 1/V in the loss rate, everything scaled", 4, "0.667", "",
          lambda: power_of_volume(lambda tank: shape_factor(tank, tank.radius / 2)), note=FRACTION),
    Claim("scott-length-gain", "§3.3", "Fall in loss rate from a sphere to an endless cylinder", 4, "0.333", "",
          _gain_from_length, note=FRACTION),
    Claim("scott-square-root-rule", "§3.5", "Error of the √(A₁A₂) rule, insulation half a radius thick", 4, "<5", "%",
          _worst_square_root_error,
          note="The worst of eight vessels with hemispherical or elliptical heads, against a finite-element solution."),
    Claim("scott-capacity", "§5.1", "Capacity of the 2 m sphere", 4, ">4000", "L", lambda: scott.TANK.volume / LITER),
]
# fmt: on
