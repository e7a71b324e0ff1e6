"""Scott (1957): his 4,000 L sphere, his perlite and his 50 L dewar, under his own assumptions.

He prints no fluid properties, so today's stand in for his. He lets all of the evaporation leave as vent
gas, and gives losses as a percentage of the nominal 4,000 L, not of the sphere's 4,189 L.
"""

import functools

from cryo_helpers.heat import Sphere
from cryo_helpers.heat.boiloff import percent_per_day
from cryo_helpers.heat.conduction import shell_heat
from cryo_helpers.properties.conductors import LinearConductor
from cryo_helpers.properties.fluids import Fluid, fluid
from cryo_helpers.units import ArrayLike, Floats

__all__ = [
    "TANK", "THICKNESS", "NOMINAL_VOLUME", "WARM", "NITROGEN_SHIELD", "EMISSIVITY", "PERLITE_LOSS", "DEWAR",
    "DEWAR_LOSS", "NECK_DIAMETER", "NECK_WALL", "NECK_LENGTH", "liquid", "loss", "perlite",
]  # fmt: skip

TANK = Sphere(radius=1.0)
THICKNESS = 0.5  #: m of powder, between shells 2 m and 3 m across
NOMINAL_VOLUME = 4.0  #: m³
WARM = 300.0  #: K, the room temperature of his section 2
NITROGEN_SHIELD = 77.0  #: K
EMISSIVITY = 0.02
PERLITE_LOSS = 0.62  #: %/day of hydrogen through plain perlite, as printed

DEWAR = Sphere.holding(0.050)  #: the 50 L helium dewar, which we assume to be a sphere
DEWAR_LOSS = 0.35  #: L/day, measured
NECK_DIAMETER, NECK_WALL, NECK_LENGTH = 0.0159, 0.0005, 0.318  #: m


def liquid(name: str) -> Fluid:
    """A fluid as Scott treats it: at 1 atm, with all of its evaporation vented (chapter 10).

    Parameters
    ----------
    name : text
        A fluid's, such as "hydrogen".

    Examples
    --------
    >>> liquid("helium").vented_fraction
    1.0
    """
    return fluid(name).idealized(all_vented=True)


def loss(heat: ArrayLike, name: str) -> Floats:
    """A heat leak as Scott's percent per day of the nominal 4,000 L (chapter 10).

    Parameters
    ----------
    heat : W, at least 0
        Into the liquid.
    name : text
        A fluid's, such as "hydrogen".

    Examples
    --------
    >>> round(loss(1.0, "hydrogen"), 4)
    0.0684
    """
    return percent_per_day(heat, name, volume=NOMINAL_VOLUME)


@functools.cache
def perlite() -> LinearConductor:
    """A stand-in for his lost figure 4: k proportional to T, **fitted** to his 0.62 %/day.

    He says only that the curve is a straight line. The book takes the one through the origin, and
    chapter 10 shows what that choice is worth.

    >>> round(perlite().slope * 1e6, 2)
    5.37
    """
    ends = {"cold": fluid("hydrogen").boiling_point, "warm": WARM}
    heat = shell_heat(TANK, LinearConductor(slope=1.0), thickness=THICKNESS, **ends)
    return LinearConductor(slope=PERLITE_LOSS / loss(heat, "hydrogen"))
