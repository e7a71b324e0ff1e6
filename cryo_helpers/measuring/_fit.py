"""A heat leak, with its uncertainty, from readings of a vented dewar."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.heat.boiloff import evaporation, liters_per_day
from cryo_helpers.measuring import _events
from cryo_helpers.measuring._events import Event
from cryo_helpers.properties import fluids
from cryo_helpers.properties.fluids import Fluid, one_fluid
from cryo_helpers.units import Array, ArrayLike, Result, between, fraction, measured_in, nonnegative, scalar, si
from cryo_helpers.vessel.closed import heat_per_pascal

_BLOCKS = 10
_Fit = Callable[[Array, Array, Array, Array], tuple[float, float, float, Array]]


@dataclass(frozen=True, eq=False)
class HeatLeak(Result):
    """A measured heat leak (chapter 21).

    Attributes
    ----------
    heat : W, above 0
        Into the liquid.
    uncertainty : W, at least 0
        One standard deviation, from the scatter of the log alone.
    evaporation : kg/s, above 0
        The liquid that `heat` would boil under a steady barometer.
    vent_flow : kg/s, above 0
        The part of that which would leave.
    liters_per_day : L/day, above 0
        The evaporation, as a volume of liquid.
    barometer_correction : W, of either sign
        The part of `heat` that went into warming the liquid as the barometer rose.
    duration : s, at least 0
        The time that was fitted.
    readings : count, at least 2
        How many were fitted.
    events : Events
        What was left out, in order of time.
    notes : texts
        How the log was read, and whatever should give pause.
    time : s, on the log's own clock
        Of each reading.
    reading : array
        Each reading: a mass in kg, a volume of liquid in m³, or a flow in kg/s.
    used : array
        Whether each reading was fitted.
    residual : array
        Each reading's distance from the fit, in kg or kg/s of vented vapor. It is 0 where it was not used.
    """

    heat: float = measured_in("W")
    uncertainty: float = measured_in("W")
    evaporation: float = measured_in("kg/s")
    vent_flow: float = measured_in("kg/s")
    liters_per_day: float = measured_in("L/day")
    barometer_correction: float = measured_in("W")
    duration: float = measured_in("s")
    readings: int = measured_in("")
    events: tuple[Event, ...] = field(kw_only=True)
    notes: tuple[str, ...] = field(kw_only=True)
    time: Array = field(repr=False, kw_only=True)
    reading: Array = field(repr=False, kw_only=True)
    used: Array = field(repr=False, kw_only=True)
    residual: Array = field(repr=False, kw_only=True)


def heat_leak(
    fluid: Fluid | str,
    *,
    time: ArrayLike,
    mass: ArrayLike | None = None,
    liquid: ArrayLike | None = None,
    flow: ArrayLike | None = None,
    barometer: ArrayLike | None = None,
    volume: ArrayLike | None = None,
    fill: ArrayLike | None = None,
    settle: ArrayLike = 0.0,
) -> HeatLeak:
    r"""Fit the heat leak of a vented dewar to three or more readings. Chapter 21 derives the method.

    .. math:: \dot Q = \frac{h_{fg}}{f_v}\,\dot m + C_\mathrm{tank} \frac{dp}{dt}

    Give exactly one of `mass`, `liquid` and `flow`. The second term is left out unless there is a `barometer`, and
    takes the liquid to be well mixed. Refills, withdrawals and wild readings are found and left out, and so are the
    first `settle` seconds of the log and of what follows each refill. The stretches between them share one slope.

    Parameters
    ----------
    fluid : Fluid or its name
        The stored liquid. A name means at 1 atm.
    time : s, from any origin
        Of each reading, in order.
    mass : kg, from any tare
        On a scale, with or without the dewar's own.
    liquid : m³, from any zero
        The volume of liquid.
    flow : kg/s, above zero on the whole
        Through the vent.
    barometer : Pa, within 20 % of the fluid's own
        Absolute, at each time. It needs `volume` and `fill`.
    volume : m³, above 0 where it is used
        Of the whole dewar.
    fill : pure number, 0 to 1
        The mean share of that volume which is liquid.
    settle : s, at least 0
        How long to leave out, after the start and after each refill.

    Examples
    --------
    >>> hours = np.arange(6.0)
    >>> found = heat_leak("nitrogen", time=3600 * hours, mass=[30.0, 29.97, 29.94, 35.0, 34.97, 34.94])
    >>> round(found.heat, 2), found.events[0].kind
    (1.67, 'refill')
    """
    stored, time = one_fluid(fluid), si("time", time, "s")
    options = {"mass": (mass, "kg"), "liquid": (liquid, "m**3"), "flow": (flow, "kg/s")}
    given = [(name, si(name, value, unit)) for name, (value, unit) in options.items() if value is not None]
    if len(given) != 1:
        raise OutOfRange("Give exactly one of mass, liquid and flow.")
    ((kind, reading),) = given
    if time.ndim != 1 or time.shape != reading.shape or time.size < 3:
        raise OutOfRange(f"time and {kind} must be lists of the same length, with at least 3 readings.")
    if (np.diff(time) < 0).any() or time[0] == time[-1]:
        raise OutOfRange("The time must increase from the first reading to the last.")
    per_kilogram = stored.latent_heat / stored.vented_fraction
    vented = reading * (stored.liquid_density - stored.vapor_density) if kind == "liquid" else reading
    held = np.zeros_like(time)
    if barometer is not None or fill is not None:
        held = _held_back(stored, time, barometer, volume, fill, swelling=kind == "liquid")

    if kind == "flow":
        stretch, events = _events.in_flows(time, vented)
    else:
        stretch, events = _events.in_amounts(time, vented - held)
    settle = scalar("settle", nonnegative("settle", settle, "s"))
    starts = np.array([time[0], *(event.end for event in events if event.kind == "refill")])
    stretch[time - starts[np.searchsorted(starts, time, side="right") - 1] < settle] = -1
    used = stretch >= 0
    firsts, stretch = np.unique(stretch[used], return_index=True, return_inverse=True)[1:]
    fit = _mean_flow if kind == "flow" else _pooled_slope
    rate, spread, extra, residual = fit(time[used], vented[used], held[used], stretch)
    if not rate > 1e-12 * np.abs(vented).max() / (1 if kind == "flow" else time[-1] - time[0]):
        raise OutOfRange(
            f"The log shows no loss: its {kind} {'is not above zero' if kind == 'flow' else 'does not fall'}."
        )

    notes = _drift(fit, time[used], vented[used], held[used], stretch)
    if spread > 0.1 * rate:
        notes.append("The uncertainty is over 10 %. Log for longer, and look for a change in the rate.")
    if used.sum() < 10:
        notes.append("With fewer than 10 readings, the uncertainty is itself only a rough guess.")
    heat, residuals = float(per_kilogram * rate), np.zeros_like(time)
    residuals[used] = residual
    return HeatLeak(
        heat=heat,
        uncertainty=float(per_kilogram * spread),
        evaporation=evaporation(heat, stored),
        vent_flow=float(rate),
        liters_per_day=liters_per_day(heat, stored),
        barometer_correction=float(per_kilogram * extra) + 0.0,
        duration=float((np.maximum.reduceat(time[used], firsts) - time[used][firsts]).sum()),
        readings=int(used.sum()),
        events=tuple(events),
        notes=tuple(notes),
        time=time,
        reading=reading,
        used=used,
        residual=residuals,
    )


def _drift(fit: _Fit, time: Array, reading: Array, held: Array, stretch: Array) -> list[str]:
    """A note if the two halves of the log disagree. One slope then describes neither."""
    try:
        (early, early_spread), (late, late_spread) = (
            fit(time[half], reading[half], held[half], np.unique(stretch[half], return_inverse=True)[1])[:2]
            for half in (slice(time.size // 2), slice(time.size // 2, None))
        )
    except OutOfRange:  # a half is too short to fit
        return []
    if time.size < 10 or early <= 0 or abs(late - early) < max(0.1 * early, 3 * np.hypot(early_spread, late_spread)):
        return []
    return [
        f"The loss is not steady: in the second half of the log it is {100 * max(late, 0) / early:.0f} % of that in "
        "the first. If the dewar was still cooling, add a settling time. If it ran dry, cut the log short."
    ]


def _held_back(
    stored: Fluid,
    time: Array,
    barometer: ArrayLike | None,
    volume: ArrayLike | None,
    fill: ArrayLike | None,
    *,
    swelling: bool,
) -> Array:
    """The mass that the barometer has kept in the dewar, or that a level gauge takes it to have kept."""
    if barometer is None or volume is None or fill is None:
        raise OutOfRange("The barometer's correction needs all three of barometer, volume and fill.")
    hint = "It must stay near the pressure at which the fluid boils, in pascals, absolute."
    rise = between("barometer", barometer, "Pa", 0.8 * stored.pressure, 1.2 * stored.pressure, hint) - stored.pressure
    if rise.shape != time.shape:
        raise OutOfRange("barometer must have one reading for each time.")
    volume, fill = scalar("volume", si("volume", volume, "m**3")), scalar("fill", fraction("fill", fill))
    per_pascal = heat_per_pascal(stored, volume=volume, fill=fill) * stored.vented_fraction / stored.latent_heat
    if swelling:  # at a fixed level, the dewar holds less of a warmer liquid
        near = fluids.fluid(stored.name, stored.pressure + np.array([0.0, 1.0]))
        per_pascal -= volume * np.diff(fill * near.liquid_density + (1 - fill) * near.vapor_density)[0]
    return per_pascal * rise


def _variance(residual: Array, fitted: int, floor: float) -> float:
    """The variance to charge each reading with, when `fitted` parameters came from them.

    Neighboring readings share their errors (the room warms, the weather turns), and then averaging gains
    less than it seems to. The means of a few long blocks show how much less, so the larger estimate is used.
    """
    blocks = _BLOCKS + fitted - 1
    if residual.size < 3 * blocks:
        return floor
    means = sum(block.size * block.mean() ** 2 for block in np.array_split(residual, blocks))
    # So few blocks give a Student's t distribution, whose variance is that of two fewer degrees of freedom.
    return max(floor, means / (blocks - fitted - 2))


def _too_few() -> OutOfRange:
    return OutOfRange(
        "Too few readings are left to fit, once refills and settling times are left out. "
        "A dewar's mass or level should fall between refills; if the column counts what was lost, label it so."
    )


def _pooled_slope(time: Array, mass: Array, held: Array, stretch: Array) -> tuple[float, float, float, Array]:
    """The rate of loss, its deviation, the barometer's part of it, and the residuals: one slope, many offsets."""
    counts = np.bincount(stretch)
    time, mass, held = (values - (np.bincount(stretch, values) / counts)[stretch] for values in (time, mass, held))
    fitted, leverage = counts.size + 1, time @ time
    if time.size <= fitted or leverage == 0:
        raise _too_few()
    rate = time @ (held - mass) / leverage
    residual = mass - held + rate * time
    variance = _variance(residual, fitted, float(residual @ residual) / (time.size - fitted))
    return float(rate), float(variance / leverage) ** 0.5, float(time @ held / leverage), residual


def _mean_flow(time: Array, flow: Array, held: Array, stretch: Array) -> tuple[float, float, float, Array]:
    """The same for a log of flow."""
    if time.size < 2:
        raise _too_few()
    spans = np.diff(time)
    within = (np.diff(stretch) == 0) & (spans > 0)
    extra = np.zeros_like(flow)
    if within.any():
        middles = time[:-1][within] + spans[within] / 2
        extra = np.interp(time, middles, np.diff(held)[within] / spans[within])
    corrected = flow + extra
    residual = corrected - corrected.mean()
    # Differences of the barometer are noisy one by one, but their noise cancels in the mean.
    variance = _variance(residual, 1, float(min(flow.var(ddof=1), residual.var(ddof=1))))
    return float(corrected.mean()), (variance / time.size) ** 0.5, float(extra.mean()), residual
