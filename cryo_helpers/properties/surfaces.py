"""A small catalog of emissivities, each with its source and its range (chapter 5)."""

import functools
import tomllib
import warnings
from dataclasses import dataclass, field
from importlib.resources import files

import numpy as np

from cryo_helpers.errors import ExtrapolationWarning, lookup
from cryo_helpers.units import ArrayLike, Floats, between, plain

__all__ = ["Surface", "surface_names", "surface"]

_MARGIN = 0.05  # 77 K is a table's 77.8 K, and a room is a room


@dataclass(frozen=True)
class Surface:
    """One material in one finish. Get it from :func:`surface`.

    See chapter 5.

    Attributes
    ----------
    name : text
        One of :func:`surface_names`.
    points : pairs
        Each a temperature in K and the emissivity there, coldest first.
    source : text
        Where they are from.
    """

    name: str
    points: tuple[tuple[float, float], ...]
    source: str = field(repr=False)

    @property
    def range(self) -> tuple[float, float]:
        """The temperatures, in K, that the data cover."""
        return self.points[0][0], self.points[-1][0]

    def emissivity(self, temperature: ArrayLike) -> Floats:
        """Total emissivity, interpolated linearly (chapter 5).

        Outside the data, the nearest value is held. More than 5 % outside, that raises
        :class:`~cryo_helpers.errors.ExtrapolationWarning`. A metal's held value errs high as it gets colder.

        Parameters
        ----------
        temperature : K, 4 to 330
            Of the surface.

        Examples
        --------
        >>> round(surface("stainless steel").emissivity(200), 2)
        0.11
        """
        low, high = self.range
        span = f"from {low:g} to {high:g} K" if low < high else f"at {low:g} K"
        known = f"The emissivity of {self.name} is known {span}."
        kelvin = between("temperature", temperature, "K", 4, 330, known)
        if ((kelvin < low * (1 - _MARGIN)) | (kelvin > high * (1 + _MARGIN))).any():
            warnings.warn(f"{known} The nearest value is used.", ExtrapolationWarning, stacklevel=2)
        return plain(np.interp(kelvin, *np.transpose(self.points)))


@functools.cache
def _spellings() -> dict[str, Surface]:
    data = tomllib.loads(files(__package__).joinpath("surfaces.toml").read_text(encoding="utf-8"))
    return {
        alias: Surface(name, tuple(map(tuple, row["points"])), data["sources"][row["source"]])
        for name, row in data["surfaces"].items()
        for alias in (name, *row["aliases"])
    }


def surface_names() -> list[str]:
    """Every surface that :func:`surface` knows, brightest first (chapter 5).

    >>> surface_names()[0]
    'silver plating'
    """
    return list(dict.fromkeys(entry.name for entry in _spellings().values()))


def surface(name: str) -> Surface:
    """A surface by name, in any letter case (chapter 5).

    Parameters
    ----------
    name : text
        One of :func:`surface_names`.

    Examples
    --------
    >>> surface("polished copper").emissivity(300)
    0.03
    """
    return lookup("surface", name, _spellings())
