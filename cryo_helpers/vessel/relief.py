"""The opening that keeps a heated vessel from bursting (chapter 18).

These functions teach the method. They do not replace a design code such as CGA S-1.3 or ISO 21013-3, and
they leave out the loss of pressure and the warming in the pipes to and from the device.
"""

import functools
import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from cryo_helpers.errors import OutOfRange
from cryo_helpers.properties.fluids import Fluid, fluid
from cryo_helpers.properties.states import fluid_constant, fluid_name, fluid_property
from cryo_helpers.units import (
    ATMOSPHERE,
    ArrayLike,
    Floats,
    Result,
    between,
    each,
    measured_in,
    nonnegative,
    plain,
    positive,
)

__all__ = ["Relief", "relief_area", "size_relief"]

# Of the critical pressure. CoolProp cannot be trusted between these, so a pressure there is rated at the upper
# one, which asks for more area.
_LAST_BOILING, _FIRST_SUPERCRITICAL = 0.99, 1.001
_ABSOLUTE = "A bare number is in pascals, absolute: for others write Q(4, 'bar') or Q(3, 'barg')."


@dataclass(frozen=True)
class Relief(Result):
    """What a relief device must pass, and its size. Get one from :func:`size_relief`.

    See chapter 18.

    Attributes
    ----------
    temperature : K, above 0
        Of the gas that enters the device.
    compressibility : pure number, above 0
        That gas's compressibility factor.
    heat_per_mass : J/kg, above 0
        The heat that drives a kilogram out of the vessel.
    flow : kg/s, at least 0
        What the device must pass.
    area : m², at least 0
        The least throat that passes it.
    diameter : m, at least 0
        Of a round throat of that area.
    """

    temperature: Floats = measured_in("K")
    compressibility: Floats = measured_in("")
    heat_per_mass: Floats = measured_in("J/kg")
    flow: Floats = measured_in("kg/s")
    area: Floats = measured_in("m²")
    diameter: Floats = measured_in("m")


def relief_area(
    flow: ArrayLike,
    *,
    pressure: ArrayLike,
    temperature: ArrayLike,
    molar_mass: ArrayLike,
    heat_capacity_ratio: ArrayLike,
    compressibility: ArrayLike = 1.0,
    discharge: ArrayLike = 0.975,
    back_pressure: ArrayLike = ATMOSPHERE,
) -> Floats:
    r"""Throat that passes a `flow` of gas, in m², by API 520 as the ``fluids`` library has it. When choked,

    .. math:: A = \frac{\dot m \sqrt{Z_g R T}}{K_d\,p} \left[\gamma
              \left(\frac{2}{\gamma + 1}\right)^{(\gamma + 1)/(\gamma - 1)}\right]^{-1/2}

    A `back_pressure` above about half of `pressure` unchokes the flow, and is allowed for. See chapter 18.

    Parameters
    ----------
    flow : kg/s, at least 0
        Of the gas.
    pressure : Pa, above 0
        At the inlet, absolute.
    temperature : K, above 0
        At the inlet.
    molar_mass : kg/mol, 0.001 to 1
        Of the gas. Note the unit.
    heat_capacity_ratio : pure number, 1 to 2
        The ideal gas's.
    compressibility : pure number, above 0
        The gas's compressibility factor at the inlet.
    discharge : pure number, above 0, up to 1
        The maker's coefficient. First estimates take 0.975 for a valve and 0.62 for a burst disc.
    back_pressure : Pa, at least 0
        At the outlet, absolute. It must be below `pressure`.

    Examples
    --------
    The standard's first example:

    >>> gas = dict(temperature=348, molar_mass=0.051, heat_capacity_ratio=1.11, compressibility=0.9)
    >>> round(1e6 * relief_area(24_270 / 3600, pressure=670e3, **gas))
    3699
    """
    from fluids.safety_valve import API520_A_g

    pressure, back = positive("pressure", pressure, "Pa"), nonnegative("back_pressure", back_pressure, "Pa")
    if np.any(pressure <= back):
        raise OutOfRange(f"pressure must be above back_pressure, or nothing flows. {_ABSOLUTE}")
    kilograms = between("molar_mass", molar_mass, "kg/mol", 0.001, 1, "It is in kg/mol, not g/mol.")
    # The library divides by γ - 1. This close to 1, the result is the limit to eight digits.
    ratio = np.maximum(between("heat_capacity_ratio", heat_capacity_ratio, "", 1, 2), 1 + 1e-8)
    return each(
        API520_A_g,
        nonnegative("flow", flow, "kg/s"),
        positive("temperature", temperature, "K"),
        positive("compressibility", compressibility, ""),
        1000 * kilograms,
        ratio,
        pressure,
        back,
        positive("discharge", between("discharge", discharge, "", 0, 1, "Give a fraction."), ""),
    )


