"""The temperatures along a neck with finite exchange.

With a cell's mean properties the two balances are linear, and their exact solution joins the cell's two ends. So
one mesh serves from no exchange to nearly perfect exchange, where ordinary differences would be stiff. Newton's
method then matches the cells to each other.
"""

from typing import NamedTuple

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.units import Array
from cryo_helpers.vapor_cooling._exchange_mesh import CELLS, Ends, Mesh, Tube

_NUDGE = 1e-6  # K, for the Jacobian
_SECANT_FLOOR = 1e-4  # K²; across less than its root, a secant gives way to the tangent
# Rows: no nudge, then a cell's lower wall, lower vapor, upper wall and upper vapor temperature in turn.
_WALL_BELOW, _VAPOR_BELOW, _WALL_ABOVE, _VAPOR_ABOVE = _NUDGE * np.vstack([np.zeros(4), np.eye(4)]).T[:, :, None]
# The unknowns alternate, wall then vapor, node by node. These three are given, and stay put.
_GIVEN = [0, 1, -2]


class _Cells(NamedTuple):
    """Each has a column for each cell, and a row for each nudge."""

    bottom: Array  #: W down the wall, out of the cell
    top: Array  #: W down the wall, into it
    miss: Array  #: K by which the vapor's warming exceeds what the cell gives it


def _across(values: Array, below: Array, above: Array) -> Array:
    """The change in `values` from the bottom of each cell to its top, with the nudges to each end."""
    return values[1:] - values[:-1] + above - below


def _mean_slope(integral: Array, slope: Array, below: Array, above: Array, rise: Array) -> Array:
    """A property's mean over each cell, from its `integral` and its value, `slope`, at the nodes."""
    change = _across(integral, slope[:-1] * below, slope[1:] * above)
    return (change * rise + _SECANT_FLOOR * (slope[1:] + slope[:-1]) / 2) / (rise * rise + _SECANT_FLOOR)


def _exact_cell(conduction: Array, capacity: Array, exchange: Array, rise: Array, lag: Array) -> tuple[Array, Array]:
    """The heat out of the bottom of a cell of constant properties, and the kelvins that its vapor gains.

    The first three are in W/K. The wall warms by `rise` up the cell, and the vapor enters `lag` colder than it.
    """
    units = exchange / capacity
    # The lag is a sum of two exponentials across the cell: one grows by `grow`, and one fades by `fade`.
    grow = 2 * capacity / conduction / (1 + np.sqrt(1 + 4 * capacity / (conduction * units)))
    fade = grow + units
    # Over its peak: the growing one's value at the bottom, and the mean of each.
    left, grown, faded = np.exp(-grow), -np.expm1(-grow) / grow, -np.expm1(-fade) / fade
    slope = (rise + grow * faded * lag) / (grown + grow / fade * faded * left)
    bottom = conduction * (slope * left * (1 + grow / fade) - grow * lag)
    return bottom, units / fade * (slope * (grown - left * faded) + lag * fade * faded)


def _newton_step(cells: _Cells) -> Array:
    """At each inner node, one cell's heat must be the next one's. In each cell, the miss must vanish."""
    from scipy.linalg import solve_banded

    size = 2 * CELLS + 2
    residual, bands = np.zeros(size), np.zeros((7, size))
    residual[2:-2:2], residual[3::2] = cells.top[0, :-1] - cells.bottom[0, 1:], cells.miss[0]
    d_bottom, d_top, d_miss = ((value[1:] - value[0]) / _NUDGE for value in cells)
    d_bottom[:, 0] = d_top[:, -1] = 0  # the wall's two ends are held, so they have no balance
    for unknown in range(4):  # of a cell, in the order of the nudges
        columns = slice(unknown, unknown + 2 * CELLS, 2)
        bands[3 - unknown, columns] -= d_bottom[unknown]
        bands[5 - unknown, columns] += d_top[unknown]
        bands[6 - unknown, columns] += d_miss[unknown]
    bands[3, _GIVEN] = 1
    step = solve_banded((3, 3), bands, -residual, overwrite_ab=True, check_finite=False)
    step[_GIVEN] = 0
    return step


class Span:
    """One stretch of neck: the `wall` and `vapor` temperatures at each `height`, guessed until it is solved."""

    def __init__(self, tube: Tube, ends: Ends) -> None:
        self._tube, self._mesh = tube, Mesh(tube, ends)
        self.height, self.wall = self._mesh.height, self._mesh.guessed_wall()
        self.vapor = self._mesh.guessed_vapor(self.wall)

    def _cells(self) -> _Cells:
        wall, vapor, mesh, fluid, material = self.wall, self.vapor, self._mesh, self._tube.fluid, self._tube.material
        rise, warming = _across(wall, _WALL_BELOW, _WALL_ABOVE), _across(vapor, _VAPOR_BELOW, _VAPOR_ABOVE)
        lag = wall[:-1] - vapor[:-1] + _WALL_BELOW - _VAPOR_BELOW
        k, c = material.conductivity(wall), fluid.specific_heat(vapor)
        conductivity = _mean_slope(material.conductivity_integral(mesh.low, wall), k, _WALL_BELOW, _WALL_ABOVE, rise)
        capacity = self._tube.flow * _mean_slope(fluid.sensible_heat(vapor), c, _VAPOR_BELOW, _VAPOR_ABOVE, warming)
        bottom, warmed = _exact_cell(mesh.section * conductivity, capacity, mesh.exchange, rise, lag)
        return _Cells(bottom, bottom + capacity * warmed, warming - warmed)

    def _moved(self, now: Array, change: Array) -> Array:
        """No temperature is more than halved or doubled, or leaves the span of the given ones."""
        return np.clip(now + np.clip(change, -now / 2, now), self._mesh.low, self._mesh.high)

    def solve(self) -> float:
        """Settle the temperatures, and return the heat at the cold end."""
        for _ in range(60):
            cells = self._cells()
            step = _newton_step(cells)
            if np.abs(step).max() < 1e-10 * self._mesh.high:
                return float(cells.bottom[0, 0])
            self.wall, self.vapor = self._moved(self.wall, step[::2]), self._moved(self.vapor, step[1::2])
        raise OutOfRange(
            "The neck's temperatures did not settle. Is the material's conductivity smooth and above zero?"
        )
