"""Parts for drawing hardware. A material looks the same in every schematic of the book."""

import copy
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib import patches

from cryo_helpers.errors import lookup
from cryo_helpers.teaching.plots import COLORS, HALO, WIDTH, figure

__all__ = ["Point", "MATERIALS", "Sketch"]

Point = tuple[float, float]

#: What a region can be made of.
MATERIALS: dict[str, dict[str, Any]] = {
    "liquid": {"facecolor": "#9CCDEB", "edgecolor": COLORS["ink"], "linewidth": 1.2},
    "vapor": {"facecolor": "#E6F3FB", "edgecolor": COLORS["ink"], "linewidth": 1.2},
    "nitrogen": {"facecolor": "#B5E0CF", "edgecolor": COLORS["ink"], "linewidth": 1.2},
    "vacuum": {"facecolor": "white", "edgecolor": COLORS["ink"], "linewidth": 1.2},
    "metal": {"facecolor": "#A9AEB3", "edgecolor": COLORS["ink"], "linewidth": 0.8},
    "shield": {"facecolor": COLORS["green"], "edgecolor": COLORS["green"], "linewidth": 0.8},
    "powder": {"facecolor": "#F6EDD5", "edgecolor": "#CDBD94", "linewidth": 1.2, "hatch": ".."},
    "foam": {"facecolor": "#FBE6C4", "edgecolor": "#DDB97E", "linewidth": 1.2, "hatch": "oo"},
    "multilayer": {"facecolor": "#F1F1F1", "edgecolor": "#8A8A8A", "linewidth": 0.8, "hatch": "||||"},
    "composite": {"facecolor": "#DDE6B9", "edgecolor": "#7C8A45", "linewidth": 0.8, "hatch": "////"},
}
_FLOWS = {"heat": COLORS["red"], "vapor": COLORS["blue"], "liquid": COLORS["blue"], "force": COLORS["ink"]}


class Sketch:
    """A page-wide drawing whose coordinates run over `x` and `y`, to scale. Later parts cover earlier ones.

    For anything else, draw on ``ax``, a plain matplotlib axes.
    """

    def __init__(self, x: Point, y: Point) -> None:
        self.figure, self.ax = figure(height=WIDTH * (y[1] - y[0]) / (x[1] - x[0]))
        self.figure.set_layout_engine("none")
        self.ax.set(xlim=x, ylim=y, position=(0, 0, 1, 1))
        self.ax.set_axis_off()

    def _add(self, shape: Any, material: str, style: dict[str, Any], *geometry: Any, **options: Any) -> Any:
        return self.ax.add_patch(shape(*geometry, **options, **(lookup("material", material, MATERIALS) | style)))

    def box(
        self, corner: Point, width: float, height: float, material: str, *, rounding: float = 0, **style: Any
    ) -> Any:
        """A rectangle from its lower left `corner`, its corners rounded to the radius `rounding`."""
        half = np.array([width, height]) / 2
        radius = min(rounding, *np.abs(half))
        outline = []
        for quarter, signs in enumerate(((1, 1), (-1, 1), (-1, -1), (1, -1))):
            angles = np.linspace(quarter, quarter + 1, 17 if radius else 1) * np.pi / 2
            arc = radius * np.column_stack([np.cos(angles), np.sin(angles)])
            outline += list(corner + half + signs * (np.abs(half) - radius) + arc)
        return self.polygon(outline, material, **style)

    def disc(self, center: Point, radius: float, material: str, **style: Any) -> Any:
        """A filled circle."""
        return self._add(patches.Circle, material, style, center, radius)

    def ring(
        self, center: Point, inner: float, outer: float, material: str, *, angles: Point = (0, 360), **style: Any
    ) -> Any:
        """The region between two radii, between two `angles` in degrees."""
        return self._add(patches.Wedge, material, style, center, outer, *angles, width=outer - inner)

    def polygon(self, points: Sequence[Point], material: str, **style: Any) -> Any:
        """Any closed outline."""
        return self._add(patches.Polygon, material, style, points)

    def fill(self, part: Any, level: float, material: str = "liquid") -> None:
        """Fill a `part` that has been drawn, up to the height `level`."""
        (left, right), bottom = self.ax.get_xlim(), self.ax.get_ylim()[0]
        self.box((left, bottom), right - left, level - bottom, material, linewidth=0.6).set_clip_path(part)
        self.ax.add_patch(copy.copy(part)).set_fill(False)

    def line(self, points: Sequence[Point], *, color: str = "ink", **style: Any) -> None:
        """A thin line or, with a larger ``linewidth``, a pipe. `color` is a key of ``COLORS``."""
        style = {"linewidth": 1.2, "linestyle": "-"} | style
        self.ax.plot(*zip(*points, strict=True), color=COLORS[color], **style)

    def text(self, at: Point, text: str, *, color: str = "ink", **style: Any) -> None:
        """A label, centered unless ``ha`` or ``va`` says otherwise."""
        style = {"ha": "center", "va": "center", "path_effects": HALO, "zorder": 6} | style
        self.ax.text(*at, text, color=COLORS[color], **style)

    def _connect(self, start: Point, end: Point, style: str, color: str, width: float, size: float) -> None:
        ends: dict[str, Any] = {"shrinkA": 0, "shrinkB": 0, "zorder": 5, "mutation_scale": size}
        self.ax.add_patch(patches.FancyArrowPatch(start, end, arrowstyle=style, color=color, linewidth=width, **ends))

    def arrow(self, start: Point, end: Point, flow: str = "heat", *, width: float = 2.0) -> None:
        """A flow of "heat", "vapor" or "liquid", or a "force". `width` can show its size."""
        self._connect(start, end, "-|>", lookup("flow", flow, _FLOWS), width, 10 + 2 * width)

    def dimension(self, start: Point, end: Point, label: str, *, shift: Point = (0, 0), radius: bool = False) -> None:
        """A dimension line, labeled at its middle plus `shift`. A `radius` has an arrowhead at `end` only."""
        self._connect(start, end, "->" if radius else "<->", COLORS["ink"], 0.9, 10)
        self.text(((start[0] + end[0]) / 2 + shift[0], (start[1] + end[1]) / 2 + shift[1]), label)

    def note(self, text: str, at: Point, to: Point, *, color: str = "ink") -> None:
        """A label whose near edge is `at`, with a leader line `to` the part that it names."""
        right = at[0] >= to[0]
        leader = {"arrowstyle": "-", "color": COLORS["gray"], "linewidth": 0.8, "relpos": (0 if right else 1, 0.5)}
        self.ax.annotate(
            text, to, at, color=COLORS[color], ha="left" if right else "right", va="center", fontsize=10,
            arrowprops=leader | {"shrinkB": 0}, zorder=6,
        )  # fmt: skip
        self.ax.plot(*to, marker="o", markersize=2.5, color=COLORS["gray"], zorder=6)
