"""The slides' numbers on insulation: radiation, foams, powders and multilayer blankets."""

from functools import partial

from scipy.optimize import brentq, minimize_scalar

from cryo_helpers.heat.gas import gas_conductivity
from cryo_helpers.heat.multilayer import multilayer_flux
from cryo_helpers.heat.powders import opacified_ratio, powder_conductivity
from cryo_helpers.heat.radiation import STEFAN_BOLTZMANN, emissivity_factor, shielded_factor
from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.papers.scott.insulation import ROUND_PRESSURE
from cryo_helpers.properties.solids import solid
from cryo_helpers.units import ATMOSPHERE, ArrayLike, Floats, fraction, plain

__all__ = ["SOURCE", "TYPICAL", "SPAN", "aged_foam", "CLAIMS"]

SOURCE = "me467"

_WALL, _SHIELD, _COUNT = 0.8, 0.05, 10
_BARE = emissivity_factor(_WALL, _WALL)
_MID_WALL = 200.0  # K
_CARBON_DIOXIDE = 9.6e-3  # W/(m·K) at 200 K: https://www.engineersedge.com/heat_transfer/thermal-conductivity-gases.htm
_TO_BTU = 3600 / 1055.05585 * 0.3048**2 / 1.8**4  # W/(m²·K⁴) to Btu/(h·ft²·°R⁴)

TYPICAL = Tolerance("rounding, and 15 % for a typical figure with no stated conditions", relative=0.15)
SPAN = Tolerance("the span that is printed", absolute=0.5, digits=False)


def aged_foam(gas: str, share: ArrayLike = 1.0) -> Floats:
    """Conductivity of a foam once `gas` has replaced a `share` of its carbon dioxide, over that of the new foam.

    The foam is NIST's CO₂-blown polyurethane at 200 K, the middle of a cold wall. Its cell gas conducts in parallel
    with the rest, and a mixture is taken to conduct as the mean of its parts. See chapter 7.

    Parameters
    ----------
    gas : text
        What has diffused in, such as "air" or "helium".
    share : pure number, 0 to 1
        Of the carbon dioxide that it has replaced.

    Examples
    --------
    >>> round(aged_foam("air"), 2)
    1.38
    """
    invader = gas_conductivity(gas, cold=_MID_WALL, warm=_MID_WALL)
    new = solid("polyurethane foam 32 CO2").conductivity(_MID_WALL)
    return plain(1 + fraction("share", share) * (invader - _CARBON_DIOXIDE) / new)


def _cooled_foam() -> float:
    foam = solid("polyurethane foam 32 CO2")
    return foam.conductivity_integral(100, 300) / 200 / foam.conductivity(300)


def _ten_shields() -> float:
    return shielded_factor(_WALL, _WALL, shields=_COUNT, emissivity=_SHIELD) / _BARE


def _as_printed() -> float:
    return 1 / (2 / _BARE + (_COUNT - 1) / emissivity_factor(_SHIELD, _SHIELD)) / _BARE


def _perlite(pressure: float) -> float:
    return powder_conductivity("perlite", pressure=pressure, cold=77, warm=300).total


def _shoulder() -> float:
    return brentq(lambda pressure: _perlite(pressure) - 0.9 * _perlite(ATMOSPHERE), 0, ATMOSPHERE) / 1000


def _best_flakes() -> float:
    return minimize_scalar(partial(opacified_ratio, radiative_share=0.9), bounds=(0, 0.9), method="bounded").x


def _blanket(pressure: float) -> float:
    return multilayer_flux(40, density=2000, cold=77, warm=300, pressure=pressure)


def _blanket_over_powder() -> float:
    powder = powder_conductivity("opacified aerogel", pressure=0.01, cold=77, warm=300).total
    return _blanket(0.01) * 0.02 / (300 - 77) / powder


_FULL = "Ours is the end point, with every cell full of the new gas. The slides' figure is reached about half way."
_FLAKES = "The two constants of the flake model are fitted to these two numbers."
_PRACTICE = "A range of practice, not a result. Chapter 8 shows what each end of it costs."

