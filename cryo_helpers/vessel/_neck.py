"""A neck as links of the network: one for each span between the shields that are tied to it."""

import functools
import math
from itertools import pairwise

from cryo_helpers.properties.fluids import Fluid
from cryo_helpers.vapor_cooling.exchange import exchange_span
from cryo_helpers.vapor_cooling.necks import NeckSpan
from cryo_helpers.vessel._conductivity import Tabulated
from cryo_helpers.vessel._solver import FLOW, NUDGE, Heats, Link, Slopes
from cryo_helpers.vessel.parts import Neck

Ties = list[tuple[int, float]]  #: nodes along a neck or a support, each with its fraction of the length


class _PerfectSpan:
    """A span whose wall and vapor have one temperature."""

    def __init__(self, fluid: Fluid, material: Tabulated, ends: tuple[int, int], slenderness: float, share: float):
        self.fluid, self.material, self.slenderness, self.share = fluid, material, slenderness, share
        self.inner, self.outer = ends
        self.span = functools.lru_cache(maxsize=1)(functools.partial(NeckSpan, fluid, material))

    def _ends(self, state: list[float]) -> tuple[float, float, float, float]:
        cold, warm = state[self.inner], state[self.outer]
        return cold, warm, self.share * state[FLOW], self.fluid.sensible_heat(warm) - self.fluid.sensible_heat(cold)

    @staticmethod
    def _usual(cold: float, warm: float, flow: float) -> bool:
        return flow > 0 and warm > cold * (1 + 1e-6)

    def heats(self, state: list[float]) -> Heats:
        cold, warm, flow, warming = self._ends(state)
        if self._usual(cold, warm, flow):
            heat = math.exp(self.span(cold, warm).log_heat(self.slenderness, flow))
        else:
            # No flow, no rise, or a span that is colder at its top: equation 12.6, with mean properties.
            heat = self.material.conductivity_integral(cold, warm) / self.slenderness
            number = flow * warming / heat if heat else 0.0
            heat *= number * math.exp(-number) / -math.expm1(-number) if number > 0 else 1.0
        return heat, heat + flow * warming

    def exact(self, state: list[float]) -> tuple[Heats, Slopes] | None:
        """Differentiating equation 12.7 at a fixed L/A gives all three derivatives from one solution."""
        cold, warm, flow, warming = self._ends(state)
        if not self._usual(cold, warm, flow):
            return None
        span = self.span(cold, warm)
        log_heat = span.log_heat(self.slenderness, flow)
        heat, step = math.exp(log_heat), NUDGE * max(1.0, abs(log_heat))
        if not math.isfinite(log_heat):
            return None
        here = span.length_over_area(log_heat, flow)
        per_log = (span.length_over_area(log_heat - step, flow) - here) / step
        per_flow = (span.length_over_area(log_heat, flow * (1 + NUDGE)) - here) / (flow * NUDGE)
        k_cold, k_warm = self.material.conductivity([cold, warm]).tolist()
        c_cold, c_warm = self.fluid.specific_heat([cold, warm]).tolist()
        top = heat + flow * warming
        by_cold, by_warm, by_flow = -k_cold / per_log, heat / top * k_warm / per_log, heat * per_flow / per_log
        return (heat, top), {
            self.inner: (by_cold + flow * c_cold, by_cold),
            self.outer: (by_warm, by_warm + flow * c_warm),
            FLOW: (self.share * by_flow, self.share * (by_flow + warming)),
        }


def perfect_neck(fluid: Fluid, neck: Neck, material: Tabulated, ties: Ties, share: float) -> list[Link]:
    """With a `share` of zero, this is a plain bar."""
    links = []
    for (inner, start), (outer, end) in pairwise(ties):
        span = _PerfectSpan(fluid, material, (inner, outer), (end - start) * neck.length / neck.area, share)
        links.append(Link("neck", inner, outer, span.heats, (FLOW,), span.exact))
    return links


def lagging_neck(fluid: Fluid, neck: Neck, material: Tabulated, ties: Ties, share: float) -> list[Link]:
    """The vapor enters each span as it left the one below, so a span depends on every node beneath it."""
    assert neck.bore is not None and not isinstance(neck.exchange, str)
    tube = {"area": neck.area, "conductance": math.pi * neck.bore * neck.exchange}
    nodes, places = zip(*ties, strict=True)

    @functools.lru_cache(maxsize=256)
    def top_span(walls: tuple[float, ...], flow: float) -> tuple[float, float, float]:
        last = len(walls) - 1
        inlet = walls[0] if last == 1 else top_span(walls[:-1], flow)[2]
        length = (places[last] - places[last - 1]) * neck.length
        leaving, entering, outlet = exchange_span(
            fluid, material, length=length, flow=flow, cold=walls[-2], warm=walls[-1], inlet=inlet, **tube
        )
        return float(leaving), float(entering), outlet

    def link(top: int) -> Link:
        def heats(state: list[float]) -> Heats:
            return top_span(tuple(state[node] for node in nodes[: top + 1]), share * state[FLOW])[:2]

        return Link("neck", nodes[top - 1], nodes[top], heats, (*nodes[: top - 1], FLOW))

    return [link(top) for top in range(1, len(nodes))]
