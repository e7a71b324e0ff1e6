"""Steady conduction along a bar and through a shell of insulation."""

import numpy as np

from cryo_helpers.heat.shapes import Shape, check_shape
from cryo_helpers.properties.conductors import Material, conductor
from cryo_helpers.units import ArrayLike, Floats, nonnegative, plain, positive

__all__ = ["bar_heat", "tube_area", "shape_factor", "shell_heat"]


def bar_heat(material: Material, *, length: ArrayLike, area: ArrayLike, cold: ArrayLike, warm: ArrayLike) -> Floats:
    r"""Heat along a rod or tube with insulated sides, in W.

    .. math:: \dot Q = \frac{A}{L} \int_{T_c}^{T_h} k\,dT

    Chapter 2 derives it.

    Parameters
    ----------
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    length : m, above 0
        From one end to the other.
    area : m², at least 0
        The solid cross-section.
    cold : K, within the material's data
        The cold end.
    warm : K, within the material's data
        The warm end, no colder than `cold`.

    Examples
    --------
    >>> round(bar_heat("304", length=0.3, area=1e-4, cold=4, warm=300), 3)
    1.01
    """
    section = nonnegative("area", area, "m**2") / positive("length", length, "m")
    return plain(section * conductor(material).conductivity_integral(cold, warm))


def tube_area(diameter: ArrayLike, thickness: ArrayLike) -> Floats:
    r"""Metal cross-section of a tube, in m², from its outside `diameter` and its wall's `thickness` (chapter 12).

    .. math:: A = \pi (D - \delta)\,\delta

    Parameters
    ----------
    diameter : m, above 0
        Outside.
    thickness : m, above 0
        Of the wall. It may be up to half the diameter.

    Examples
    --------
    >>> round(tube_area(0.0159, 0.0005) * 1e6, 1)
    24.2
    """
    outside, wall = positive("diameter", diameter, "m"), positive("thickness", thickness, "m")
    nonnegative("The bore (diameter less twice the wall)", outside - 2 * wall, "m")
    return plain(np.pi * (outside - wall) * wall)


def shape_factor(shape: Shape, thickness: ArrayLike, *, start: ArrayLike = 0.0) -> Floats:
    r"""Conduction shape factor, in m, of a layer that begins `start` outside `shape`.

    .. math:: S = \frac{\sqrt{A_1 A_2}}{\delta}

    Exact for spheres. For other shapes it is Scott's (1957, section 3.5) rule, which chapter 4 tests:
    with rounded heads it is within 1 % up to half a radius of `thickness`, and within 5 % up to two radii.
    Beyond that it reads low for a long cylinder.

    Parameters
    ----------
    shape : Sphere or Cylinder
        The inner vessel.
    thickness : m, above 0
        Of the layer.
    start : m, at least 0
        From the shape's surface to the layer's inner face.

    Examples
    --------
    >>> from cryo_helpers.heat import Sphere
    >>> round(shape_factor(Sphere(1.0), 0.5) / np.pi, 9)
    12.0
    """
    check_shape(shape)
    thickness, start = positive("thickness", thickness, "m"), nonnegative("start", start, "m")
    return plain(np.sqrt(shape.area_at(start) * shape.area_at(start + thickness)) / thickness)


def shell_heat(shape: Shape, material: Material, *, thickness: ArrayLike, cold: ArrayLike, warm: ArrayLike) -> Floats:
    r"""Heat through insulation of even `thickness` around `shape`, in W (chapter 4).

    .. math:: \dot Q = S \int_{T_c}^{T_h} k\,dT

    Parameters
    ----------
    shape : Sphere or Cylinder
        The inner vessel.
    material : name or conductivity
        A solid or an insulation, a constant conductivity in W/(m·K), or k(T).
    thickness : m, above 0
        Of the insulation.
    cold : K, within the material's data
        The inner face.
    warm : K, within the material's data
        The outer face, no colder than `cold`.

    Examples
    --------
    >>> from cryo_helpers.heat import Sphere
    >>> round(shell_heat(Sphere(1.0), 1e-3, thickness=0.5, cold=20, warm=300), 2)
    10.56
    """
    return plain(shape_factor(shape, thickness) * conductor(material).conductivity_integral(cold, warm))