# fmt: off
CLAIMS = [
    Claim("me467-sigma", "Vacuum insulation", "Stefan–Boltzmann constant", 5, "56.69", "nW/(m²·K⁴)",
          lambda: 1e9 * STEFAN_BOLTZMANN, "differs", found=56.704,
          note="The constant is now exact in the SI. The slides' value is 0.02 % low, which never matters."),
    Claim("me467-sigma-btu", "Vacuum insulation", "Their Stefan–Boltzmann constant in US units", 5, "0.1714",
          "10⁻⁸ Btu/(h·ft²·°R⁴)", lambda: 1e8 * 56.69e-9 * _TO_BTU, "erratum", found=0.17119,
          note="The two printed values are not the same constant: they differ by 0.1 %."),
    Claim("me467-ten-shields", "Vacuum insulation", "Heat with ten shields over heat with none", 5, "0.00383", "",
          _ten_shields),
    Claim("me467-shield-formula", "Vacuum insulation", "Ten shields, by their formula as printed", 5, "0.00383", "",
          _as_printed, "erratum", found=0.004237,
          note="Each end term must join a wall to a shield, 1/e₁ + 1/e₃ − 1 and 1/e₃ + 1/e₂ − 1. As printed, both "
               "join wall to wall, and the formula does not give the slides' own answer."),

    Claim("me467-foam-air", "Expanded foam", "Rise in a foam's conductivity, aged in air", 7, "1.4", "",
          partial(aged_foam, "air"), tolerance=TYPICAL,
          note="The slides give no temperature. We take 200 K; in a warm foam the rise is smaller."),
    Claim("me467-foam-helium", "Expanded foam", "Rise for a foam aged in helium, given as 3 to 4", 7, "3.5", "",
          partial(aged_foam, "helium"), "differs", SPAN, found=5.78, note=_FULL),
    Claim("me467-foam-hydrogen", "Expanded foam", "Rise for a foam aged in hydrogen, given as 3 to 4", 7, "3.5", "",
          partial(aged_foam, "hydrogen"), "differs", SPAN, found=6.32, note=_FULL),
    Claim("me467-foam-cooled", "Expanded foam", "A CO₂ foam with one side cold, over the same foam warm", 7, "<1", "",
          _cooled_foam, note="They say it in words. We take NIST's foam from 300 K down to 100 K, where its fit ends."),
    Claim("me467-powder-shoulder", "Evacuated powder", "Pressure down to which a powder changes little", 7, "2", "kPa",
          _shoulder, "fitted", ROUND_PRESSURE,
          note="We take \"little\" to mean a tenth, and fit the width of the pores to this number."),
    Claim("me467-flake-fraction", "Opacified powder", "Best mass fraction of flakes", 7, "50", "%",
          lambda: 100 * _best_flakes(), "fitted", note=_FLAKES),
    Claim("me467-flake-gain", "Opacified powder", "Factor by which they cut the conductivity", 7, "5", "",
          lambda: 1 / opacified_ratio(_best_flakes(), radiative_share=0.9), "fitted", note=_FLAKES),

    Claim("me467-blanket-vacuum-low", "Multilayer insulation", "Usual pressure in a blanket, lowest", 8, "1.3", "mPa",
          None, "not checkable", note=_PRACTICE),
    Claim("me467-blanket-vacuum-high", "Multilayer insulation", "Usual pressure in a blanket, highest", 8, "10", "mPa",
          None, "not checkable", note=_PRACTICE),
    Claim("me467-blanket-lowest", "Multilayer insulation", "Conductivity of a blanket over the best powder's", 8, "<1",
          "", _blanket_over_powder,
          note="They say in words that it is the lowest of all. We take 20 layers/cm, 300 to 77 K and 10 mPa. The "
               "opacified powder's conductivity is assumed."),
]
# fmt: on
