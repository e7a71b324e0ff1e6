"""From a vessel's parts to nodes and links. Every face between two layers of the wall is a node."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise

import numpy as np

from cryo_helpers.heat.conduction import shape_factor
from cryo_helpers.heat.radiation import STEFAN_BOLTZMANN, emissivity_factor
from cryo_helpers.heat.shapes import Shape
from cryo_helpers.properties.conductors import Conductor
from cryo_helpers.properties.fluids import Fluid
from cryo_helpers.vessel._checked import naming
from cryo_helpers.vessel._conductivity import Tabulated, tabulated
from cryo_helpers.vessel._neck import Ties, lagging_neck, perfect_neck
from cryo_helpers.vessel._solver import FLOW, Heats, Link
from cryo_helpers.vessel.parts import (
    BathShield,
    Insulation,
    Multilayer,
    Neck,
    Support,
    VacuumGap,
    _Layer,
    _Shield,
)

Flux = Callable[[float, float], float]


def wall_name(index: int, part: object) -> str:
    return f"wall[{index}] ({type(part).__name__})"


def _plain_link(path: str, inner: int, outer: int, size: float, flux: Flux) -> Link:
    """A path that hands on all that it takes in."""

    def heats(state: list[float]) -> Heats:
        heat = size * flux(state[inner], state[outer])
        return heat, heat

    return Link(path, inner, outer, heats)


def _gap_flux(gap: VacuumGap, area_ratio: float) -> Flux:
    outer = gap.emissivity if gap.outer_emissivity is None else gap.outer_emissivity
    radiation = STEFAN_BOLTZMANN * emissivity_factor(gap.emissivity, outer, area_ratio=area_ratio)
    gas = gap._gas_flux(area_ratio) if gap.pressure else lambda cold, warm: 0.0
    return lambda cold, warm: radiation * (warm**4 - cold**4) + float(gas(cold, warm))


def _shape_factors(shape: Shape, layers: Sequence[_Layer], depths: Sequence[float]) -> dict[int, float]:
    """Of each layer of insulation. The square-root rule adds in series only for spheres, so each unbroken run of
    insulation is scaled to keep its whole resistance: cutting a layer in two then changes nothing."""
    factors: dict[int, float] = {}
    for solid, group in groupby(range(len(layers)), key=lambda index: isinstance(layers[index], Insulation)):
        if solid:
            run = list(group)
            thickness = [layers[index].thickness for index in run]
            each = shape_factor(shape, [*thickness, sum(thickness)], start=[depths[index] for index in (*run, run[0])])
            factors.update(zip(run, (each[:-1] * each[-1] * (1 / each[:-1]).sum()).tolist(), strict=True))
    return factors


class Layout:
    """The nodes and links of one vessel."""

    def __init__(self, fluid: Fluid, shape: Shape, wall: Sequence[_Layer | _Shield], ambient: float) -> None:
        self.fluid, self.ambient = fluid, ambient
        self.links: list[Link] = []
        self.shields: dict[int, _Shield] = {}  #: by node, from the inside out
        self.neck_share = self.coil_share = 0.0
        self._materials: list[tuple[str, Conductor, list[int]]] = []
        names: list[str] = []
        layers: list[_Layer] = []
        for index, part in enumerate(wall):
            if isinstance(part, _Shield):
                self.shields[len(layers)] = part
            else:
                names.append(wall_name(index, part))
                layers.append(part)
        self.room = len(layers)
        baths = {node: part.temperature for node, part in self.shields.items() if isinstance(part, BathShield)}
        self.held = [fluid.boiling_point, *map(baths.get, range(1, self.room)), ambient]
        self._add_wall(shape, layers, names)

    def _table(self, name: str, material: Conductor, nodes: list[int]) -> Tabulated:
        self._materials.append((name, material, nodes))
        with naming(name):
            return tabulated(material, self.fluid.boiling_point, self.ambient)

    def check_ranges(self, temperatures: list[float]) -> None:
        """Let each real material warn of, or refuse, the temperatures that it turned out to have."""
        for name, material, nodes in self._materials:
            reached = [temperatures[node] for node in nodes]
            with naming(name):
                material.conductivity_integral(min(reached), max(reached))

    def _add_wall(self, shape: Shape, layers: Sequence[_Layer], names: Sequence[str]) -> None:
        depths = np.cumsum([0.0, *(layer.thickness for layer in layers)]).tolist()
        areas, factors = shape.area_at(depths).tolist(), _shape_factors(shape, layers, depths)
        flux: Flux
        for node, (layer, name) in enumerate(zip(layers, names, strict=True)):
            inner, outer = areas[node : node + 2]
            if isinstance(layer, Insulation):
                size, flux = factors[node], self._table(name, layer.material, [node, node + 1]).conductivity_integral
            elif isinstance(layer, Multilayer):
                size, flux = layer.degradation * (inner * outer) ** 0.5, layer._flux()
            else:
                size, flux = inner, _gap_flux(layer, inner / outer)
            self.links.append(_plain_link("wall", node, node + 1, size, flux))

    def _ends_added(self, ties: Ties) -> Ties:
        return [(0, 0.0), *ties] + ([] if ties and ties[-1][1] == 1 else [(self.room, 1.0)])

    def add_support(self, name: str, support: Support) -> None:
        nodes = list(self.shields)
        ties = self._ends_added([(nodes[shield], place) for shield, place in support.intercepts])
        integral = self._table(name, support.material, [node for node, _ in ties]).conductivity_integral
        for (inner, start), (outer, end) in pairwise(ties):
            size = support.count * support.area / ((end - start) * support.length)
            self.links.append(_plain_link(support.name, inner, outer, size, integral))

    def add_load(self, load: float) -> None:
        self.links.append(_plain_link("load", 0, self.room, load, lambda cold, warm: 1.0))

    def add_vent(self, neck: Neck | None) -> None:
        """The neck and the coil, and the share of the vent flow that each gets."""
        coiled = [node for node, part in self.shields.items() if self.held[node] is None and part.on_neck is None]
        if neck is not None and neck.exchange not in ("none", 0):
            self.neck_share = neck.share if coiled else 1.0
        if coiled:
            self.coil_share = 1 - self.neck_share
        if neck is not None:
            ties = self._ends_added([(n, part.on_neck) for n, part in self.shields.items() if part.on_neck is not None])
            material = self._table("Neck", neck.material, [node for node, _ in ties])
            spans = perfect_neck if neck.exchange == "perfect" or not self.neck_share else lagging_neck
            self.links += spans(self.fluid, neck, material, ties, self.neck_share)
        self.links += [self._coil(inner, outer) for inner, outer in pairwise([0, *coiled])]

    def _coil(self, inner: int, outer: int) -> Link:
        """Vapor that left the node `inner` takes from `outer` what warms it the rest of the way."""
        enthalpy, share = self.fluid.sensible_heat, self.coil_share

        def heats(state: list[float]) -> Heats:
            return 0.0, share * state[FLOW] * (enthalpy(state[outer]) - enthalpy(state[inner]))

        return Link("coil", inner, outer, heats, (FLOW,))
