"""The book's plot style, and a figure with its caption and alt text."""

import base64
import html
import io
from typing import Any

import matplotlib as mpl
import numpy as np
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.patheffects import withStroke
from matplotlib.rcsetup import cycler

from cryo_helpers.teaching.output import SITE_TYPE, block, markdown, wanted

__all__ = ["COLORS", "WIDTH", "HALO", "figure", "curve", "png", "svg", "picture", "show_caption", "show"]

#: After Okabe and Ito's palette for color blindness. Dashes tell the curves apart in gray print.
COLORS = {
    "blue": "#0072B2",
    "red": "#C84E00",
    "green": "#00845F",
    "purple": "#B0558C",
    "gold": "#A87400",
    "sky": "#3A9AD0",
    "gray": "#666666",
    "ink": "#222222",
}
_DASHES = ["-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (8, 2))]
WIDTH = 6.4  # inches
HALO = [withStroke(linewidth=3, foreground="white")]

_STYLE: dict[Any, Any] = {
    "font.size": 11,
    "axes.titlesize": 11,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
    "legend.fontsize": 10,
    "legend.frameon": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.min_exponent": 4,
    "grid.color": "#e4e4e4",
    "lines.linewidth": 2,
    "hatch.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=list(COLORS.values())[:6], linestyle=_DASHES),
    "svg.hashsalt": "cryo-book",
}


def figure(rows: int = 1, columns: int = 1, *, height: float = 3.7, **options: Any) -> tuple[Figure, Any]:
    """A figure as wide as the page and `height` inches tall, with its axes. `options` go to ``subplots``."""
    mpl.rcParams.update(_STYLE)
    fig = Figure(figsize=(WIDTH, height), layout="constrained", facecolor="white")
    FigureCanvasAgg(fig)
    return fig, fig.subplots(rows, columns, **options)


def curve(
    ax: Any, x: Any, y: Any, label: str, *, at: float | None = None, offset: tuple[float, float] = (4, 4), **style: Any
) -> None:
    """Plot a curve, and write its `label` beside it where x is `at` (by default, at its middle point).

    The label is moved by `offset` points, and extends away from the curve in that direction.
    """
    (line,) = ax.plot(x, y, **style)
    x, y = np.broadcast_arrays(x, y)
    order = np.argsort(x)
    point = (x[len(x) // 2], y[len(x) // 2]) if at is None else (at, np.interp(at, x[order], y[order]))
    ax.annotate(
        label,
        point,
        xytext=offset,
        textcoords="offset points",
        color=line.get_color(),
        fontsize=10,
        ha=("center", "left", "right")[int(np.sign(offset[0]))],
        va=("center", "bottom", "top")[int(np.sign(offset[1]))],
        path_effects=HALO,
    )


def png(fig: Figure) -> bytes:
    """The figure as a PNG."""
    buffer = io.BytesIO()
    fig.savefig(buffer, format="png", dpi=110, metadata={"Software": None})
    return buffer.getvalue()


def svg(fig: Figure) -> str:
    """The figure as an SVG element."""
    buffer = io.StringIO()
    fig.savefig(buffer, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return "<svg" + buffer.getvalue().split("<svg", 1)[1]


def picture(fig: Figure, alt: str) -> dict[str, Any]:
    """The output that a notebook stores for a figure."""
    image = {"image/png": base64.b64encode(png(fig)).decode()} if wanted("notebook") else {}
    return {"text/plain": alt, **image}


def show_caption(number: str, caption: str) -> None:
    """Show the caption that follows a figure."""
    markdown(block("caption", f"**Figure {number}.** {caption}"))


def show(fig: Any, number: str, caption: str, *, alt: str) -> None:
    """Show a figure or a :class:`Sketch`. The `caption` says what to see; `alt` says what is drawn."""
    fig = fig.figure
    bundle = picture(fig, alt)
    if wanted("site"):
        source = "data:image/svg+xml;base64," + base64.b64encode(svg(fig).encode()).decode()
        anchor = f"figure-{number.replace('.', '-')}"
        bundle[SITE_TYPE] = f'<div class="plot" id="{anchor}"><img alt="{html.escape(alt)}" src="{source}"></div>'
    display(bundle, metadata={"image/png": {"alt": alt}}, raw=True)
    show_caption(number, caption)
