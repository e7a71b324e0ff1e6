"""Radiation between gray surfaces: across a gap, through floating shields, and down a tube (chapter 5)."""

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.units import (
    Array,
    ArrayLike,
    Floats,
    between,
    cold_and_warm,
    each,
    fraction,
    nonnegative,
    plain,
    positive,
    scalar,
)

__all__ = [
    "STEFAN_BOLTZMANN", "emissivity_factor", "radiation_heat", "shielded_factor", "floating_temperatures",
    "tube_transmission",
]  # fmt: skip

STEFAN_BOLTZMANN = 5.670374419e-8  #: W/(m²·K⁴), exact in the SI


def emissivity_factor(inner: ArrayLike, outer: ArrayLike, *, area_ratio: ArrayLike = 1.0) -> Floats:
    r"""The share of black-body exchange that passes between diffuse gray surfaces (equation 5.4).

    .. math:: \frac{1}{F} = \frac{1}{\varepsilon_1} + \frac{A_1}{A_2}\left(\frac{1}{\varepsilon_2} - 1\right)

    A perfect mirror on either side gives 0.

    Parameters
    ----------
    inner : pure number, 0 to 1
        The inner wall's emissivity.
    outer : pure number, 0 to 1
        The outer wall's emissivity.
    area_ratio : pure number, 0 to 1
        The inner wall's area over the outer one's: 1 for plates or a thin gap.

    Examples
    --------
    >>> round(emissivity_factor(0.02, 0.02), 5)
    0.0101
    """
    inner, outer = fraction("inner emissivity", inner), fraction("outer emissivity", outer)
    denominator = outer + fraction("area_ratio", area_ratio) * inner * (1 - outer)
    return plain(inner * outer / np.where(denominator > 0, denominator, 1.0))


def radiation_heat(area: ArrayLike, *, factor: ArrayLike, cold: ArrayLike, warm: ArrayLike) -> Floats:
    r"""Net radiation onto an inner surface, in W (equation 5.3).

    .. math:: \dot Q = F \sigma A_1 (T_h^4 - T_c^4)

    Parameters
    ----------
    area : m², at least 0
        Of the inner wall.
    factor : pure number, 0 to 1
        The :func:`emissivity_factor`.
    cold : K, above 0
        The inner wall.
    warm : K, above 0
        The outer wall, no colder than `cold`.

    Examples
    --------
    >>> round(radiation_heat(1.0, factor=1.0, cold=77, warm=300), 1)
    457.3
    """
    cold, warm = cold_and_warm(cold, warm)
    black_area = fraction("factor", factor) * nonnegative("area", area, "m**2")
    return plain(black_area * STEFAN_BOLTZMANN * (warm**4 - cold**4))


def _count(shields: ArrayLike) -> Array:
    count = between("shields", shields, "", 0, 10_000)
    if (count % 1).any():
        raise OutOfRange(f"shields must be a whole number, not {count[count % 1 > 0][0]:g}.")
    return count


def shielded_factor(inner: ArrayLike, outer: ArrayLike, *, shields: ArrayLike, emissivity: ArrayLike) -> Floats:
    r"""The :func:`emissivity_factor` of a thin gap that holds floating `shields` of one `emissivity`.

    .. math:: \frac{1}{F} = \frac{1}{\varepsilon_1} + \frac{1}{\varepsilon_2} - 1
       + N \left(\frac{2}{\varepsilon_s} - 1\right)

    The shields touch nothing and have no holes. This is equation 5.7, the ME 467 slides' formula with its end terms
    put right.

    Parameters
    ----------
    inner : pure number, 0 to 1
        The inner wall's emissivity.
    outer : pure number, 0 to 1
        The outer wall's emissivity.
    shields : count, 0 to 10,000
        How many float in the gap.
    emissivity : pure number, 0 to 1
        Of both faces of each shield.

    Examples
    --------
    >>> round(shielded_factor(0.8, 0.8, shields=10, emissivity=0.05), 6)
    0.002554
    """
    bare, count = emissivity_factor(inner, outer), _count(shields)
    emissivity = fraction("emissivity", emissivity)
    one = emissivity_factor(emissivity, emissivity)
    denominator = one + count * bare
    return plain(np.where(count == 0, bare, bare * one / np.where(denominator > 0, denominator, 1.0)))


