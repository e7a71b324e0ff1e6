"""Conduction by the gas left in a vacuum space, from free molecules to the continuum (chapter 6).

A gas is named as a fluid is: "helium", "hydrogen", "neon", "nitrogen", "air", "oxygen", "argon" or "methane".
The models take the pressure as given. They do not ask whether the cold wall would freeze the gas out, as a wall
at 20 K does to all but helium, hydrogen and neon. They leave out convection, which matters in an open gap above
about 1 kPa.
"""

from collections.abc import Callable

import numpy as np

from cryo_helpers.heat.radiation import emissivity_factor
from cryo_helpers.properties._gases import ROOM, dilute_gas
from cryo_helpers.units import ArrayLike, Floats, between, cold_and_warm, fraction, plain, positive

__all__ = ["mean_free_path", "gas_conductivity", "free_molecular_conductance", "gas_kernel", "gas_flux"]

_HIGHEST_PRESSURE = 2e5  # Pa


def _temperature(name: str, value: ArrayLike) -> Floats:
    return between(name, value, "K", 2, 400, "The gas properties are power laws for that span.")


def _pressure(value: ArrayLike) -> Floats:
    why = "The gas must be dilute. A bare number is in pascals: for others write Q(1e-4, 'torr')."
    return between("pressure", value, "Pa", 0, _HIGHEST_PRESSURE, why)


def mean_free_path(gas: str, *, pressure: ArrayLike, temperature: ArrayLike = ROOM) -> Floats:
    r"""How far a molecule travels between collisions, in m.

    .. math:: \lambda_\mathrm{mfp} = \frac{\mu}{p} \sqrt{\frac{\pi R T}{2}}

    This is equation 6.1. The viscosity is a power law fitted to CoolProp, good to 11 % from the gas's boiling point
    to 300 K (hydrogen 31 %; neon from 100 K).

    Parameters
    ----------
    gas : text
        "helium", "hydrogen", "neon", "nitrogen", "air", "oxygen", "argon" or "methane".
    pressure : Pa, above 0, up to 200,000
        Absolute.
    temperature : K, 2 to 400
        Of the gas.

    Examples
    --------
    >>> round(mean_free_path("air", pressure=1.0) * 1000, 1)
    6.8
    """
    known, kelvin = dilute_gas(gas), _temperature("temperature", temperature)
    pascals = positive("pressure", _pressure(pressure), "Pa")
    return plain(known.viscosity_at(kelvin) / pascals * np.sqrt(np.pi * known.gas_constant * kelvin / 2))


def gas_conductivity(gas: str, *, cold: ArrayLike, warm: ArrayLike) -> Floats:
    r"""Mean conductivity of a dilute gas as a continuum, in W/(m·K), between two walls (chapter 6).

    .. math:: \bar k_\mathrm{gas} = \frac{1}{T_h - T_c} \int_{T_c}^{T_h} k\,dT

    k is a power of T, fitted to CoolProp. It is good to 11 % from the gas's boiling point to 300 K (neon from 100 K),
    and is continued beyond. For one real state use :func:`~cryo_helpers.properties.states.fluid_property`.

    Parameters
    ----------
    gas : text
        "helium", "hydrogen", "neon", "nitrogen", "air", "oxygen", "argon" or "methane".
    cold : K, 2 to 400
        The cold wall.
    warm : K, 2 to 400
        The warm wall, no colder than `cold`.

    Examples
    --------
    >>> round(gas_conductivity("helium", cold=77, warm=300), 3)
    0.112
    """
    return plain(
        dilute_gas(gas).mean_conductivity(*cold_and_warm(_temperature("cold", cold), _temperature("warm", warm)))
    )


def free_molecular_conductance(gas: str, *, gauge: ArrayLike = ROOM) -> Floats:
    r"""Heat that free molecules carry between fully accommodating walls, in W/(m²·K) for each pascal.

    .. math:: G_\mathrm{fm} = \frac{\gamma + 1}{\gamma - 1} \sqrt{\frac{R}{8 \pi T_\mathrm{gauge}}}

    This is equation 6.3. The ratio of specific heats is that at 300 K. Hydrogen stops rotating below about 100 K, and
    then carries up to a third less.

    Parameters
    ----------
    gas : text
        "helium", "hydrogen", "neon", "nitrogen", "air", "oxygen", "argon" or "methane".
    gauge : K, 2 to 400
        The temperature of the place where the pressure is read.

    Examples
    --------
    >>> round(free_molecular_conductance("helium"), 2)
    2.1
    """
    known = dilute_gas(gas)
    ratio = known.heat_capacity_ratio
    return plain((ratio + 1) / (ratio - 1) * np.sqrt(known.gas_constant / (8 * np.pi * _temperature("gauge", gauge))))


