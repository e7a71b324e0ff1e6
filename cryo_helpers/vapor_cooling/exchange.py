r"""A neck whose wall and vapor have different temperatures, joined by a finite coefficient (chapter 13).

.. math:: \frac{d}{dx}\left(k A \frac{dT_w}{dx}\right) = \dot m c_p \frac{dT_v}{dx}
          = h_\mathrm{conv} \pi D\,(T_w - T_v)
"""

import math
from dataclasses import dataclass

import numpy as np

from cryo_helpers.properties.conductors import Material, conductor
from cryo_helpers.properties.fluids import Fluid, _warm_end, one_fluid
from cryo_helpers.units import (
    Array,
    ArrayLike,
    Floats,
    Result,
    each,
    measured_in,
    nonnegative,
    positive,
    scalar,
)
from cryo_helpers.vapor_cooling._exchange_mesh import Ends, Tube
from cryo_helpers.vapor_cooling._exchange_solver import Span

__all__ = ["exchange_span", "NeckExchange", "exchange_neck", "exchange_profile"]


def exchange_span(
    fluid: Fluid,
    material: Material,
    *,
    length: float,
    area: float,
    conductance: float,
    flow: float,
    cold: float,
    warm: float,
    inlet: float,
) -> tuple[float, float, float]:
    """The unchecked kernel of :func:`exchange_neck`, for solvers: one stretch of neck, in SI floats.

    The wall is held at `cold` below and `warm` above, and vapor enters below at `inlet`. The three may come
    in any order, but none below the boiling point. `conductance` is the coefficient times the wetted
    perimeter, in W/(m·K). Returns the heat passing down the wall at the bottom and at the top, in W, and the
    vapor's outlet temperature. The two heats differ by exactly what the vapor gains.

    >>> from cryo_helpers import fluid
    >>> span = dict(length=0.3, area=1e-4, conductance=0.5, flow=1e-6, cold=30.0, warm=300.0, inlet=20.0)
    >>> [round(value, 2) for value in exchange_span(fluid("helium"), "304", **span)]
    [0.34, 1.73, 288.41]

    :meta private:
    """
    if min(flow, conductance) < 1e-30:
        heat = conductor(material).conductivity_integral(min(cold, warm), max(cold, warm)) * area / length
        heat = math.copysign(heat, warm - cold)
        return heat, heat, inlet if conductance < 1e-30 else warm
    span = Span(Tube(fluid, conductor(material), length, area, conductance, flow), Ends(cold, warm, inlet))
    heat, outlet = span.solve(), float(span.vapor[-1])
    return heat, heat + flow * (fluid.sensible_heat(outlet) - fluid.sensible_heat(float(inlet))), outlet


@dataclass(frozen=True)
class NeckExchange(Result):
    """What :func:`exchange_neck` finds: the wall's heat at its cold and warm ends, and the vapor's exit (chapter 13).

    Attributes
    ----------
    heat : W, at least 0
        Down the wall at its cold end, into the liquid.
    warm_heat : W, at least 0
        Into the wall at its warm end. The vapor carries off what exceeds `heat`.
    outlet : K, boiling point to 600
        The vapor's temperature as it leaves.
    """

    heat: Floats = measured_in("W")
    warm_heat: Floats = measured_in("W")
    outlet: Floats = measured_in("K")


def _checked(
    fluid: Fluid,
    length: ArrayLike,
    area: ArrayLike,
    bore: ArrayLike,
    coefficient: ArrayLike,
    flow: ArrayLike,
    warm: ArrayLike,
) -> tuple[Array, Array, Array, Array, Array]:
    return (
        positive("length", length, "m"),
        positive("area", area, "m**2"),
        np.pi * positive("bore", bore, "m") * nonnegative("coefficient", coefficient, "W/(m**2*K)"),
        nonnegative("flow", flow, "kg/s"),
        _warm_end(fluid, warm),
    )


