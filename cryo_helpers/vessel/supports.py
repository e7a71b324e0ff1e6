"""The members that carry the inner vessel: their section, their intercept and their contraction (chapter 17).

The heat down a member is :func:`~cryo_helpers.heat.conduction.bar_heat`. These functions teach the method,
and do not replace a design code.
"""

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy import constants

from cryo_helpers.errors import OutOfRange
from cryo_helpers.properties.conductors import Material, conductor
from cryo_helpers.properties.solids import Solid, solid
from cryo_helpers.units import ArrayLike, Floats, between, cold_and_warm, nonnegative, plain, positive

__all__ = ["support_area", "best_intercept", "mean_contraction"]

_POINTS, _WEIGHTS = leggauss(32)


def support_area(mass: ArrayLike, *, load_factor: ArrayLike, stress: ArrayLike) -> Floats:
    r"""Total cross-section, in m², of straight members that hold `mass` at the allowable `stress` (chapter 17).

    .. math:: A = \frac{n_g\,m\,g_0}{\sigma_a}

    Each member is taken to lie along its load, and not to buckle.

    Parameters
    ----------
    mass : kg, at least 0
        Of the inner vessel and its liquid.
    load_factor : pure number, at least 0
        The acceleration in multiples of gravity, summed over every direction that has members of its own.
    stress : Pa, above 0
        The stress that is allowed.

    Examples
    --------
    >>> round(1e6 * support_area(1000, load_factor=2, stress=129e6))
    152
    """
    weight = nonnegative("mass", mass, "kg") * constants.g
    return plain(nonnegative("load_factor", load_factor, "") * weight / positive("stress", stress, "Pa"))


def best_intercept(
    material: Material, *, cold: ArrayLike, intercept: ArrayLike, warm: ArrayLike, price_ratio: ArrayLike | None = None
) -> Floats:
    r"""Where to hold a uniform support at the temperature `intercept`, from 0 (cold end) to 1 (warm end).

    .. math:: \xi = \left[1 + \sqrt{\frac{\Theta_2}{(w_c - 1)\,\Theta_1}}\,\right]^{-1}

    :math:`\Theta_1` and :math:`\Theta_2` are the conductivity integrals below and above the intercept.

    If cooling is too dear to be worth it, the result is the place that has that temperature anyway. See chapter 17.

    Parameters
    ----------
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    cold : K, within the material's data
        The cold end.
    intercept : K, above 0
        The temperature at which it is held, above `cold` and below `warm`.
    warm : K, within the material's data
        The warm end, no colder than `cold`.
    price_ratio : pure number, at least 1
        :math:`w_c`: what a watt costs at the cold end over what it costs at the intercept. By default it is the ratio
        of the work of two Carnot refrigerators that reject at `warm`.

    Examples
    --------
    >>> round(best_intercept("304", cold=4.2, intercept=77, warm=300), 2)
    0.63
    """
    cold, warm = cold_and_warm(cold, warm)
    middle = positive("intercept", intercept, "K")
    if np.any((middle <= cold) | (middle >= warm)):
        raise OutOfRange("intercept must be a temperature above cold and below warm, in kelvin.")
    if price_ratio is None:
        price_ratio = (warm / cold - 1) / (warm / middle - 1)
    price = between("price_ratio", price_ratio, "", 1, np.inf, "It is the colder watt's price over the warmer one's.")
    material = conductor(material)
    below, above = material.conductivity_integral(cold, middle), material.conductivity_integral(middle, warm)
    weighted = np.sqrt((price - 1) * below)
    return plain(np.maximum(weighted / (weighted + np.sqrt(above)), below / (below + above)))


def mean_contraction(material: Solid | str, *, cold: ArrayLike, warm: ArrayLike) -> Floats:
    r"""The fraction of its length at 293 K that a uniform bar loses with its ends at `cold` and `warm` (chapter 17).

    .. math:: \bar\varepsilon_\mathrm{th} = \frac{\int \varepsilon_\mathrm{th}\,k\,dT}{\int k\,dT}

    Each kelvin takes up a length in proportion to its conductivity.

    Parameters
    ----------
    material : Solid or its name
        One with fits for both conductivity and contraction.
    cold : K, within the material's data
        The cold end.
    warm : K, within the material's data
        The warm end, no colder than `cold`.

    Examples
    --------
    >>> round(mean_contraction("304", cold=20, warm=300), 4)
    0.0015
    """
    material = material if isinstance(material, Solid) else solid(material)
    cold, warm = cold_and_warm(cold, warm)
    material.contraction(np.append(cold, warm))  # the Gauss points stop short of the ends, so check those
    kelvin = ((cold + warm) / 2)[..., None] + ((warm - cold) / 2)[..., None] * _POINTS
    lengths = material.conductivity(kelvin) * _WEIGHTS
    return plain((material.contraction(kelvin) * lengths).sum(axis=-1) / lengths.sum(axis=-1))
