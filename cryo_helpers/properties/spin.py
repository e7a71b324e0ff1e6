"""Ortho- and parahydrogen: their equilibrium, and the heat of turning one into the other (chapter 16).

The molecule is a rigid rotor in an ideal gas, used from 10 to 600 K. A real one stretches as it spins, which
moves the para fraction by about 0.1 point at most.
"""

import numpy as np

from cryo_helpers.properties.fluids import fluid
from cryo_helpers.properties.states import fluid_constant
from cryo_helpers.units import Array, ArrayLike, Floats, between, fraction, nonnegative, plain

__all__ = ["ROTATIONAL_TEMPERATURE", "para_fraction", "conversion_heat", "conversion_cooling", "unconverted_remaining"]

#: K. The ground state's rotational constant, B_e - α_e/2 = 59.312 per cm, times hc/k. B_e and α_e are those of the
#: ramlab spectroscopy package.
ROTATIONAL_TEMPERATURE = 85.34
_LEVELS = np.arange(16)


def _levels(temperature: ArrayLike) -> tuple[Array, Array]:
    """Each rotational level's energy in K, and its weight in the partition function, along the last axis."""
    kelvin = between("temperature", temperature, "K", 10, 600, "The rigid-rotor model is used only in this range.")
    energy = ROTATIONAL_TEMPERATURE * _LEVELS * (_LEVELS + 1)
    return energy, np.where(_LEVELS % 2, 3, 1) * (2 * _LEVELS + 1) * np.exp(-energy / kelvin[..., None])


def para_fraction(temperature: ArrayLike) -> Floats:
    r"""The share of hydrogen that is para at equilibrium (chapter 16).

    .. math:: \frac{Z_p}{Z_p + Z_o}, \qquad Z_p = \sum_{J\ \text{even}} (2J + 1)\,e^{-J(J+1) T_\text{rot}/T},
              \qquad Z_o = 3 \sum_{J\ \text{odd}} (2J + 1)\,e^{-J(J+1) T_\text{rot}/T}

    Parameters
    ----------
    temperature : K, 10 to 600
        Of the hydrogen.

    Examples
    --------
    >>> round(para_fraction(100), 3)
    0.387
    """
    _, weight = _levels(temperature)
    return plain(weight[..., 0::2].sum(-1) / weight.sum(-1))


def conversion_heat(temperature: ArrayLike) -> Floats:
    r"""Heat, in J/kg, that pure parahydrogen absorbs in becoming pure ortho (chapter 16).

    .. math:: h_{po} = R\,T^2 \frac{d}{dT} \ln\frac{Z_o}{Z_p}

    It is the difference of the two forms' mean rotational energies. :func:`para_fraction` has the two sums.

    Parameters
    ----------
    temperature : K, 10 to 600
        Of the hydrogen.

    Examples
    --------
    >>> round(conversion_heat(20.3) / 1000)
    704
    """
    from scipy.constants import gas_constant

    energy, weight = _levels(temperature)
    para, ortho = (weight[..., odd::2] @ energy[odd::2] / weight[..., odd::2].sum(-1) for odd in (0, 1))
    return plain(gas_constant / fluid_constant("parahydrogen", "molar_mass") * (ortho - para))


def conversion_cooling(temperature: ArrayLike, *, cold: ArrayLike = 20.27) -> Floats:
    r"""Heat, in J/kg, that a catalyst at `temperature` draws into vapor from liquid in equilibrium at `cold`.

    .. math:: [y_\text{ortho}(T) - y_\text{ortho}(T_c)]\;h_{po}(T)

    Scott (1957, section 5.4) gives this heat at 100 K as 44 % of the vapor's sensible heat. See chapter 16.

    Parameters
    ----------
    temperature : K, 10 to 600
        Of the catalyst.
    cold : K, 10 to 600
        Of the liquid.

    Examples
    --------
    >>> round(conversion_cooling(100) / 1000)
    394
    """
    return plain((para_fraction(cold) - para_fraction(temperature)) * conversion_heat(temperature))


def unconverted_remaining(time: ArrayLike, *, rate: ArrayLike, ortho: ArrayLike = 0.75) -> Floats:
    r"""The share of liquid hydrogen at 1 atm that is left after `time`, in s, with no heat leak at all (chapter 16).

    .. math:: \frac{m}{m_\text{start}} = \exp\left[-\frac{h_{po}}{h_{fg}}\,(y_\text{start} - y_\text{ortho})\right],
              \qquad y_\text{ortho} = \frac{y_\text{start}}{1 + K_{op}\,y_\text{start}\,t}

    The vapor is taken to leave with the liquid's composition, and the reverse reaction is neglected.

    Parameters
    ----------
    time : s, at least 0
        Since it was liquefied.
    rate : 1/s, at least 0
        The second-order rate constant of the conversion.
    ortho : pure number, 0 to 1
        The ortho fraction at the start.

    Examples
    --------
    >>> round(unconverted_remaining(86_400, rate=3.2e-6), 2)
    0.82
    """
    start, hydrogen = fraction("ortho", ortho), fluid("parahydrogen")
    converted = start - start / (1 + nonnegative("rate", rate, "1/s") * start * nonnegative("time", time, "s"))
    return plain(np.exp(-conversion_heat(hydrogen.boiling_point) / hydrogen.latent_heat * converted))
