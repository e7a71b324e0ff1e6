"""The pressure of a gas over its own frost: how well a cold wall pumps (chapter 6)."""

import functools

import numpy as np

from cryo_helpers.errors import lookup
from cryo_helpers.properties._gases import dilute_gas
from cryo_helpers.properties.states import fluid_constant, fluid_name, fluid_property
from cryo_helpers.units import ArrayLike, Floats, between, plain

__all__ = ["frost_pressure"]


@functools.cache
def _triple_point(name: str) -> tuple[float, float, float]:
    """Temperature, pressure and heat of sublimation in J/kg."""
    kelvin, known = fluid_constant(name, "lowest_temperature"), dilute_gas(name)
    pressure, enthalpy = fluid_property(name, "pressure", "enthalpy", temperature=kelvin, quality=[0, 1])
    return kelvin, float(pressure[1]), float(enthalpy[1] - enthalpy[0]) + known.heat_of_fusion / known.molar_mass


def frost_pressure(gas: str, temperature: ArrayLike) -> Floats:
    r"""An estimate of the vapor pressure of solid "hydrogen" or "nitrogen", in Pa, from 3 K to the triple point.

    .. math:: p = p_t \left(\frac{T}{T_t}\right)^{5/2}
       \exp\left[-\left(\frac{h_{sub}}{R} - \frac{5}{2} T_t\right)\left(\frac{1}{T} - \frac{1}{T_t}\right)\right]

    This is the Clausius–Clapeyron equation, integrated down from the triple point with the heat of sublimation found
    there. It neglects the heat capacity of the solid. That is fair for hydrogen. For nitrogen it makes the estimate
    high, by decades at the cold end. The pressure is the one at the frost, not at a warm gauge. See chapter 6.

    Parameters
    ----------
    gas : "hydrogen" or "nitrogen"
        What has frozen on the wall.
    temperature : K, 3 to the triple point
        Of the wall.

    Examples
    --------
    >>> f"{frost_pressure('hydrogen', 4.2):.0e}"
    '1e-04'
    """
    name = fluid_name(gas)
    name = lookup("frost", name.split()[-1].removeprefix("para"), {"hydrogen": name, "nitrogen": name})
    triple, pressure, sublimation = _triple_point(name)
    kelvin = between("temperature", temperature, "K", 3, triple, f"Above its triple point, {name} forms no frost.")
    binding = sublimation / dilute_gas(name).gas_constant - 2.5 * triple
    return plain(pressure * (kelvin / triple) ** 2.5 * np.exp(-binding * (1 / kelvin - 1 / triple)))