def floating_temperatures(
    inner: ArrayLike, outer: ArrayLike, *, shields: int, emissivity: ArrayLike, cold: ArrayLike, warm: ArrayLike
) -> Array:
    r"""Temperatures, in K, of the shields of :func:`shielded_factor`, coldest first along the last axis.

    .. math:: \frac{T_s^4 - T_c^4}{T_h^4 - T_c^4} = \frac{\text{resistance inside the shield}}{1/F}

    For one shield this is equation 5.8. Every emissivity must be above 0: a perfect mirror has no temperature
    to settle at.

    Parameters
    ----------
    inner : pure number, above 0, up to 1
        The inner wall's emissivity.
    outer : pure number, above 0, up to 1
        The outer wall's emissivity.
    shields : count, 0 to 10,000
        How many float in the gap.
    emissivity : pure number, above 0, up to 1
        Of both faces of each shield.
    cold : K, above 0
        The inner wall.
    warm : K, above 0
        The outer wall, no colder than `cold`.

    Examples
    --------
    >>> floating_temperatures(0.02, 0.02, shields=1, emissivity=0.02, cold=77, warm=300).round(1).tolist()
    [252.5]
    """
    count = int(scalar("shields", _count(shields)))
    named = (("inner emissivity", inner), ("outer emissivity", outer), ("emissivity", emissivity))
    inner, outer, emissivity = (positive(name, fraction(name, value), "")[..., None] for name, value in named)
    cold, warm = (kelvin[..., None] for kelvin in cold_and_warm(cold, warm))
    inside = 1 / emissivity_factor(inner, emissivity) + np.arange(count) / emissivity_factor(emissivity, emissivity)
    share = inside * shielded_factor(inner, outer, shields=count, emissivity=emissivity)
    return np.asarray((cold**4 + share * (warm**4 - cold**4)) ** 0.25)


def _end_to_end(slenderness: Floats) -> Floats:
    """View factor between the ends of a tube of this length over diameter, in a form that does not cancel."""
    return 1 / (slenderness + np.hypot(slenderness, 1)) ** 2


def _piped(slenderness: float, emissivity: float) -> float:
    if emissivity < 0.002:  # The sum would be long, and is by now an integral.
        points, weights = np.polynomial.laguerre.laggauss(100)
        return float(weights @ (points * _end_to_end(-np.log1p(-emissivity) * slenderness / points)))
    order = np.arange(1, 40 / emissivity)
    return float(emissivity**2 * np.sum(order * (1 - emissivity) ** (order - 1) * _end_to_end(slenderness / order)))


def tube_transmission(bore: ArrayLike, length: ArrayLike, *, emissivity: ArrayLike = 1.0) -> Floats:
    r"""The share of the diffuse radiation entering a round tube that leaves by its other end.

    .. math:: \varepsilon^2 \sum_{j=1}^\infty j\,(1 - \varepsilon)^{j-1} F_\mathrm{view}(L/j), \qquad
       F_\mathrm{view}(L) = \left(\sqrt{1 + (L/D)^2} - L/D\right)^2

    The wall is smooth, so that it reflects as a mirror does, and it absorbs the fraction `emissivity` of each ray that
    meets it. Its own glow is left out. The sum counts the rays by their bounces: a black wall passes only the direct
    view (equation 5.9), and a perfect mirror passes everything. Use the result as the `factor` of
    :func:`radiation_heat`, with the area of the bore.

    Parameters
    ----------
    bore : m, above 0
        The inside diameter.
    length : m, at least 0
        Of the tube.
    emissivity : pure number, 0 to 1
        Of its wall.

    Examples
    --------
    >>> round(tube_transmission(0.02, 0.2), 4), round(tube_transmission(0.02, 0.2, emissivity=0.1), 2)
    (0.0025, 0.32)
    """
    slenderness = nonnegative("length", length, "m") / positive("bore", bore, "m")
    return each(_piped, slenderness, fraction("emissivity", emissivity))
