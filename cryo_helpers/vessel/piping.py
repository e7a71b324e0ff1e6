"""The pipes of a dewar, and the gas that drives its liquid out (chapter 18).

A pipe's heat leak is :func:`~cryo_helpers.heat.conduction.bar_heat`. These functions teach the method, and
do not replace a piping code.
"""

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.properties.states import fluid_constant, fluid_name, fluid_property
from cryo_helpers.units import ArrayLike, Floats, each, nonnegative, plain, positive

__all__ = ["offset_leg", "pressurant_mass"]


def offset_leg(movement: ArrayLike, *, diameter: ArrayLike, modulus: ArrayLike, stress: ArrayLike) -> Floats:
    r"""Shortest leg of pipe, in m, whose end can move sideways by `movement` at the allowable `stress` (chapter 18).

    .. math:: L = \sqrt{\frac{3\,E_Y\,D\,\Delta L}{\sigma_a}}

    The leg is a slender beam whose ends cannot turn (a guided cantilever). Real elbows give a little, but also
    concentrate stress; neither is counted.

    Parameters
    ----------
    movement : m, at least 0
        Of the leg's end, across its length.
    diameter : m, above 0
        Of the pipe, outside.
    modulus : Pa, above 0
        Young's modulus.
    stress : Pa, above 0
        The bending stress that is allowed.

    Examples
    --------
    >>> round(offset_leg(0.006, diameter=0.033, modulus=200e9, stress=129e6), 2)
    0.96
    """
    bend = nonnegative("movement", movement, "m") * positive("diameter", diameter, "m")
    return plain(np.sqrt(3 * bend * positive("modulus", modulus, "Pa") / positive("stress", stress, "Pa")))


def pressurant_mass(gas: str, *, volume: ArrayLike, pressure: ArrayLike, temperature: ArrayLike) -> Floats:
    r"""Mass of `gas`, in kg, that takes the place of a `volume` of liquid pushed out at an absolute `pressure`.

    .. math:: m = \rho(p, T)\,V

    Gas at the inlet's temperature gives the least mass, and at the liquid's the most, unless gas condenses or
    dissolves in the liquid, which is not counted. A gas that would condense at `temperature` is refused. See chapter
    18.

    Parameters
    ----------
    gas : text
        A fluid's name, or "air".
    volume : m³, at least 0
        Of the liquid that is pushed out.
    pressure : Pa, above 0
        In the tank, absolute.
    temperature : K, above 0
        The gas's mean at the end of the transfer.

    Examples
    --------
    >>> round(pressurant_mass("helium", volume=1.0, pressure=2e5, temperature=300), 3)
    0.321
    """
    name = fluid_name(gas)

    def density(pressure: float, temperature: float) -> float:
        if pressure < fluid_constant(name, "lowest_pressure"):
            lowest = fluid_constant(name, "lowest_temperature")
        elif pressure < 0.999 * fluid_constant(name, "critical_pressure") and name != "air":
            lowest = fluid(name, pressure).boiling_point
            if abs(temperature / lowest - 1) < 1e-5:
                return fluid(name, pressure).vapor_density
        else:
            lowest = fluid_constant(name, "critical_temperature")
        if temperature < lowest:
            raise OutOfRange(
                f"At {pressure:g} Pa, {name} would condense at temperature = {temperature:g} K. "
                f"It must be at least {lowest:.4g} K, or choose a gas that boils lower."
            )
        return fluid_property(name, "density", pressure=pressure, temperature=temperature)

    state = positive("pressure", pressure, "Pa"), positive("temperature", temperature, "K")
    return plain(nonnegative("volume", volume, "m**3") * each(density, *state))
