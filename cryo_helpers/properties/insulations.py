"""A small catalog of insulating materials and powders, each with its source and its range (chapter 7).

An entry's ``basis`` says how far to trust it: ``fitted`` to a printed result, ``scaled`` from a measurement at
room temperature, or ``assumed``. NIST's measured foams are with the solids.
"""

import functools
import tomllib
from dataclasses import dataclass, field
from importlib.resources import files
from typing import Any

from cryo_helpers.errors import lookup
from cryo_helpers.units import ArrayLike, Floats, between, cold_and_warm, nonnegative, plain, positive

__all__ = ["Insulant", "Powder", "insulation_names", "insulation", "powder"]


@dataclass(frozen=True)
class _Entry:
    name: str
    basis: str
    source: str = field(repr=False)
    range: tuple[float, float]
    density: float
    slope: float

    def _checked(self, name: str, temperature: ArrayLike) -> Floats:
        return between(name, temperature, "K", *self.range, f"That is the range of {self.name}.")


@dataclass(frozen=True)
class Insulant(_Entry):
    """A material with k = `slope`·T, in W/(m·K), over its `range` in K. Get it from :func:`insulation`.

    See chapter 7.

    Attributes
    ----------
    name : text
        As the catalog spells it.
    basis : "fitted", "scaled" or "assumed"
        How far to trust it.
    source : text
        Where its numbers come from.
    range : K, above 0
        The lowest and the highest temperature at which it may be used.
    density : kg/m³, above 0
        In bulk, as installed.
    slope : W/(m·K²), above 0
        Its conductivity over its temperature.
    """

    def conductivity(self, temperature: ArrayLike) -> Floats:
        """Apparent conductivity, in W/(m·K).

        See chapter 7.

        Parameters
        ----------
        temperature : K, within its range
            Where the conductivity is wanted.

        Examples
        --------
        >>> round(insulation("evacuated perlite").conductivity(100) * 1000, 3)
        0.537
        """
        return plain(self.slope * self._checked("temperature", temperature))

    def conductivity_integral(self, cold: ArrayLike, warm: ArrayLike) -> Floats:
        r""":math:`\int k\,dT` from `cold` to `warm`, in W/m (chapter 7).

        Parameters
        ----------
        cold : K, within the material's data
            The cold end.
        warm : K, within the material's data
            The warm end, no colder than `cold`.

        Examples
        --------
        >>> round(insulation("evacuated perlite").conductivity_integral(20, 300), 3)
        0.241
        """
        low, high = self.range
        if isinstance(cold, float) and isinstance(warm, float) and low <= cold <= warm <= high:
            return self.slope * (cold + warm) / 2 * (warm - cold)
        cold, warm = cold_and_warm(self._checked("cold", cold), self._checked("warm", warm))
        return plain(self.slope * (cold + warm) / 2 * (warm - cold))


@dataclass(frozen=True)
class Powder(_Entry):
    """A powder in parts, for :func:`~cryo_helpers.heat.powders.powder_conductivity`. Get it from :func:`powder`.

    Vary any part with :func:`dataclasses.replace`. See chapter 7.

    Attributes
    ----------
    name : text
        As the catalog spells it.
    basis : "fitted", "scaled" or "assumed"
        How far to trust it.
    source : text
        Where its numbers come from.
    range : K, above 0
        The lowest and the highest temperature at which it may be used.
    density : kg/m³, above 0
        In bulk, as installed.
    slope : W/(m·K²), at least 0
        The conductivity of its grains over their temperature.
    extinction : 1/m, above 0
        How strongly it stops radiation: one over a ray's mean path.
    pore : m, above 0
        The width of the spaces between its grains.
    coupling : pure number, above 0
        The factor by which the grains multiply the gas's conduction.
    """

    extinction: float
    pore: float
    coupling: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "slope", plain(nonnegative("slope", self.slope, "W/(m*K**2)")))
        for name, unit in (("extinction", "1/m"), ("pore", "m"), ("coupling", "")):
            object.__setattr__(self, name, plain(positive(name, getattr(self, name), unit)))


def _rows(section: str) -> dict[str, dict[str, Any]]:
    rows = tomllib.loads(files(__package__).joinpath("insulations.toml").read_text(encoding="utf-8"))[section]
    return {name: row | {"name": name, "range": tuple(row["range"])} for name, row in rows.items()}


@functools.cache
def _spellings() -> dict[str, Insulant]:
    found: dict[str, Insulant] = {}
    for name, row in _rows("materials").items():
        aliases = row.pop("aliases")
        found |= dict.fromkeys([name, *aliases], Insulant(**row))
    return found


@functools.cache
def _powders() -> dict[str, Powder]:
    return {name: Powder(**row) for name, row in _rows("powders").items()}


def insulation_names() -> list[str]:
    """Every material that :func:`insulation` knows (chapter 7).

    >>> insulation_names()
    ['evacuated perlite', 'opacified powder', 'gas-filled perlite', 'glass fiber']
    """
    return list(dict.fromkeys(entry.name for entry in _spellings().values()))


def insulation(name: str) -> Insulant:
    """An insulating material by name, in any letter case. Any model that takes a material takes these names.

    See chapter 7.

    Parameters
    ----------
    name : text
        One of :func:`insulation_names`.

    Examples
    --------
    >>> insulation("evacuated perlite").basis
    'fitted'
    """
    return lookup("insulation", name, _spellings())


def powder(name: str) -> Powder:
    """A powder in parts, from the catalog (chapter 7).

    Parameters
    ----------
    name : "perlite" or "opacified aerogel"
        In any letter case.

    Examples
    --------
    >>> powder("perlite").extinction
    5700.0
    """
    return lookup("powder", name, _powders())
