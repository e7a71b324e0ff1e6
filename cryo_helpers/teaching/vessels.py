"""Pictures of any vessel: its cross-section, and the flow of heat through it."""

import sys
from collections import Counter
from collections.abc import Iterable
from typing import Any

import numpy as np
from IPython import get_ipython

from cryo_helpers.teaching.output import significant
from cryo_helpers.teaching.plots import COLORS
from cryo_helpers.teaching.schematics import Sketch
from cryo_helpers.units import Array
from cryo_helpers.vessel import BathShield, Budget, Insulation, Multilayer, VacuumGap, VaporShield, Vessel
from cryo_helpers.vessel.budget import Crossing

__all__ = ["cross_section", "heat_flow", "progress_bar"]

_MOST_LABELS = 9
_MOST_SHIELDS = 4  # past this, their numbers would not fit
_CENTER = np.array([4.6, 4.3])


def _outline(vessel: Vessel, offset: float) -> Array:
    """The upright shape, `offset` outside the liquid's wall. A long cylinder is drawn shortened."""
    shape: Any = vessel.shape
    straight = min(getattr(shape, "length", 0.0) / shape.radius, 2.0) / 2
    depth = max(getattr(shape, "head_depth", shape.radius) / shape.radius, 0.02)
    scale = 2.1 / max(1.0, straight + depth)
    angle = np.concatenate([np.linspace(0, np.pi, 60), np.linspace(np.pi, 2 * np.pi, 60)])
    normals = np.column_stack([np.cos(angle), np.sin(angle)])
    points = normals * [1, depth**2] / np.hypot(*(normals * [1, depth]).T)[:, None]
    points[:, 1] += np.repeat([straight, -straight], 60)
    return _CENTER + scale * points + offset * normals


