"""The design question turned around: how much insulation does an allowed heat leak call for?"""

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.heat.shapes import Shape, check_shape
from cryo_helpers.properties.conductors import Material, conductor
from cryo_helpers.units import ArrayLike, Floats, plain, positive

__all__ = ["insulation_thickness"]


def insulation_thickness(
    shape: Shape, material: Material, *, heat: ArrayLike, cold: ArrayLike, warm: ArrayLike
) -> Floats:
    r"""Thickness of insulation around `shape`, in m, that lets just `heat` through.

    It inverts :func:`~cryo_helpers.heat.conduction.shell_heat`, and holds where that does. For a sphere
    (chapter 3), with :math:`\Theta` the conductivity integral from `cold` to `warm`,

    .. math:: \delta = \frac{4 \pi r_1^2 \Theta}{\dot Q - 4 \pi r_1 \Theta}

    Even endless insulation passes :math:`4 \pi r_1 \Theta`. A `heat` at or below that floor is refused.

    Parameters
    ----------
    shape : Sphere or Cylinder
        The inner vessel.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    heat : W, above 0
        The heat leak that is allowed.
    cold : K, within the material's data
        The inner face.
    warm : K, within the material's data
        The outer face, no colder than `cold`.

    Examples
    --------
    >>> from cryo_helpers.heat import Sphere
    >>> round(1000 * insulation_thickness(Sphere(0.375), 1.7e-5, heat=2.47, cold=90, warm=240), 2)
    1.83
    """
    check_shape(shape)
    heat, integral = positive("heat", heat, "W"), conductor(material).conductivity_integral(cold, warm)
    inner = shape.area
    floor = np.sqrt(4 * np.pi * inner) * integral
    heat, floor = np.broadcast_arrays(heat, floor)
    if (short := heat <= floor).any():
        raise OutOfRange(
            f"heat = {heat[short][0]:.3g} W is out of reach: even an endless thickness of this insulation passes "
            f"{floor[short][0]:.3g} W. Allow more heat, or choose a better insulation."
        )
    # The outer area is inner + 2·bend·δ + 4π·δ², so the square-root rule is a quadratic in δ.
    bend = (shape.area_at(1.0) - inner - 4 * np.pi) / 2
    margin = (heat - floor) * (heat + floor)
    return plain(inner * integral * (bend * integral + np.sqrt((bend * integral) ** 2 + margin)) / margin)
