"""Where to cut a neck with finite exchange into cells, and a first guess at its temperatures."""

import math
from typing import NamedTuple

import numpy as np

from cryo_helpers.properties.conductors import Conductor
from cryo_helpers.properties.fluids import Fluid
from cryo_helpers.units import Array

CELLS = 64


class Tube(NamedTuple):
    """One stretch of neck, in SI. `conductance` is the coefficient times the perimeter, in W/(m·K)."""

    fluid: Fluid
    material: Conductor
    length: float
    area: float
    conductance: float
    flow: float


class Ends(NamedTuple):
    """The three temperatures that are given: the wall's below and above, and the entering vapor's."""

    cold: float
    warm: float
    inlet: float


class Mesh:
    """Nodes from the bottom up. `_depth` is each one's distance below the top, over the length."""

    def __init__(self, tube: Tube, ends: Ends) -> None:
        self._tube, self._ends = tube, ends
        self.low, self.high = float(min(ends)), float(max(ends))
        self._capacity = tube.flow * float(tube.fluid.specific_heat(self.high))
        self._decay = self._steepness()
        self._depth = self._crowded_nodes()
        self.height, steps = tube.length * (1 - self._depth), -tube.length * np.diff(self._depth)
        self.section = tube.area / steps  #: each cell's A/L
        self.exchange = tube.conductance * steps  #: each cell's conductance from wall to vapor, in W/K

    def _steepness(self) -> float:
        """The wall's rise is packed into the top of the tube, in a length that goes this many times into the whole."""
        tube = self._tube
        conduction = float(tube.material.conductivity((self.low + self.high) / 2)) * tube.area
        by_flow, by_exchange = conduction / self._capacity, math.sqrt(conduction / tube.conductance)
        return 2 * tube.length / (by_flow + math.hypot(by_flow, 2 * by_exchange))

    def _crowded_nodes(self) -> Array:
        """Depths that crowd toward both ends, and most where the temperatures change fastest."""
        decay, (cold, _, inlet) = self._decay, self._ends
        at_top = decay + 1e-3
        # Vapor that enters far from the wall's temperature makes a thin layer at the bottom too.
        at_bottom = 10 * decay / (1 + 1e-5 * decay) * ((inlet - cold) / (inlet + cold)) ** 2
        even = (1 + np.cos(np.linspace(0, np.pi, CELLS + 1))) / 2
        stretched = np.expm1(even * (math.log1p(at_top) + math.log1p(at_bottom)))
        depth = stretched / (at_top + at_bottom / (1 + at_bottom) * (1 + stretched))
        return depth / depth[0]

    def guessed_wall(self) -> Array:
        """The wall settles to a level between its own temperature and the inlet's, then rises to the top."""
        decay, depth, (cold, warm, inlet) = self._decay, self._depth, self._ends
        fade = decay + self._tube.conductance * self._tube.length / self._capacity
        level = cold + (inlet - cold) * decay / fade * -np.expm1(-fade * (1 - depth))
        risen = np.exp(-decay * depth) * np.expm1(-decay * (1 - depth) - 1e-300) / math.expm1(-decay - 1e-300)
        wall = np.clip(np.sqrt(level**2 + (warm**2 - level**2) * risen), self.low, self.high)
        wall[0], wall[-1] = cold, warm
        return wall

    def guessed_vapor(self, wall: Array) -> Array:
        """In each cell the vapor closes on the temperature of the wall above it."""
        vapor = wall.copy()
        vapor[0] = self._ends.inlet
        for cell, units in enumerate(self.exchange / self._capacity):
            vapor[cell + 1] = wall[cell + 1] + (vapor[cell] - wall[cell + 1]) * math.exp(-units)
        return np.clip(vapor, self.low, self.high)
