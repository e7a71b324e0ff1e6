"""One vapor-cooled shield when every property is constant (chapter 9).

For real properties, use :func:`~cryo_helpers.vapor_cooling.shields.shielded_wall`.
"""

import numpy as np

from cryo_helpers.properties.fluids import Fluid, _warm_end, one_fluid
from cryo_helpers.units import ArrayLike, Floats, nonnegative, plain

__all__ = ["shield_pi_1", "shield_theta", "shield_heat_ratio"]


def _caught(fluid: Fluid, temperature: ArrayLike) -> Floats:
    """Watts that the vent gas takes up on its way to `temperature`, for each watt that boils liquid."""
    return fluid.vented_fraction * fluid.sensible_heat(temperature) / fluid.latent_heat


def shield_pi_1(fluid: Fluid | str, *, warm: ArrayLike = 300.0) -> Floats:
    r"""Heat that the vent gas can carry off on its way to `warm`, over the heat that boiled it (chapter 9).

    .. math:: \pi_1 = f_v\,\Delta h(T_h) / h_{fg}

    The ME 467 slides write :math:`c_p \Delta T/h_{fg}`. For that, pass
    ``fluid.idealized(all_vented=True, specific_heat=...)``.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    warm : K, boiling point to 600
        The outer wall.

    Examples
    --------
    >>> round(shield_pi_1("helium"))
    65
    """
    fluid = one_fluid(fluid)
    return plain(_caught(fluid, _warm_end(fluid, warm)))


def shield_theta(pi_1: ArrayLike, pi_2: ArrayLike) -> Floats:
    r"""Temperature of a vapor-cooled shield, as a fraction of the way from the liquid to the wall.

    .. math:: \theta = \frac{2}{(\pi_2 + 1) + \sqrt{(\pi_2 + 1)^2 + 4 \pi_1 \pi_2}}

    This form stays accurate as :math:`\pi_1 \pi_2 \to 0`, where that of the ME 467 slides cancels. Chapter 9 derives
    both.

    Parameters
    ----------
    pi_1 : pure number, at least 0
        The vapor's sensible heat over the whole temperature span, divided by the latent heat. :func:`shield_pi_1` gives
        it.
    pi_2 : pure number, at least 0
        The conductance inside the shield over that outside it.

    Examples
    --------
    >>> round(shield_theta(0.0, 1.0), 3)
    0.5
    """
    pi_1, pi_2 = nonnegative("pi_1", pi_1, ""), nonnegative("pi_2", pi_2, "")
    return plain(2 / (pi_2 + 1 + np.hypot(pi_2 + 1, 2 * np.sqrt(pi_1) * np.sqrt(pi_2))))


def shield_heat_ratio(pi_1: ArrayLike, pi_2: ArrayLike = 1.0) -> Floats:
    r"""Heat that reaches the liquid behind a shield, over that through the same insulation with no shield.

    .. math:: \frac{\dot Q_c}{\dot Q_0} = (1 + \pi_2)\,\theta

    The ratio is least at the default `pi_2` of 1, whatever the fluid, where it is :math:`2/(1 + \sqrt{1 + \pi_1})`.
    Chapter 9 derives it.

    Parameters
    ----------
    pi_1 : pure number, at least 0
        The vapor's sensible heat over the whole temperature span, divided by the latent heat. :func:`shield_pi_1` gives
        it.
    pi_2 : pure number, at least 0
        The conductance inside the shield over that outside it.

    Examples
    --------
    >>> round(shield_heat_ratio(8.0), 3)
    0.5
    """
    return plain((1 + nonnegative("pi_2", pi_2, "")) * shield_theta(pi_1, pi_2))
