"""A simulated log for chapter 21, for readers with no dewar at hand. Nothing in it was measured."""

import datetime
import os
import random
from statistics import NormalDist

import numpy as np

from cryo_helpers.properties.states import fluid_property

__all__ = ["TRUE_HEAT", "write_sample_log"]

#: The heat leak that the simulation is given, in W. A fit should find it again.
TRUE_HEAT = 1.6
_VOLUME, _TARE, _NOISE = 0.025, 11.0, 0.002  # m³; kg; kg
_STEP = 600  # s
_POURS = {240: 0.5, 241: 0.7, 242: 0.3}  # step: kg


def write_sample_log(path: str | os.PathLike[str]) -> None:
    """Write three simulated days of a 25 L nitrogen dewar on a scale, as a CSV file that must not exist yet.

    The barometer falls, and the dewar is topped up on the second night. The simulation keeps the books of
    mass and energy step by step with the equation of state, and uses none of the fit's formulas.
    """
    hours = np.arange(72 * 3600 // _STEP + 1) * _STEP / 3600
    pressure = 101_300 - 1300 * np.tanh((hours - 30) / 14) + 60 * np.sin(2 * np.pi * hours / 12)
    (liquid, liquid_energy, liquid_enthalpy), (vapor, vapor_energy, vapor_enthalpy) = (
        fluid_property("nitrogen", "density", "energy", "enthalpy", pressure=pressure, quality=x) for x in (0, 1)
    )
    # At each pressure, the contents' energy is a straight line in their mass.
    slope = (liquid * liquid_energy - vapor * vapor_energy) / (liquid - vapor)
    offset = _VOLUME * vapor * (vapor_energy - slope)
    masses = [0.82 * _VOLUME * liquid[0]]
    for i in range(1, len(hours)):
        poured = _POURS.get(i, 0.0)
        energy = offset[i - 1] + slope[i - 1] * masses[-1] + TRUE_HEAT * _STEP + poured * liquid_enthalpy[i]
        mass = masses[-1] + poured
        masses.append(mass - (energy - offset[i] - slope[i] * mass) / (vapor_enthalpy[i] - slope[i]))

    generator, start = random.Random(21), datetime.datetime(2025, 3, 17, 9)
    with open(path, "x", encoding="utf-8") as log:
        log.write("SIMULATED DATA: a 25 L dewar of liquid nitrogen on a scale\n\nTime,Mass (kg),Barometer (hPa)\n")
        for hour, mass, pascals in zip(hours, masses, pressure, strict=True):
            shown = _TARE + mass + NormalDist(0, _NOISE).inv_cdf(generator.random())
            when = start + datetime.timedelta(seconds=round(3600 * hour))
            log.write(f"{when:%Y-%m-%d %H:%M},{shown:.3f},{pascals / 100:.1f}\n")