def gas_kernel(
    gas: str,
    *,
    pressure: ArrayLike,
    thickness: ArrayLike | None = None,
    accommodation: ArrayLike | None = None,
    area_ratio: ArrayLike = 1.0,
    gauge: ArrayLike = ROOM,
) -> Callable[[Floats, Floats], Floats]:
    """:func:`gas_flux` as a function of ``(cold, warm)`` alone, for solvers.

    The arguments here are checked once. The temperatures are not: they must be positive, and in the wrong order
    they give a negative flux.

    >>> round(gas_kernel("helium", pressure=1e-3)(77.0, 300.0), 3)
    0.136

    :meta private:
    """
    known = dilute_gas(gas)
    each_wall = known.accommodation if accommodation is None else fraction("accommodation", accommodation)
    # Molecules that are partly accommodated bounce like light that is partly absorbed.
    factor = emissivity_factor(each_wall, each_wall, area_ratio=area_ratio)
    free = plain(factor * free_molecular_conductance(gas, gauge=gauge) * _pressure(pressure))
    if thickness is None:
        return lambda cold, warm: free * (warm - cold)
    # Continuum conduction passes through the geometric mean of the two areas.
    path = plain(positive("thickness", thickness, "m") * np.sqrt(fraction("area_ratio", area_ratio)))
    return lambda cold, warm: free * (warm - cold) / (1 + free * path / known.mean_conductivity(cold, warm))


def gas_flux(
    gas: str,
    *,
    pressure: ArrayLike,
    cold: ArrayLike,
    warm: ArrayLike,
    thickness: ArrayLike | None = None,
    accommodation: ArrayLike | None = None,
    area_ratio: ArrayLike = 1.0,
    gauge: ArrayLike = ROOM,
) -> Floats:
    r"""Heat that still gas carries across a gap, in W per m² of the inner wall.

    .. math:: \frac{1}{q} = \frac{1}{F_a G_\mathrm{fm} p\,(T_h - T_c)} + \frac{\delta \sqrt{A_1/A_2}}{\int k\,dT},
       \qquad \frac{1}{F_a} = \frac{1}{\alpha_g}
       + \frac{A_1}{A_2}\left(\frac{1}{\alpha_g} - 1\right)

    The first resistance is the free-molecular one and the second the continuum's. Their sum (Sherman's rule, equation
    6.6) is exact at both ends and an interpolation between.

    Parameters
    ----------
    gas : text
        "helium", "hydrogen", "neon", "nitrogen", "air", "oxygen", "argon" or "methane".
    pressure : Pa, 0 to 200,000
        What a gauge at the temperature `gauge` reads.
    cold : K, 2 to 400
        The cold wall.
    warm : K, 2 to 400
        The warm wall, no colder than `cold`.
    thickness : m, above 0
        Of the gap. Without it, the gap is taken as much thinner than the mean free path, which gives an upper bound.
    accommodation : pure number, 0 to 1
        That of each wall. Its default is a room-temperature value: 0.45 for helium, 0.85 for nitrogen and 0.95 for
        argon (Trott et al., 2010), and assumed for the rest. Give 1 for a safe design.
    area_ratio : pure number, 0 to 1
        The inner wall's area over the outer one's.
    gauge : K, 2 to 400
        The temperature of the place where the pressure is read.

    Examples
    --------
    >>> round(gas_flux("nitrogen", pressure=0.01, thickness=0.05, cold=77, warm=300), 2)
    1.91
    """
    cold, warm = cold_and_warm(_temperature("cold", cold), _temperature("warm", warm))
    kernel = gas_kernel(
        gas, pressure=pressure, thickness=thickness, accommodation=accommodation, area_ratio=area_ratio, gauge=gauge
    )
    return plain(kernel(cold, warm))