def _on_side(outline: Array, angle: float) -> tuple[float, float]:
    """Where a ray from the center, at `angle` in degrees, meets an outline."""
    ray = np.array([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    edges = np.roll(outline, -1, axis=0) - outline
    normals = np.column_stack([edges[:, 1], -edges[:, 0]])
    facing = normals @ ray > 1e-9
    x, y = _CENTER + ray * np.min(((outline - _CENTER) * normals).sum(axis=1)[facing] / (normals @ ray)[facing])
    return float(x), float(y)


def _described(part: Any) -> tuple[str, str, str]:
    """A part's material in a sketch, its kind, and its particulars."""
    if isinstance(part, Insulation):
        name = getattr(part.material, "name", "insulation")
        return "foam" if "foam" in name else "powder", name, f"{1000 * part.thickness:.4g} mm"
    if isinstance(part, Multilayer):
        return "multilayer", "blanket", f"{part.layers:.0f} layers"
    if isinstance(part, VacuumGap):
        return "vacuum", "vacuum gap", f"ε = {part.emissivity:.2g}"
    tie = [] if part.on_neck is None else [f"tied at {100 * part.on_neck:.0f} % of the neck"]
    if isinstance(part, BathShield):
        return "nitrogen", "bath shield", ",\n".join([f"{part.temperature:.0f} K", *tie])
    return "shield", "shield", tie[0] if tie else "on a coil"


def cross_section(vessel: Vessel) -> Sketch:
    """A labeled section of `vessel`. Every layer gets the same width, so that thin ones can be seen."""
    sketch = Sketch(x=(0, 16), y=(0, 9.6))
    widths = np.array([0.2 if isinstance(part, VaporShield | BathShield) else 1.0 for part in vessel.wall])
    faces = np.append(0, np.cumsum(widths)) * min(1.9 / widths.sum(), 0.9)
    outlines = [_outline(vessel, face) for face in faces]
    for part, outline in reversed(list(zip(vessel.wall, outlines[1:], strict=True))):
        sketch.polygon(outline.tolist(), _described(part)[0], linewidth=0.6)
    sketch.polygon(outlines[-1].tolist(), "vacuum", fill=False, linewidth=2)
    sketch.fill(sketch.polygon(outlines[0].tolist(), "vapor"), level=_CENTER[1] + 0.55 * np.ptp(outlines[0][:, 1]) / 2)
    sketch.text((_CENTER[0], _CENTER[1] - 0.2), f"{vessel.fluid.name}\n{vessel.fluid.boiling_point:.1f} K", fontsize=10)
    sketch.text((0.2, 9.1), f"room, {vessel.ambient:.0f} K", ha="left", fontsize=10)

    middles = [_outline(vessel, middle) for middle in (faces[1:] + faces[:-1]) / 2]
    placed = zip(vessel.wall, middles, strict=True)
    shields = [(part, middle) for part, middle in placed if isinstance(part, VaporShield | BathShield)]
    dot: Any = {"marker": "o", "markersize": 6, "color": "green", "zorder": 4, "markeredgecolor": "white"}
    notes = []
    if vessel.neck is not None:
        x, bottom, top = _CENTER[0], outlines[0][:, 1].max() - 0.1, outlines[-1][:, 1].max() + 0.5
        sketch.box((x - 0.32, bottom), 0.64, top - bottom, "metal")
        sketch.box((x - 0.2, bottom - 0.05), 0.4, top - bottom + 0.1, "vapor", linewidth=0)
        sketch.arrow((x, bottom - 0.3), (x, top + 0.6), "vapor", width=1.2)
        notes.append((f"neck, {100 * vessel.neck.length:.3g} cm long", (x + 0.3, top - 0.2)))
    for part, middle in shields:
        if part.on_neck is not None:
            sketch.line([(_CENTER[0] + side, middle[:, 1].max()) for side in (-0.34, 0.34)], linestyle="", **dot)
        elif isinstance(part, VaporShield):
            coil = [_on_side(middle, angle) for angle in range(15, 360, 30)]
            sketch.line(coil, linestyle="", marker="o", markersize=4.5, color="blue", markerfacecolor="white")

    labels = [(*_described(part)[1:], middle) for part, middle in zip(vessel.wall, middles, strict=True)][::-1]
    if len(labels) + len(vessel.supports) > _MOST_LABELS:
        counts = Counter(kind for kind, _, _ in labels)
        labels = [(kind, f"{n} in all", next(m for k, _, m in labels if k == kind)) for kind, n in counts.items()]
    for (kind, details, middle), angle in zip(labels, np.linspace(48, -25, len(labels) + 2)[1:-1], strict=True):
        notes.append((f"{kind}, {details}", _on_side(middle, angle)))
    for index, support in enumerate(vessel.supports[:3]):
        angle = -38 - 16 * index
        end = next((shields[shield][1] for shield, place in support.intercepts if place == 1), outlines[-1])
        for side in (angle, 180 - angle):
            sketch.line([_on_side(outlines[0], side), _on_side(end, side)], color="gray", linewidth=3)
            for shield, _ in support.intercepts:
                sketch.line([_on_side(shields[shield][1], side)], **dot)
        notes.append((f"{support.name}, {support.count} × {support.length:.2g} m", _on_side(end, angle)))
    heights = np.linspace(9.4, 0.4, len(notes) + 2)[1:-1]
    for (text, point), height in zip(notes, heights, strict=True):
        sketch.note(text, (9.7, height), point)
    return sketch


def _watts(heat: float) -> str:
    for scale, unit in ((1e3, "kW"), (1, "W"), (1e-3, "mW"), (1e-6, "µW")):
        if abs(heat) >= scale * 0.9995:
            return f"{significant(heat / scale)} {unit}".replace("-", "−")
    return "≈ 0"


def _band(sketch: Sketch, crossing: Crossing, x: Array, y: float, largest: float, labeled: bool) -> None:
    """A band from the outer station to the inner one. Its width goes as the square root of the heat."""
    left, right = x[crossing.outer] + 0.1, x[crossing.inner] - 0.1
    start, end = (0.012 + 0.42 * (abs(heat) / largest) ** 0.5 for heat in (crossing.entering, crossing.leaving))
    tip = min(0.3, (right - left) / 3)
    if crossing.entering < 0:  # the heat runs outward
        left, right, start, end, tip = right, left, end, start, -tip
    upper = [(left, start), (right - tip, end), (right - tip, end + 0.1), (right, 0)]
    points = [(at, y + half) for at, half in upper] + [(at, y - half) for at, half in reversed(upper)]
    sketch.polygon(points, "metal", facecolor=COLORS["red"], edgecolor="white", linewidth=0.3, zorder=3)
    left, right = x[crossing.outer], x[crossing.inner]
    above: Any = {"color": "red", "fontsize": 9.5, "va": "bottom"}
    if labeled and crossing.to_vapor == 0:
        sketch.text(((x[crossing.inner + 1] + right) / 2, y + start + 0.1), _watts(crossing.leaving), **above)
    elif labeled:
        height = y + max(start, end) + 0.1
        sketch.text((left + 0.2, height), _watts(crossing.entering), ha="left", **above)
        sketch.text((right - 0.2, y - end - 0.2), _watts(crossing.leaving), **above | {"ha": "right", "va": "top"})


def heat_flow(budget: Budget) -> Sketch:
    """Every flow of heat in `budget`, from the room on the left to the liquid on the right."""
    rows: list[list[Crossing]] = []
    for crossing in budget.crossings:
        if crossing.inner == 0:  # each path is listed from the liquid outward
            rows.append([])
        rows[-1].append(crossing)
    rows = [row for row in rows if row[0].path != "coil"]
    count = len(budget.shield_temperatures)
    top, x = 1.7 + 1.55 * len(rows), np.linspace(14.6, 2.6, count + 2)
    sketch = Sketch(x=(0, 16), y=(0, top + 1.4))
    titles = [f"liquid\n{_watts(budget.heat)}", *(f"shield\n{kelvin:.0f} K" for kelvin in budget.shield_temperatures)]
    for station, title in enumerate([*titles, f"room\n{_watts(budget.heat_from_room)}"]):
        end = station in (0, count + 1)
        material = "shield" if not end else "metal" if station else "liquid"
        sketch.box((x[station] - 0.09, 1.5), 0.18, top - 1.5, material, linewidth=0.6)
        if end or count <= _MOST_SHIELDS:
            sketch.text((x[station], top + 0.65), title, fontsize=10)
    largest = max(max(abs(c.entering), abs(c.leaving)) for row in rows for c in row) or 1.0
    for index, row in enumerate(rows):
        y = top - 1.05 - 1.55 * index
        sketch.text((2.3, y), row[0].path, ha="right", fontsize=10)
        for crossing in row:
            _band(sketch, crossing, x, y, largest, count <= _MOST_SHIELDS)
    taken = [0.0] * (count + 2)  # by a coil or a bath
    for crossing in budget.crossings:
        if crossing.path != "coil":
            taken[crossing.inner] += crossing.leaving
            taken[crossing.outer] -= crossing.entering
    for station in range(1, count + 1):
        if abs(taken[station]) > 1e-6 * largest and count <= _MOST_SHIELDS:
            sketch.arrow((x[station], 1.5), (x[station], 0.9), "vapor", width=1.5)
            sketch.text((x[station] + 0.25, 1.15), _watts(taken[station]), color="blue", ha="left", fontsize=9.5)
    baths = f", and the baths {_watts(sum(budget.heat_to_baths))}" if budget.heat_to_baths else ""
    sketch.text((8.6, 0.4), f"The vapor carries off {_watts(budget.heat_to_vapor)}{baths}", color="blue", fontsize=10)
    return sketch


def progress_bar(steps: range) -> Iterable[int]:
    """A bar for a loop that takes over a second. It shows only if a person is watching: a notebook that is run
    by a program, to be stored or tested, gets none."""
    from tqdm import tqdm

    kernel = getattr(get_ipython(), "kernel", None)
    watched = sys.stderr.isatty() if kernel is None else kernel.get_parent().get("content", {}).get("allow_stdin")
    return tqdm(steps, disable=not watched, delay=1, leave=False, unit=" vessels")
