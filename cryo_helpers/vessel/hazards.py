"""Trapped liquid, a spill in a room, and condensed air (chapter 18).

These functions teach the method. They do not replace a safety code or a site's own hazard analysis.
"""

import numpy as np
from scipy.optimize import brentq

from cryo_helpers.properties.fluids import Fluid, one_fluid
from cryo_helpers.properties.states import fluid_property
from cryo_helpers.units import ATMOSPHERE, ArrayLike, Floats, between, each, nonnegative, plain, positive

__all__ = ["trapped_pressure", "oxygen_after_spill", "air_dew_point"]

_OXYGEN_IN_AIR = 0.2095  # mole fraction, dry


def trapped_pressure(fluid: Fluid | str, *, temperature: ArrayLike) -> Floats:
    r"""Absolute pressure, in Pa, of saturated liquid that fills a rigid, closed space and warms to `temperature`.

    .. math:: p = p(\rho_l, T)

    Oxygen is refused above 80 MPa, where its equation of state ends. A real pipe stretches, and bursts long before it
    reaches the higher values. See chapter 18.

    Parameters
    ----------
    fluid : Fluid or its name
        The liquid, at the pressure at which it is trapped. A name means at 1 atm.
    temperature : K, boiling point to 330
        To which it warms.

    Examples
    --------
    >>> round(trapped_pressure("nitrogen", temperature=300) / 1e6)
    293
    """
    stored = one_fluid(fluid)
    why = "The liquid is trapped at its boiling point, and warms from there."
    kelvin = between("temperature", temperature, "K", stored.boiling_point, 330, why)
    return fluid_property(stored.name, "pressure", density=stored.liquid_density, temperature=kelvin)


def oxygen_after_spill(
    fluid: Fluid | str, *, spilled: ArrayLike, volume: ArrayLike, ambient: ArrayLike = 293.15, mixing: bool = True
) -> Floats:
    r"""Mole fraction of oxygen in a room of this `volume`, after liquid is `spilled` in it (chapter 18).

    .. math:: y_\mathrm{O} = y_\mathrm{air}\,e^{-V_g/V},
              \quad \text{or without mixing} \quad y_\mathrm{O} = y_\mathrm{air}\,(1 - V_g/V)

    :math:`V_g` is the volume of the gas at 1 atm and the `ambient` temperature. Spilled oxygen raises the fraction by
    the same law. There is no ventilation, and the air near the spill is worse than the mean. Hydrogen and methane make
    a room flammable before they make it short of oxygen, so for them this is not the hazard to plan for.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    spilled : m³, at least 0
        The volume of liquid.
    volume : m³, above 0
        Of the room.
    ambient : K, 230 to 330
        The room's temperature.
    mixing : True or False
        With it, what leaves the room is the mixture. Without it only fresh air leaves, which is the worst case for the
        room's mean.

    Examples
    --------
    >>> round(oxygen_after_spill("nitrogen", spilled=0.025, volume=50), 3)
    0.148
    """
    stored = one_fluid(fluid)
    kelvin = between("ambient", ambient, "K", 230, 330, "It is the room's temperature, in kelvin.")
    expansion = stored.liquid_density / fluid_property(stored.name, "density", pressure=ATMOSPHERE, temperature=kelvin)
    rooms = expansion * nonnegative("spilled", spilled, "m**3") / positive("volume", volume, "m**3")
    air = np.exp(-rooms) if mixing else np.maximum(1 - rooms, 0)
    return plain(_OXYGEN_IN_AIR * air + (1 - air) * (stored.name == "oxygen"))


def air_dew_point(pressure: ArrayLike = ATMOSPHERE) -> tuple[Floats, Floats]:
    r"""The temperature, in K, at which air begins to condense, and the oxygen fraction of its first drops (chapter 18).

    .. math:: \frac{y_\mathrm{air}\,p}{p_\mathrm{sat,O_2}(T)}
              + \frac{(1 - y_\mathrm{air})\,p}{p_\mathrm{sat,N_2}(T)} = 1

    This is Raoult's law, with argon counted as nitrogen, and the first term is the mole fraction of oxygen in the
    liquid. The real liquid is a little leaner.

    Parameters
    ----------
    pressure : Pa, 20,000 to 1e6
        Of the air, absolute.

    Examples
    --------
    >>> [round(value, 2) for value in air_dew_point()]
    [82.12, 0.53]
    """

    def solve(pressure: float) -> tuple[float, float]:
        def liquid(name: str, share: float, temperature: float) -> float:
            return share * pressure / fluid_property(name, "pressure", temperature=temperature, quality=0)

        def excess(temperature: float) -> float:
            return (
                liquid("oxygen", _OXYGEN_IN_AIR, temperature) + liquid("nitrogen", 1 - _OXYGEN_IN_AIR, temperature) - 1
            )

        dew = brentq(excess, 64, 120)
        return dew, liquid("oxygen", _OXYGEN_IN_AIR, dew)

    why = "A bare number is in pascals, absolute."
    return each(solve, between("pressure", pressure, "Pa", 2e4, 1e6, why), results=2)
