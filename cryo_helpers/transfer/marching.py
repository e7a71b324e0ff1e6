"""Pressure and quality along a heated line, from its three balances (chapter 23)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import constants

from cryo_helpers.errors import OutOfRange
from cryo_helpers.properties._saturation import Saturated, SaturationLine, saturation_line
from cryo_helpers.properties.fluids import Fluid, one_fluid
from cryo_helpers.transfer._pipe import flow_area
from cryo_helpers.transfer._supply import driving_pressure
from cryo_helpers.transfer.two_phase import _friction
from cryo_helpers.units import Array, ArrayLike, Result, between, measured_in, nonnegative, positive, scalar

__all__ = ["Choked", "LineFlow", "line_flow"]

_FEWEST_STEPS = 60
_LARGEST_DROP = 0.01  # of the local pressure, in one step


class Choked(OutOfRange):
    """A line cannot pass the flow asked of it. ``upstream`` is the flow from the inlet to where it chokes.

    See chapter 23.
    """

    upstream: "LineFlow"


@dataclass(frozen=True)
class LineFlow(Result):
    """A line's steady flow. The arrays run from inlet to outlet, and a negative quality is subcooled liquid.

    See chapter 23.

    Attributes
    ----------
    pressure_drop : Pa, of either sign
        Inlet less outlet. A line that runs downhill can gain pressure.
    outlet_quality : pure number, up to 1
        The vapor's share of the mass at the outlet.
    flash_point : m, at least 0
        Where the first vapor forms, or None if the line stays liquid.
    distance : m, at least 0
        Of each point, from the inlet.
    pressure : Pa, above 0
        At each point, absolute.
    quality : pure number, up to 1
        The vapor's share of the mass at each point.
    enthalpy : J/kg, of either sign
        At each point, from CoolProp's zero.
    velocity : m/s, above 0
        Of the mixture at each point.
    """

    pressure_drop: float = measured_in("Pa")
    outlet_quality: float = measured_in("")
    flash_point: float | None = measured_in("m")
    distance: Array = measured_in("m")
    pressure: Array = measured_in("Pa")
    quality: Array = measured_in("")
    enthalpy: Array = measured_in("J/kg")
    velocity: Array = measured_in("m/s")


class _Section(NamedTuple):
    pressure: float
    quality: float
    volume: float
    phases: Saturated


def _section(line: SaturationLine, pressure: float, energy: float, flux: float) -> _Section:
    """The state at `pressure` whose enthalpy and kinetic energy add up to `energy`."""
    phases = line.at(pressure)
    latent, liquid = phases.vapor_enthalpy - phases.liquid_enthalpy, 1 / phases.liquid_density
    spare = energy - phases.liquid_enthalpy - (flux * liquid) ** 2 / 2
    if spare <= 0:
        density, viscosity = line.liquid(phases.liquid_enthalpy + spare)
        quality = (energy - (flux / density) ** 2 / 2 - phases.liquid_enthalpy) / latent
        return _Section(
            pressure, quality, 1 / density, phases._replace(liquid_density=density, liquid_viscosity=viscosity)
        )
    swell = 1 / phases.vapor_density - liquid
    linear = latent + flux**2 * liquid * swell
    quality = 2 * spare / (linear + math.sqrt(linear**2 + 2 * (flux * swell) ** 2 * spare))
    return _Section(pressure, quality, liquid + quality * swell, phases)


def _subsonic(line: SaturationLine, momentum: float, energy: float, flux: float) -> _Section | None:
    """The state with p + G²v equal to `momentum`, or None if there is none, which is choking.

    p + G²v is convex in p, so secant steps from above close on the subsonic root without passing it.
    """
    pressure, slope, last = momentum, 1.0, None
    for _ in range(100):
        if pressure < line.lowest:
            return None
        section = _section(line, pressure, energy, flux)
        excess = pressure + flux**2 * section.volume - momentum
        if abs(excess) < 1e-10 * momentum:
            return section
        if last is not None:
            slope = (excess - last[1]) / (pressure - last[0])
        if slope <= 0:
            return None
        last, pressure = (pressure, excess), pressure - excess / slope
    return None


def line_flow(
    fluid: Fluid | str,
    *,
    flow: ArrayLike,
    bore: ArrayLike,
    length: ArrayLike,
    pressure: ArrayLike | None = None,
    heat_per_length: ArrayLike = 0.0,
    rise: ArrayLike = 0.0,
    method: str = "homogeneous",
) -> LineFlow:
    r"""March a `flow` along one straight, smooth line. Each argument is a single value.

    .. math::

        \frac{d}{dx}\left(p + G_m^2 v\right) = -p'_f - \frac{g_0}{v}\frac{\mathrm{rise}}{L} \qquad
        \frac{d}{dx}\left(h + \frac{G_m^2 v^2}{2}\right) = \frac{q_L}{\dot m} - g_0 \frac{\mathrm{rise}}{L}

    A flow that the line cannot pass raises :class:`Choked`. A line that boils dry is refused, and so is a pressure
    above 90 % of critical. See chapter 23.

    Parameters
    ----------
    fluid : Fluid or its name
        The liquid, at the pressure at which it was saturated. A name means at 1 atm.
    flow : kg/s, above 0
        Of both phases together.
    bore : m, above 0
        The inside diameter.
    length : m, above 0
        Of the line.
    pressure : Pa, the fluid's own pressure to 90 % of critical
        At the inlet, absolute. It is the fluid's own unless given, and subcools the liquid if higher.
    heat_per_length : W/m, at least 0
        The line's heat leak.
    rise : m, of either sign
        The outlet's height above the inlet. Its size cannot exceed `length`.
    method : "homogeneous" or "Lockhart-Martinelli"
        For the :func:`~cryo_helpers.transfer.two_phase.friction_gradient`. Weight and acceleration are always the
        homogeneous mixture's.

    Examples
    --------
    >>> line = line_flow("nitrogen", pressure=3e5, flow=0.1, bore=0.015, length=30, heat_per_length=1)
    >>> round(line.pressure_drop, -2), line.flash_point
    (8100.0, None)
    """
    supply, friction = one_fluid(fluid), _friction(method)
    line = saturation_line(supply.name)
    line.checked(supply.pressure)
    inlet = scalar("pressure", line.checked(driving_pressure(supply, pressure)))
    flow, bore = scalar("flow", positive("flow", flow, "kg/s")), scalar("bore", positive("bore", bore, "m"))
    length = scalar("length", positive("length", length, "m"))
    heating = scalar("heat_per_length", nonnegative("heat_per_length", heat_per_length, "W/m")) / flow
    climb = scalar("rise", between("rise", rise, "m", -length, length, "It cannot exceed the length.")) / length

    flux, stored = flow / flow_area(bore), line.at(supply.pressure)
    enthalpy = stored.liquid_enthalpy + (inlet - supply.pressure) / stored.liquid_density
    volume = 1 / line.liquid(enthalpy)[0]
    energy, momentum = enthalpy + (flux * volume) ** 2 / 2, inlet + flux**2 * volume

    def loss(at: _Section) -> float:
        return friction(at.phases, flow, min(max(at.quality, 0), 1), bore) + constants.g * climb / at.volume

    places, sections = [0.0], [_section(line, inlet, energy, flux)]
    longest = length / _FEWEST_STEPS
    while places[-1] < length * (1 - 1e-12):
        here, gradient = places[-1], loss(sections[-1])
        step = min(longest, length - here, _LARGEST_DROP * sections[-1].pressure / max(abs(gradient), 1e-30))
        ahead = energy + (heating - constants.g * climb) * (here + step)
        section = _subsonic(line, momentum - gradient * step, ahead, flux)
        if section is not None:  # Heun's method: go again with the mean of the two gradients
            gradient = (gradient + loss(section)) / 2
            section = _subsonic(line, momentum - gradient * step, ahead, flux)
        if section is None:
            longest = step / 2
            if longest < 1e-5 * (here + bore):
                raise _stopped(line, _profile(np.array(places), sections, flux), flow, length)
            continue
        if section.quality > 1:
            raise OutOfRange(f"The line boils dry {here + step:.3g} m from its inlet. Raise flow, or lower the heat.")
        if section.pressure > line.highest:  # a long way downhill
            line.checked(section.pressure)
        momentum -= gradient * step
        places.append(here + step)
        sections.append(section)
    return _profile(np.array(places), sections, flux)


def _stopped(line: SaturationLine, upstream: LineFlow, flow: float, length: float) -> Choked:
    distance, pressure = upstream.distance[-1], upstream.pressure[-1]
    what = "falls to the lowest pressure at which it can boil" if pressure < 1.02 * line.lowest else "chokes"
    error = Choked(
        f"A flow of {flow:g} kg/s {what} {distance:.3g} m along this {length:g} m line, at "
        f"{pressure / 1000:.3g} kPa. Lower flow, widen bore, or raise the inlet pressure."
    )
    error.upstream = upstream
    return error


def _profile(distance: Array, sections: list[_Section], flux: float) -> LineFlow:
    pressure, quality, volume = np.array([section[:3] for section in sections]).T
    liquid, vapor = np.array([section.phases[:2] for section in sections]).T
    flash_point = None
    if (quality > 1e-9).any():
        first = max(int(np.argmax(quality > 1e-9)), 1)
        flash_point = float(np.interp(0, quality[first - 1 : first + 1], distance[first - 1 : first + 1]))
        flash_point = 0.0 if quality[0] > -1e-9 and first == 1 else flash_point
    drop, enthalpy = float(pressure[0] - pressure[-1]), liquid + quality * (vapor - liquid)
    return LineFlow(drop, float(quality[-1]), flash_point, distance, pressure, quality, enthalpy, flux * volume)
