"""Refills and other interruptions of a steady loss."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from cryo_helpers.units import Array

_MAD_TO_SIGMA = 1.4826


@dataclass(frozen=True)
class Event:
    """A stretch of a log that was left out of the fit (chapter 21).

    Attributes
    ----------
    kind : "refill", "withdrawal" or "disturbance"
        What seems to have happened.
    start : s, on the log's own clock
        When it began.
    end : s, on the log's own clock
        When it was over.
    change : kg, of either sign
        The mass gained beyond the steady loss. It is None for a disturbance, and in a log of flow.
    """

    kind: str
    start: float
    end: float
    change: float | None


def _scatter(values: Array) -> float:
    """A standard deviation that a few wild values cannot inflate."""
    return _MAD_TO_SIGMA * float(np.median(np.abs(values - np.median(values))))


def _runs(flags: Array) -> list[tuple[int, int]]:
    """Each run of true flags, as its first place and the place past its last."""
    edges = np.flatnonzero(np.diff(np.concatenate([[0], flags, [0]]))).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def _trend(spans: Array, steps: Array) -> float:
    """The usual slope. It is taken over several steps at once, since a coarse scale mostly repeats itself."""
    time, mass, lag = np.append(0, np.cumsum(spans)), np.append(0, np.cumsum(steps)), len(steps) // 20 + 1
    run, rise = time[lag:] - time[:-lag], mass[lag:] - mass[:-lag]
    return float(np.median(rise[run > 0] / run[run > 0])) if (run > 0).any() else 0.0


def _threshold(time: Array, mass: Array) -> float:
    """A change that noise and rounding will not make anywhere in a log of this length."""
    spans, steps = np.diff(time), np.diff(mass)

    def noise_of(chosen: Array) -> float:
        slope = np.median(steps[chosen] / spans[chosen])
        return _scatter(steps[chosen] - slope * spans[chosen]) / math.sqrt(2)

    noise, falling = noise_of(spans > 0), (spans > 0) & (steps < 0)
    if falling.sum() > 1 and (steps > 0).mean() > 0.3 and 20 * noise_of(falling) < noise:
        noise = noise_of(falling)  # weighed before and after every fill: half of the steps are refills
    changes = np.abs(steps[steps != 0])
    last_digit = changes.min() if 0 < changes.size < steps.size else 0.0
    # Where most readings repeat, the noise shows only as a last digit that flickers upward now and then.
    flicker = math.sqrt(np.sum(steps[(steps > 0) & (steps < 2.5 * last_digit)] ** 2) / steps.size)
    # The widest swing of so many normal errors, with a margin that grows as the noise is less well known.
    reach = 2 * math.sqrt(2 * math.log(len(mass))) + 3 + 60 / len(mass)
    return max(reach * max(noise, flicker) + 1.5 * last_digit, 1e-9 * np.abs(mass).max())


def _rises(mass: Array, threshold: float) -> Array:
    """The steps from each trough to the next peak. However slowly a dewar is filled, its mass climbs."""
    flags = np.zeros(len(mass) - 1, bool)
    trough, peak, low, high = 0, None, mass[0], mass[0]
    for index, value in enumerate(mass.tolist()):
        if peak is None:
            if value <= low:
                trough, low = index, value
            elif value > low + threshold:
                peak, high = index, value
        elif value > high:
            peak, high = index, value
        elif value < high - threshold:
            flags[trough:peak] = True
            trough, low, peak = index, value, None
    if peak is not None:
        flags[trough:peak] = True
    return flags


def _wild(time: Array, mass: Array, threshold: float) -> Array:
    """The lone readings (a hand on the scale, a slip of the pen) that go out and come straight back."""
    spans, steps = np.diff(time), np.diff(mass)
    least = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:]))
    falling = (steps < 0) & (spans > 0)
    usual = np.quantile(-steps[falling] / spans[falling], 0.25) if falling.any() else 0.0
    sudden = (steps > 0) | (-steps > 3 * usual * spans)
    returns = np.abs(steps[:-1] + steps[1:]) < least / 2
    return np.pad(returns & (least > threshold) & sudden[:-1] & sudden[1:], 1)


def _breaks(time: Array, mass: Array, threshold: float) -> tuple[Array, Array]:
    """Which steps are not plain boil-off, and what each step gained beyond that."""
    spans, steps, broken = np.diff(time), np.diff(mass), _rises(mass, threshold)
    expected = max(-_trend(spans[~broken], steps[~broken]), 0.0) * spans
    excess = steps + expected
    broken |= excess > np.maximum(threshold, 0.6 * expected)  # topped up, by less than was lost meanwhile
    broken |= -excess > np.maximum(threshold, 2 * expected)  # liquid drawn off
    quiet = _runs(~broken)
    if any(last - first > 5 for first, last in quiet):
        for first, last in quiet:
            if last - first == 1 and first > 0 and last < len(broken):
                broken[first] = True  # a pause in the pouring
    for (start, first), (last, end) in pairwise(_runs(broken)):
        out, back = excess[start:first].sum(), excess[last:end].sum()
        if abs(out) > 10 * max(threshold, expected[first:last].sum()) and abs(out + back) < 0.02 * abs(out):
            broken[first:last] = True  # lifted off the scale and put back, or something left on it for a while
    return broken, excess


def in_amounts(time: Array, mass: Array) -> tuple[Array, list[Event]]:
    """For a mass that should fall: each reading's stretch, numbered from 0 (or -1, left out), and the events."""
    threshold = _threshold(time, mass)
    wild = _wild(time, mass, threshold)
    events = [Event("disturbance", float(at), float(at), None) for at in time[wild]]
    time, mass = time[~wild], mass[~wild]
    broken, excess = _breaks(time, mass, threshold)
    runs, opens = _runs(broken), np.zeros(len(mass), int)
    for first, last in runs:
        change = float(excess[first:last].sum())
        undone = abs(change) < max(threshold, 0.1 * np.ptp(mass[first : last + 1])) and last - first > 1
        kind = "disturbance" if undone else "refill" if change > 0 else "withdrawal"
        events.append(Event(kind, float(time[first]), float(time[last]), None if undone else change))
        opens[last] = 1
    before, after = np.append(False, broken), np.append(broken, False)
    # A trough or a peak may lie just inside its refill, so they go too, unless readings are scarce.
    inside = before | after if len(mass) > 20 * (len(runs) + 1) else before & after
    stretch = np.full(len(wild), -1)
    stretch[~wild] = np.where(inside, -1, np.cumsum(opens))
    return stretch, sorted(events, key=lambda event: event.start)


def in_flows(time: Array, flow: Array) -> tuple[Array, list[Event]]:
    """The same for a vent flow, in which a refill is a surge that takes a while to die away."""
    usual, scatter = float(np.median(flow)), _scatter(flow)
    away, stretch, events = np.abs(flow - usual), np.zeros(len(flow), int), []
    wild = away > max(6 * scatter, 0.3 * abs(usual))
    odd = np.zeros(len(flow), bool)
    for first, last in _runs(away > max(scatter, 0.005 * abs(usual))):
        if wild[first:last].any():
            kind = "refill" if flow[first:last].mean() > usual else "disturbance"
            events.append(Event(kind, float(time[first]), float(time[last - 1]), None))
            odd[first:last], stretch[first] = True, 1
    return np.where(odd, -1, np.cumsum(stretch)), events
