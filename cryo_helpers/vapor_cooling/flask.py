r"""A flask whose boil-off cools its own neck (chapter 14), and a shield tied to that neck (chapter 15).

Radiation is given by a `black_area`: the emissivity factor times the area, which UCRL-10805 calls β. Heat
exchange in the neck is perfect, and only the fluid's vented fraction passes up it. A
:class:`~cryo_helpers.properties.conductors.LinearConductor` with a fluid of constant specific heat is solved
in closed form, as in that report. Anything else is integrated.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

from scipy.optimize import brentq

from cryo_helpers.errors import OutOfRange
from cryo_helpers.heat.radiation import STEFAN_BOLTZMANN
from cryo_helpers.properties.conductors import Conductor, LinearConductor, Material, conductor
from cryo_helpers.properties.fluids import Fluid, _warm_end, one_fluid
from cryo_helpers.units import Array, ArrayLike, Floats, Result, each, measured_in, nonnegative, positive, si
from cryo_helpers.vapor_cooling.necks import NeckSpan, _log_heat, linear_neck

__all__ = ["FlaskLoss", "TiedFlaskLoss", "flask_loss", "knee", "tied_flask_loss"]


@dataclass(frozen=True)
class FlaskLoss(Result):
    """The steady state of a flask (chapter 14).

    Attributes
    ----------
    heat : W, at least 0
        Into the liquid: `neck_heat` plus `radiation`.
    neck_heat : W, at least 0
        Down the neck, into the liquid.
    radiation : W, at least 0
        Radiated onto the liquid's vessel.
    evaporation : kg/s, at least 0
        The liquid that `heat` boils.
    vent_flow : kg/s, at least 0
        The part of it that leaves, and cools the neck.
    """

    heat: Floats = measured_in("W")
    neck_heat: Floats = measured_in("W")
    radiation: Floats = measured_in("W")
    evaporation: Floats = measured_in("kg/s")
    vent_flow: Floats = measured_in("kg/s")


@dataclass(frozen=True)
class TiedFlaskLoss(FlaskLoss):
    """A :class:`FlaskLoss` with its shield (chapter 15).

    Attributes
    ----------
    heat : W, at least 0
        Into the liquid: `neck_heat` plus `radiation`.
    neck_heat : W, at least 0
        Down the neck, into the liquid.
    radiation : W, at least 0
        Radiated onto the liquid's vessel.
    evaporation : kg/s, at least 0
        The liquid that `heat` boils.
    vent_flow : kg/s, at least 0
        The part of it that leaves, and cools the neck.
    shield_temperature : K, boiling point to 600
        Also that of the neck at the clamp.
    clamp_heat : W, at least 0
        Down the upper neck, to the clamp.
    shield_radiation : W, at least 0
        Onto the shield, from outside.
    """

    shield_temperature: Floats = measured_in("K")
    clamp_heat: Floats = measured_in("W")
    shield_radiation: Floats = measured_in("W")


def _stretch(
    fluid: Fluid, material: Conductor, cold: float, warm: float, rise: float
) -> tuple[Callable[[float, float], float], float]:
    """L/A as a function of ln(heat) and flow, and the conductivity integral.

    `rise` is `warm` less `cold`, passed by itself because it may be too small to survive that subtraction.
    """
    straight = isinstance(material, LinearConductor) and fluid.constant_specific_heat is not None
    if not straight and rise > 1e-5:
        return NeckSpan(fluid, material, cold, warm).length_over_area, material.conductivity_integral(cold, warm)
    conductivity, specific_heat = material.conductivity(cold), fluid.specific_heat(cold)
    slope = material.slope if isinstance(material, LinearConductor) else 0.0

    def slenderness(log_heat: float, flow: float) -> float:
        return linear_neck(log_heat, flow * specific_heat, conductivity, slope, rise)

    return slenderness, (conductivity + slope * rise / 2) * rise


def _black_flux(cold: float, warm: float, rise: float) -> float:
    """σ(warm⁴ − cold⁴), factored so that a tiny `rise` keeps its digits."""
    return STEFAN_BOLTZMANN * (warm**2 + cold**2) * (warm + cold) * rise


def _self_cooled(
    fluid: Fluid, material: Conductor, slenderness: float, radiation: float, warm: float, rise: float
) -> tuple[float, float, float, float, float]:
    """The fields of a :class:`FlaskLoss`, for a neck cooled by the vapor that it and `radiation` boil."""
    stretch, integral = _stretch(fluid, material, fluid.boiling_point, warm, rise)
    vented = fluid.vented_fraction / fluid.latent_heat
    neck = 0.0
    if integral > 0:
        uncooled = integral / slenderness
        neck = math.exp(_log_heat(lambda x: stretch(x, vented * (math.exp(x) + radiation)), slenderness, uncooled))
    heat = neck + radiation
    return heat, neck, radiation, heat / fluid.latent_heat, heat * vented


def _neck_top(fluid: Fluid, material: Conductor, warm: ArrayLike) -> Array:
    kelvin = _warm_end(fluid, warm, margin=1e-3)
    positive("The neck's conductivity at the warm end", material.conductivity(kelvin), "W/(m*K)")
    return kelvin


def flask_loss(
    fluid: Fluid | str,
    material: Material,
    *,
    length: ArrayLike,
    area: ArrayLike,
    black_area: ArrayLike,
    warm: ArrayLike,
) -> FlaskLoss:
    r"""Boil-off of a flask that is heated by radiation and by its own vapor-cooled neck (chapter 14).

    .. math:: \dot m_e h_{fg} = \dot Q_c(f_v \dot m_e) + \sigma A_b\,(T_h^4 - T_c^4)

    After UCRL-10805, eqs 18 and 29.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    length : m, above 0
        Of the neck.
    area : m², above 0
        The metal's cross-section in the neck.
    black_area : m², at least 0
        The emissivity factor times the cold wall's area.
    warm : K, boiling point to 600
        The neck's top and the radiating wall. It must lie above the boiling point, and within the material's data.

    Examples
    --------
    >>> loss = flask_loss("helium", "304", length=0.3, area=2e-4, black_area=0.005, warm=77.3)
    >>> round(1000 * loss.radiation, 1), round(1000 * loss.neck_heat, 1)
    (10.1, 14.5)
    """
    stored, wall = one_fluid(fluid), conductor(material)

    def solve(slenderness: float, black_area: float, warm: float) -> tuple[float, ...]:
        rise = warm - stored.boiling_point
        radiation = black_area * _black_flux(stored.boiling_point, warm, rise)
        return _self_cooled(stored, wall, slenderness, radiation, warm, rise)

    slenderness = positive("length", length, "m") / positive("area", area, "m**2")
    black_area = nonnegative("black_area", black_area, "m**2")
    return FlaskLoss(*each(solve, slenderness, black_area, _neck_top(stored, wall, warm), results=5))


def knee(
    fluid: Fluid | str, material: Material, *, black_area: ArrayLike, warm: ArrayLike, excess: ArrayLike = 0.01
) -> Floats:
    r"""L/A, in 1/m, at which the neck adds the fraction `excess` to a flask's radiation (chapter 14).

    .. math:: \dot Q_c = \text{excess} \times \dot Q_r, \qquad \dot m = f_v\,(\dot Q_c + \dot Q_r)/h_{fg}

    With both known, the neck's equation gives L/A directly. A more slender neck can save no more than `excess`. The
    knee is that of UCRL-10805's figure 4; the 1 % that defines it is our choice.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    black_area : m², above 0
        The emissivity factor times the cold wall's area.
    warm : K, boiling point to 600
        The neck's top and the radiating wall. It must lie above the boiling point, and within the material's data.
    excess : pure number, above 0
        The neck's heat over the radiation.

    Examples
    --------
    >>> round(knee("helium", "304", black_area=0.005, warm=77.3), -1)
    4340.0
    """
    stored, wall = one_fluid(fluid), conductor(material)

    def solve(black_area: float, warm: float, excess: float) -> float:
        cold = stored.boiling_point
        radiation = black_area * _black_flux(cold, warm, warm - cold)
        flow = (1 + excess) * radiation * stored.vented_fraction / stored.latent_heat
        return _stretch(stored, wall, cold, warm, warm - cold)[0](math.log(excess) + math.log(radiation), flow)

    black_area = positive("black_area", black_area, "m**2")
    return each(solve, black_area, _neck_top(stored, wall, warm), positive("excess", excess, ""))


def _tied(
    fluid: Fluid, material: Conductor, slenderness: float, black_area: float, warm: float, clamp: float, ratio: float
) -> tuple[float, ...]:
    """The fields of a :class:`TiedFlaskLoss`.

    For a trial shield temperature, what lies inside the shield is a plain flask, and gives the flow. The
    shield's surplus of heat falls steadily from positive to negative as the trial goes from the liquid to the
    wall, so the root is always bracketed. The unknown is the logarithm of the lower rise over the upper one,
    which keeps the digits of both, however near an end the clamp sits.
    """
    cold, upper = fluid.boiling_point, (1 - clamp) * slenderness

    def state(odds: float) -> tuple[float, ...]:
        below, above = (warm - cold) / (1 + math.exp(-odds)), (warm - cold) / (1 + math.exp(odds))
        shield = min(cold + below, warm)
        inward = ratio * black_area * _black_flux(cold, shield, below)
        flask = _self_cooled(fluid, material, clamp * slenderness, inward, shield, below)
        stretch, integral = _stretch(fluid, material, shield, warm, above)
        conducted = math.exp(_log_heat(lambda x: stretch(x, flask[-1]), upper, integral / upper))
        return *flask, shield, conducted, black_area * _black_flux(shield, warm, above)

    def surplus(odds: float) -> float:
        heat, _, _, _, flow, shield, conducted, radiated = state(odds)
        return math.log((conducted + radiated + 1e-300) / (heat + flow * fluid.sensible_heat(shield) + 1e-300))

    low, high = -2.0, 2.0
    while surplus(low) < 0:
        low, high = low - 8, low
    while surplus(high) > 0:
        low, high = high, high + 8
    return state(brentq(surplus, low, high, xtol=1e-13))


def tied_flask_loss(
    fluid: Fluid | str,
    material: Material,
    *,
    length: ArrayLike,
    area: ArrayLike,
    black_area: ArrayLike,
    warm: ArrayLike,
    on_neck: ArrayLike,
    black_area_ratio: ArrayLike = 1.0,
) -> TiedFlaskLoss:
    r"""Boil-off of a flask inside a radiation shield that is clamped to its neck (chapter 15).

    .. math::
        \dot m_e h_{fg} &= \dot Q_c + \sigma \alpha_b A_b\,(T_s^4 - T_c^4) \\
        \dot m_e h_{fg} + \dot m\,\Delta h(T_s) &= \dot Q_u + \sigma A_b\,(T_h^4 - T_s^4)

    No starting guess is needed. After UCRL-10805, eqs 41 to 75.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    length : m, above 0
        Of the neck.
    area : m², above 0
        The metal's cross-section in the neck.
    black_area : m², at least 0
        The emissivity factor times the area, for the gap outside the shield.
    warm : K, boiling point to 600
        The neck's top and the radiating wall. It must lie above the boiling point, and within the material's data.
    on_neck : pure number, above 0, below 1
        The clamp's height, as a fraction of the neck's length from its cold end.
    black_area_ratio : pure number, at least 0
        :math:`\alpha_b`: the black area of the gap inside the shield, over `black_area`.

    Examples
    --------
    >>> loss = tied_flask_loss("helium", "304", length=0.3, area=25e-6, black_area=0.005, warm=77.3, on_neck=0.3)
    >>> round(1000 * loss.heat, 1), round(loss.shield_temperature)
    (3.5, 33)
    """
    stored, wall = one_fluid(fluid), conductor(material)
    on_neck = si("on_neck", on_neck, "")
    if (outside := (on_neck <= 0) | (on_neck >= 1)).any():
        raise OutOfRange(
            f"on_neck = {on_neck[outside][0]:g} is out of range: it must lie strictly between 0 and 1, as a fraction "
            "of the neck's length. A shield clamped at either end does nothing: use flask_loss."
        )
    checked = (
        positive("length", length, "m") / positive("area", area, "m**2"),
        nonnegative("black_area", black_area, "m**2"),
        _neck_top(stored, wall, warm),
        on_neck.clip(min=1e-100),  # nearer the end than this, nothing changes but the risk of underflow
        nonnegative("black_area_ratio", black_area_ratio, ""),
    )
    return TiedFlaskLoss(*each(lambda *point: _tied(stored, wall, *point), *checked, results=8))