def exchange_neck(
    fluid: Fluid | str,
    material: Material,
    *,
    length: ArrayLike,
    area: ArrayLike,
    bore: ArrayLike,
    coefficient: ArrayLike,
    flow: ArrayLike,
    warm: ArrayLike = 300.0,
) -> NeckExchange:
    r"""A vapor-cooled neck with imperfect heat exchange, real k(T) and real enthalpy (chapter 13).

    .. math:: \frac{d}{dx}\left(k A \frac{dT_w}{dx}\right) = \dot m c_p \frac{dT_v}{dx}
              = h_\mathrm{conv} \pi D\,(T_w - T_v)

    Wall and vapor both start at the boiling point. A `coefficient` of 0 W/(m²·K) gives the plain bar, and a large one
    :func:`~cryo_helpers.vapor_cooling.necks.neck_heat`. The mesh's error is below 0.1 % of the plain bar's heat; a
    heat under 1e-12 of that bar's is rounding noise. The model lies between the two bounds of Shaari (1984, eqs 5 and
    6), and is not his. It leaves out conduction, radiation and recirculation in the bore.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    length : m, above 0
        Of the neck, from the liquid to its warm end.
    area : m², above 0
        The metal's cross-section.
    bore : m, above 0
        The inside diameter.
    coefficient : W/(m²·K), at least 0
        Of heat transfer from the wall to the vapor.
    flow : kg/s, at least 0
        The vapor that passes up the neck: the vented flow, not the evaporation.
    warm : K, boiling point to 600
        The top of the neck. It must lie within the material's data.

    Examples
    --------
    >>> neck = dict(length=0.13, area=7.8e-5, bore=0.054, flow=8.9e-6)
    >>> round(exchange_neck("nitrogen", "304", coefficient=5, **neck).heat, 2)
    0.84
    """
    stored = one_fluid(fluid)
    cold = stored.boiling_point

    def solve(length: float, area: float, conductance: float, flow: float, warm: float) -> tuple[float, float, float]:
        tube = {"length": length, "area": area, "conductance": conductance, "flow": flow}
        heat, warm_heat, outlet = exchange_span(stored, material, cold=cold, warm=warm, inlet=cold, **tube)
        return max(heat, 0.0), warm_heat, outlet

    return NeckExchange(*each(solve, *_checked(stored, length, area, bore, coefficient, flow, warm), results=3))


def exchange_profile(
    fluid: Fluid | str,
    material: Material,
    *,
    length: ArrayLike,
    area: ArrayLike,
    bore: ArrayLike,
    coefficient: ArrayLike,
    flow: ArrayLike,
    warm: ArrayLike = 300.0,
) -> tuple[Floats, Floats, Floats]:
    """Heights, in m, and the wall's and the vapor's temperatures there, in K, along one :func:`exchange_neck`.

    The equations and the arguments are that function's, but each argument must be a single number. See chapter 13.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    length : m, above 0
        Of the neck, from the liquid to its warm end.
    area : m², above 0
        The metal's cross-section.
    bore : m, above 0
        The inside diameter.
    coefficient : W/(m²·K), at least 0
        Of heat transfer from the wall to the vapor.
    flow : kg/s, at least 0
        The vapor that passes up the neck: the vented flow, not the evaporation.
    warm : K, boiling point to 600
        The top of the neck. It must lie within the material's data.

    Examples
    --------
    >>> neck = dict(length=0.13, area=7.8e-5, bore=0.054, flow=8.9e-6)
    >>> height, wall, vapor = exchange_profile("nitrogen", "304", coefficient=5, **neck)
    >>> round(float(wall[-1])), round(float(vapor[-1]))
    (300, 276)
    """
    stored = one_fluid(fluid)
    names = ("length", "area", "bore or coefficient", "flow", "warm")
    checked = _checked(stored, length, area, bore, coefficient, flow, warm)
    length, area, conductance, flow, warm = (scalar(*pair) for pair in zip(names, checked, strict=True))
    ends = Ends(cold=stored.boiling_point, warm=warm, inlet=stored.boiling_point)
    # Floors far below any effect keep the two limits on the same mesh and solver.
    span = Span(Tube(stored, conductor(material), length, area, max(conductance, 1e-30), max(flow, 1e-60)), ends)
    span.solve()
    return span.height, span.wall, span.vapor