def _worst_temperature(name: str, pressure: float) -> float:
    """Above the critical pressure: where a watt needs the widest throat, which goes as β/(c_p·√ρ)."""

    def ease(temperature: ArrayLike) -> Floats:
        density, specific_heat, expansivity = fluid_property(
            name, "density", "specific_heat", "expansivity", pressure=pressure, temperature=temperature
        )
        return np.sqrt(density) * specific_heat / expansivity

    coarse = fluid_constant(name, "critical_temperature") * (1 + np.geomspace(1e-4, 2 if name != "helium" else 9, 16))
    best = int(np.argmin(ease(coarse)))
    bounds = coarse[max(best - 1, 0)], coarse[min(best + 1, len(coarse) - 1)]
    return float(minimize_scalar(ease, bounds=bounds, method="bounded", options={"xatol": 1e-6 * bounds[0]}).x)


@functools.lru_cache(maxsize=1024)
def _rating(name: str, pressure: float) -> tuple[float, float, float, float]:
    """The vented gas's temperature, compressibility and ideal γ, and the heat that drives out a kilogram."""
    critical = fluid_constant(name, "critical_pressure")
    if pressure <= critical * _LAST_BOILING:
        boiling = fluid(name, pressure)
        temperature, heat = boiling.boiling_point, boiling.latent_heat / boiling.vented_fraction
        compressibility = fluid_property(name, "compressibility_factor", pressure=pressure, quality=1)
    else:
        pressure = max(pressure, critical * _FIRST_SUPERCRITICAL)
        temperature = _worst_temperature(name, pressure)
        compressibility, specific_heat, expansivity = fluid_property(
            name, "compressibility_factor", "specific_heat", "expansivity", pressure=pressure, temperature=temperature
        )
        heat = specific_heat / expansivity
    # γ is the room-temperature one. Cold hydrogen's own is higher, and would give a smaller area.
    dilute = fluid_property(name, "specific_heat", "specific_heat_at_constant_volume", density=1e-6, temperature=293.15)
    return temperature, compressibility, dilute[0] / dilute[1], heat


def size_relief(
    fluid: Fluid | str,
    *,
    heat: ArrayLike,
    pressure: ArrayLike,
    discharge: ArrayLike = 0.975,
    back_pressure: ArrayLike = ATMOSPHERE,
) -> Relief:
    r"""The device that holds a vessel at `pressure` while `heat` flows into its contents.

    .. math:: \dot m = \frac{\dot Q}{h_*}, \qquad h_* = -\rho \left(\frac{\partial h}{\partial \rho}\right)_p

    Below the critical pressure, saturated vapor leaves and :math:`h_* = h_{fg}/f_v`. Above it, or within 1 % of it,
    :math:`h_*` is taken at the temperature that needs the largest area, as CGA S-1.3 does. The area is
    :func:`relief_area`.

    The result is a least size, with no margin. Chapter 18 shows two ways in which it falls short. A real
    fluid condenses as it expands, and needs more area up to 1.3 times the critical pressure: a few percent
    more at low pressure, and about 20 % at the critical point. And below the critical pressure, the heat is
    taken to boil liquid. Heat that goes into the vapor, as when the vessel has just boiled dry, can need
    twice the area or more.

    Parameters
    ----------
    fluid : Fluid or its name
        The contents. Only the name is used.
    heat : W, at least 0
        Into the contents, in the accident that the device is for.
    pressure : Pa, triple point to 10e6
        Absolute, at full flow: not the set pressure. For helium it may be up to 4 MPa.
    discharge : pure number, above 0, up to 1
        The maker's coefficient. First estimates take 0.975 for a valve and 0.62 for a burst disc.
    back_pressure : Pa, at least 0
        At the outlet, absolute. It must be below `pressure`.

    Examples
    --------
    >>> relief = size_relief("helium", heat=6000, pressure=4e5)
    >>> round(relief.temperature, 2), round(relief.flow, 3), round(1e6 * relief.area)
    (6.48, 0.279, 85)
    """
    name = fluid.name if isinstance(fluid, Fluid) else fluid_name(fluid)
    if name == "air":
        raise OutOfRange("air is a mixture, with no single boiling point. Size for nitrogen or oxygen.")
    # Far above the critical pressure, the peak that fixes the worst temperature flattens out.
    highest = 4e6 if name == "helium" else 1e7
    pressure = between("pressure", pressure, "Pa", fluid_constant(name, "lowest_pressure"), highest, _ABSOLUTE)
    temperature, compressibility, ratio, per_mass = each(functools.partial(_rating, name), pressure, results=4)
    flow = nonnegative("heat", heat, "W") / per_mass
    area = relief_area(
        flow,
        pressure=pressure,
        temperature=temperature,
        molar_mass=fluid_constant(name, "molar_mass"),
        heat_capacity_ratio=ratio,
        compressibility=compressibility,
        discharge=discharge,
        back_pressure=back_pressure,
    )
    columns = np.broadcast_arrays(temperature, compressibility, per_mass, flow, area, np.sqrt(4 * area / math.pi))
    return Relief(*(plain(np.array(column)) for column in columns))
