"""Where a vessel's heat goes: what :meth:`~cryo_helpers.vessel.model.Vessel.budget` returns."""

from dataclasses import dataclass, field

from cryo_helpers.units import Result, _digits, measured_in

__all__ = ["Crossing", "Budget"]


@dataclass(frozen=True)
class Crossing(Result):
    """One path between two stations. Station 0 is the liquid, the shields follow, and the room is last.

    Heat is positive toward the liquid. The vapor takes up `entering` less `leaving`. See chapter 19.

    Attributes
    ----------
    path : text
        "wall", "neck", "coil", "load", or the name of a support.
    inner : count, at least 0
        The station nearer the liquid.
    outer : count, at least 1
        The station nearer the room.
    entering : W, of either sign
        At the outer station.
    leaving : W, of either sign
        At the inner station.

    Examples
    --------
    >>> Crossing("neck", 0, 1, entering=0.5, leaving=0.125).to_vapor
    0.375
    """

    path: str = measured_in("")
    inner: int = measured_in("")
    outer: int = measured_in("")
    entering: float = measured_in("W")
    leaving: float = measured_in("W")

    @property
    def to_vapor(self) -> float:
        """The heat that the vapor takes up along this path, in W."""
        return self.entering - self.leaving


@dataclass(frozen=True)
class Budget(Result):
    r"""A vessel in its steady state. The first law for the whole of it is

    .. math:: \dot Q_\mathrm{room} = \dot Q_c + \dot Q_\mathrm{vapor} + \sum \dot Q_\mathrm{bath}

    See chapter 19.

    Attributes
    ----------
    heat : W, at least 0
        Into the liquid.
    paths : W, at least 0
        Into the liquid, by "wall", "neck", "load" and each name of a support. They sum to `heat`.
    evaporation : kg/s, at least 0
        The liquid that `heat` boils.
    liters_per_day : L/day, at least 0
        The same, as a volume of liquid.
    percent_per_day : %/day, at least 0
        The same, as a share of the shape's full volume.
    vent_flow : kg/s, at least 0
        The part of the evaporation that leaves.
    neck_flow : kg/s, at least 0
        The part of the vent flow that cools the neck.
    coil_flow : kg/s, at least 0
        The part that cools the shields on the coil.
    shield_temperatures : K, boiling point to 400
        Of vapor and bath shields, from the inside out.
    heat_from_room : W, at least 0
        All that enters from outside.
    heat_to_vapor : W, at least 0
        What warms the vent flow above the boiling point.
    heat_to_baths : W, of either sign
        What each bath shield must remove, from the inside out.
    crossings : Crossings
        Every flow of heat between two stations.

    Examples
    --------
    >>> from cryo_helpers.heat import Sphere
    >>> from cryo_helpers.vessel import VacuumGap, Vessel
    >>> budget = Vessel("nitrogen", Sphere(0.2), wall=[VacuumGap(0.02)], load=0.5).budget()
    >>> {path: round(heat, 2) for path, heat in budget.paths.items()}
    {'wall': 2.32, 'load': 0.5}
    """

    heat: float = measured_in("W")
    paths: dict[str, float] = measured_in("W")
    evaporation: float = measured_in("kg/s")
    liters_per_day: float = measured_in("L/day")
    percent_per_day: float = measured_in("%/day")
    vent_flow: float = measured_in("kg/s")
    neck_flow: float = measured_in("kg/s")
    coil_flow: float = measured_in("kg/s")
    shield_temperatures: tuple[float, ...] = measured_in("K")
    heat_from_room: float = measured_in("W")
    heat_to_vapor: float = measured_in("W")
    heat_to_baths: tuple[float, ...] = measured_in("W")
    crossings: tuple[Crossing, ...] = field(repr=False, kw_only=True)

    def _rows(self) -> list[tuple[str, str, str]]:
        rows = []
        for name, value, unit in super()._rows():
            if name == "paths":
                rows += [(f"paths[{path!r}]", _digits(heat), unit) for path, heat in self.paths.items()]
            elif value and not (name in ("neck_flow", "coil_flow") and value == "0"):
                rows.append((name, value, unit))
        return rows
