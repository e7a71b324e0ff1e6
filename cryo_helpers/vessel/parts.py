"""What a :class:`~cryo_helpers.vessel.model.Vessel` is made of. ``docs/vessel.md`` is the manual.

Each part checks its own arguments, holds them in SI units, and cannot be changed: ``dataclasses.replace`` makes
a variant. A `material` is the name of a solid or an insulation, a conductivity in W/(m·K), or a function k(T).
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, TypeAlias

from cryo_helpers.errors import OutOfRange, lookup
from cryo_helpers.heat.gas import gas_kernel
from cryo_helpers.heat.multilayer import multilayer_kernel
from cryo_helpers.properties._gases import ROOM
from cryo_helpers.properties.conductors import Conductor, Material, conductor
from cryo_helpers.properties.fluids import Fluid, one_fluid
from cryo_helpers.units import Scalar, between, fraction, nonnegative, positive, scalar, si
from cryo_helpers.vessel._checked import Checked

_THIN_GAP_PRESSURE = 0.1  # Pa; the mean free path is then a few centimeters, and no longer dwarfs a real gap
_OTHER_PATHS = ("wall", "neck", "coil", "load")  # the keys of a budget's paths that are not supports
_SHIELD_NUMBERS = range(1000)

_Intercepts: TypeAlias = Mapping[int, Scalar] | Iterable[tuple[int, Scalar]]


def _position(name: str, value: Scalar, *, top: bool = False) -> float:
    """A place on a neck or a support, as a fraction of its length from the cold end."""
    place = scalar(name, fraction(name, value))
    if place == 0 or (place == 1 and not top):
        raise OutOfRange(f"{name} = {place:g} would join the shield to one end. It must lie between 0 and 1.")
    return place


class _WallPart(Checked):
    """A layer or a shield. It is what a type checker takes a mixed list of them to hold."""


@dataclass(frozen=True)
class Insulation(_WallPart):
    """A layer of powder, foam or any other conducting `material`, of a `thickness` in m (chapters 4 and 7).

    >>> Insulation("evacuated perlite", thickness=0.3).thickness
    0.3
    """

    material: Conductor
    _: KW_ONLY
    thickness: float

    if TYPE_CHECKING:

        def __init__(self, material: Material, *, thickness: Scalar) -> None: ...

    def _check(self) -> None:
        self._set("material", conductor(self.material))
        self._number("thickness", positive, "m")


@dataclass(frozen=True)
class VacuumGap(_WallPart):
    """An empty gap, crossed by radiation and by residual gas (chapters 5 and 6).

    Both faces have `emissivity`, unless the outer one is given its own. The gap is thin unless it is given a
    `thickness`, in m, which it needs above 0.1 Pa. `pressure` (Pa, read at room temperature), `gas` and
    `accommodation` are those of :func:`~cryo_helpers.heat.gas.gas_flux`.
    Two gaps in a row have a floating radiation shield between them.

    >>> VacuumGap(emissivity=0.02, pressure=1e-4, gas="helium").thickness
    0.0
    """

    emissivity: float
    _: KW_ONLY
    outer_emissivity: float | None = None
    thickness: float = 0.0
    pressure: float = 0.0
    gas: str = "nitrogen"
    accommodation: float | None = None

    if TYPE_CHECKING:

        def __init__(
            self,
            emissivity: Scalar,
            *,
            outer_emissivity: Scalar | None = ...,
            thickness: Scalar = ...,
            pressure: Scalar = ...,
            gas: str = ...,
            accommodation: Scalar | None = ...,
        ) -> None: ...

    def _check(self) -> None:
        self._number("emissivity", fraction)
        self._optional("outer_emissivity", fraction)
        self._number("thickness", nonnegative, "m")
        self._number("pressure", si, "Pa")
        self._optional("accommodation", fraction)
        self._gas_flux(1.0)
        if not self.thickness and self.pressure > _THIN_GAP_PRESSURE:
            raise OutOfRange(
                f"at pressure = {self.pressure:g} Pa the gas's heat depends on the width of the gap. "
                f"Above {_THIN_GAP_PRESSURE:g} Pa, give a thickness."
            )

    def _gas_flux(self, area_ratio: float) -> Callable[[float, float], float]:
        walls = {"thickness": self.thickness or None, "accommodation": self.accommodation}
        return gas_kernel(self.gas, pressure=self.pressure, area_ratio=area_ratio, gauge=ROOM, **walls)


@dataclass(frozen=True)
class Multilayer(_WallPart):
    """A blanket of `layers` reflectors at a `density` in layers per **meter** (chapter 8).

    The arguments are those of :func:`~cryo_helpers.heat.multilayer.multilayer_flux`, which describes an ideal
    blanket. `degradation` multiplies its heat, to allow for seams, penetrations and compression.

    >>> Multilayer(40, density=2000, degradation=2).thickness
    0.02
    """

    layers: float
    _: KW_ONLY
    density: float = 2000.0
    degradation: float = 1.0
    pressure: float = 0.0
    gas: str = "nitrogen"
    emissivity: float = 0.031
    modified: bool = False

    if TYPE_CHECKING:

        def __init__(
            self,
            layers: Scalar,
            *,
            density: Scalar = ...,
            degradation: Scalar = ...,
            pressure: Scalar = ...,
            gas: str = ...,
            emissivity: Scalar = ...,
            modified: bool = ...,
        ) -> None: ...

    def _check(self) -> None:
        for name, unit in (("layers", ""), ("density", "1/m"), ("pressure", "Pa"), ("emissivity", "")):
            self._number(name, si, unit)
        self._number("degradation", positive, "")
        self._flux()

    def _flux(self) -> Callable[[float, float], float]:
        blanket = {"density": self.density, "pressure": self.pressure, "emissivity": self.emissivity}
        return multilayer_kernel(self.layers, gas=self.gas, modified=self.modified, **blanket)

    @property
    def thickness(self) -> float:
        """In m."""
        return self.layers / self.density


@dataclass(frozen=True)
class VaporShield(_WallPart):
    """A thin sheet at one temperature, cooled by the vent gas (chapters 9, 15 and 16).

    By default it has a coil, and the coils of all such shields are in series from the inside out. With
    `on_neck`, it has no coil, and is tied to the neck at that fraction of its length from the cold end.

    >>> VaporShield(on_neck=0.3).on_neck
    0.3
    """

    _: KW_ONLY
    on_neck: float | None = None

    if TYPE_CHECKING:

        def __init__(self, *, on_neck: Scalar | None = ...) -> None: ...

    def _check(self) -> None:
        self._optional("on_neck", _position)


@dataclass(frozen=True)
class BathShield(_WallPart):
    """A thin sheet held at a `temperature`: in K, or the boiling point of a liquid, such as "nitrogen".

    The neck passes it by, unless `on_neck` ties them together at that fraction of the neck's length from the
    cold end. With ``on_neck=1`` the neck ends at the shield.

    >>> round(BathShield("nitrogen").temperature, 2)
    77.35
    """

    temperature: float
    _: KW_ONLY
    on_neck: float | None = None

    if TYPE_CHECKING:

        def __init__(self, temperature: Scalar | Fluid | str, *, on_neck: Scalar | None = ...) -> None: ...

    def _check(self) -> None:
        if isinstance(self.temperature, Fluid | str):
            self._set("temperature", one_fluid(self.temperature).boiling_point)
        self._number("temperature", positive, "K")
        self._optional("on_neck", lambda name, value: _position(name, value, top=True))


@dataclass(frozen=True)
class Neck(Checked):
    """The tube by which the vapor leaves: its `length`, in m, and the `area` of its wall, in m² (chapters 12 to 15).

    `exchange` between wall and vapor is "perfect", "none", or a coefficient in W/(m²·K), which needs the `bore`,
    in m. If the vessel also has a shield on a coil, a cooled neck gets the fraction `share` of the vent
    flow, and the coil the rest.

    >>> Neck("304", length=0.3, area=1e-4, exchange=5, bore=0.05).exchange
    5.0
    """

    material: Conductor
    _: KW_ONLY
    length: float
    area: float
    exchange: float | str = "perfect"
    bore: float | None = None
    share: float = 0.5

    if TYPE_CHECKING:

        def __init__(
            self,
            material: Material,
            *,
            length: Scalar,
            area: Scalar,
            exchange: Scalar | str = ...,
            bore: Scalar | None = ...,
            share: Scalar = ...,
        ) -> None: ...

    def _check(self) -> None:
        self._set("material", conductor(self.material))
        self._number("length", positive, "m")
        self._number("area", positive, "m**2")
        self._optional("bore", positive, "m")
        self._number("share", fraction)
        if isinstance(self.exchange, str):
            self._set("exchange", lookup("exchange", self.exchange, {"perfect": "perfect", "none": "none"}))
            return
        self._number("exchange", between, "W/(m**2*K)", 0, 1e6, 'For the limits, write "none" or "perfect".')
        if self.bore is None:
            raise OutOfRange("a coefficient of exchange needs the bore too.")


@dataclass(frozen=True)
class Support(Checked):
    """`count` rods, straps or unvented pipes from the room to the liquid, each of one `length` and `area` (m, m²).

    `intercepts` ties them to shields: ``{0: 0.4}`` joins shield 0, the innermost, to a point 0.4 of the length
    from the cold end. With ``{0: 1}`` they end at that shield, and what holds the shield up is left out.
    `name` is their key in the budget's ``paths``.

    >>> Support("G-10 warp", length=0.4, area=1e-4, count=4, intercepts={0: 0.5}).intercepts
    ((0, 0.5),)
    """

    material: Conductor
    _: KW_ONLY
    length: float
    area: float
    count: int = 1
    intercepts: tuple[tuple[int, float], ...] = ()
    name: str = "supports"

    if TYPE_CHECKING:

        def __init__(
            self,
            material: Material,
            *,
            length: Scalar,
            area: Scalar,
            count: int = ...,
            intercepts: _Intercepts = ...,
            name: str = ...,
        ) -> None: ...

    def _check(self) -> None:
        self._set("material", conductor(self.material))
        self._number("length", positive, "m")
        self._number("area", positive, "m**2")
        self._set("count", _whole_count(self.count))
        self._set("intercepts", _in_order(_by_shield(self.intercepts)))
        if not isinstance(self.name, str) or self.name in _OTHER_PATHS:
            raise OutOfRange(f"name = {self.name!r} must be text, other than 'wall', 'neck', 'coil' or 'load'.")


def _whole_count(count: Scalar) -> int:
    number = scalar("count", positive("count", count, ""))
    if number % 1:
        raise OutOfRange(f"count = {number:g} must be a whole number.")
    return int(number)


def _by_shield(intercepts: _Intercepts) -> list[tuple[int, Scalar]]:
    """Pairs of a shield's number and its place, from the innermost shield out."""
    try:
        places = dict(intercepts)
    except (TypeError, ValueError):
        places = None
    if places is None or not all(shield in _SHIELD_NUMBERS for shield in places):
        raise OutOfRange(
            f"intercepts = {intercepts!r} must map the number of a shield (0 is the innermost) to a "
            "fraction of the length, as in {0: 0.4}."
        )
    return [(int(shield), places[shield]) for shield in sorted(places)]


def _in_order(pairs: list[tuple[int, Scalar]]) -> tuple[tuple[int, float], ...]:
    """The same pairs, with their places checked."""
    checked = tuple((shield, _position("an intercept", place, top=True)) for shield, place in pairs)
    if any(outer <= inner for (_, inner), (_, outer) in pairwise(checked)):
        raise OutOfRange("an outer shield's intercept must lie farther from the cold end than an inner one's.")
    return checked


_Layer = Insulation | VacuumGap | Multilayer
_Shield = VaporShield | BathShield
