"""The pressure that pushes a liquid out of its tank."""

from cryo_helpers.errors import OutOfRange
from cryo_helpers.properties.fluids import Fluid
from cryo_helpers.units import Array, ArrayLike, positive


def driving_pressure(supply: Fluid, pressure: ArrayLike | None) -> Array:
    """`pressure`, checked, or the `supply`'s own if it is None."""
    pascals = positive("pressure", supply.pressure if pressure is None else pressure, "Pa")
    if (pascals < supply.pressure * (1 - 1e-9)).any():
        raise OutOfRange(
            f"pressure = {pascals.min():g} Pa is below the {supply.pressure:g} Pa at which this {supply.name} boils, "
            "so the supply would not be liquid. A bare number is in pascals, absolute."
        )
    return pascals
