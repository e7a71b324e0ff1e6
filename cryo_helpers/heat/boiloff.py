"""From watts to lost liquid, and back (chapter 1).

All of these describe an open vessel at a steady pressure, whose liquid and vapor are saturated.
"""

from cryo_helpers.properties.fluids import Fluid, one_fluid
from cryo_helpers.units import DAY, LITER, ArrayLike, Floats, nonnegative, plain, positive

__all__ = ["evaporation", "vent_flow", "liters_per_day", "percent_per_day", "days_to_empty", "heat_from_loss"]


def evaporation(heat: ArrayLike, fluid: Fluid | str) -> Floats:
    r"""Mass of liquid that `heat` evaporates, in kg/s. Only ``fluid.vented_fraction`` of it leaves.

    .. math:: \dot m_e = \dot Q / h_{fg}

    See chapter 1.

    Parameters
    ----------
    heat : W, at least 0
        The heat leak into the liquid.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.

    Examples
    --------
    >>> round(evaporation(1.0, "helium") * 1e6, 1)
    48.6
    """
    return plain(nonnegative("heat", heat, "W") / one_fluid(fluid).latent_heat)


def vent_flow(heat: ArrayLike, fluid: Fluid | str) -> Floats:
    r"""Mass that leaves by the vent, in kg/s, when `heat` reaches the liquid (chapter 1).

    .. math:: \dot m = \frac{\dot Q}{h_{fg}} \left(1 - \frac{\rho_v}{\rho_l}\right)

    This is what a flow meter or a scale sees. The rest of the :func:`evaporation` stays in the vessel.

    Parameters
    ----------
    heat : W, at least 0
        The heat leak into the liquid.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.

    Examples
    --------
    >>> round(vent_flow(1.0, "helium") * 1e6, 1)
    42.0
    """
    return evaporation(heat, fluid) * one_fluid(fluid).vented_fraction


def liters_per_day(heat: ArrayLike, fluid: Fluid | str) -> Floats:
    r"""Liquid that `heat` evaporates in a day, in liters (chapter 1).

    .. math:: -dV_l/dt = \dot Q / (\rho_l h_{fg})

    Parameters
    ----------
    heat : W, at least 0
        The heat leak into the liquid.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.

    Examples
    --------
    >>> round(liters_per_day(1.0, "helium"), 1)
    33.7
    """
    return evaporation(heat, fluid) / one_fluid(fluid).liquid_density * DAY / LITER


def percent_per_day(heat: ArrayLike, fluid: Fluid | str, *, volume: ArrayLike) -> Floats:
    r"""Liquid that `heat` evaporates in a day, as a percentage of `volume` (chapter 1).

    .. math:: B = \dot Q / (\rho_l h_{fg} V)

    Parameters
    ----------
    heat : W, at least 0
        The heat leak into the liquid.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    volume : m³, above 0
        The liquid that counts as 100 %.

    Examples
    --------
    >>> round(percent_per_day(1.0, "nitrogen", volume=0.1), 2)
    0.54
    """
    return plain(100 * liters_per_day(heat, fluid) * LITER / positive("volume", volume, "m**3"))


def days_to_empty(heat: ArrayLike, fluid: Fluid | str, *, volume: ArrayLike) -> Floats:
    r"""Days that a steady `heat` takes to evaporate a `volume` of liquid (chapter 1).

    .. math:: t_\mathrm{empty} = \rho_l h_{fg} V_l / \dot Q

    Parameters
    ----------
    heat : W, above 0
        The heat leak into the liquid.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    volume : m³, at least 0
        The liquid at the start.

    Examples
    --------
    >>> round(days_to_empty(1.0, "nitrogen", volume=0.1))
    186
    """
    liters = nonnegative("volume", volume, "m**3") / LITER
    return plain(liters / liters_per_day(positive("heat", heat, "W"), fluid))


def heat_from_loss(loss: ArrayLike, fluid: Fluid | str) -> Floats:
    r"""Heat leak, in W, of a vessel whose liquid shrinks at the rate `loss` (chapter 1).

    .. math:: \dot Q = -\rho_l h_{fg}\, dV_l/dt

    Parameters
    ----------
    loss : m³/s, at least 0
        What a level gauge shows. A bare number is SI here too: for liters a day, use a quantity.
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.

    Examples
    --------
    >>> from cryo_helpers.units import Q
    >>> round(heat_from_loss(Q(0.35, "L/day"), "helium"), 4)
    0.0104
    """
    fluid = one_fluid(fluid)
    return plain(nonnegative("loss", loss, "m**3/s") * fluid.liquid_density * fluid.latent_heat)
