"""The two-dimensional temperature field in the insulation around a cylinder: a check on simpler rules."""

import numpy as np

from cryo_helpers.errors import OutOfRange
from cryo_helpers.heat.shapes import Cylinder
from cryo_helpers.units import Array, ArrayLike, Floats, between, each, positive, scalar

__all__ = ["solved_shape_factor"]


def solved_shape_factor(shape: Cylinder, thickness: ArrayLike, *, cells: int = 16) -> Floats:
    """Shape factor, in m, of an even layer around a cylinder with curved heads, by finite elements.

    Laplace's equation is solved on an axisymmetric mesh `cells` elements thick, and on one twice as fine;
    Richardson extrapolation joins the two. Chapter 4 sets it beside the square-root rule.

    Parameters
    ----------
    shape : Cylinder
        With hemispherical or elliptical heads.
    thickness : m, above 0
        Of the layer, up to four radii. The mesh is even, and cannot follow the field in a thicker one.
    cells : count, 2 to 128
        Elements across the layer, in the coarser mesh.

    Examples
    --------
    >>> round(solved_shape_factor(Cylinder(1.0, 0.0), 0.5) / np.pi, 3)  # a sphere: exactly 12
    12.0
    """
    if not isinstance(shape, Cylinder) or shape.heads == "flat":
        raise OutOfRange("shape must be a Cylinder with hemispherical or elliptical heads.")
    thickness = positive("thickness", thickness, "m")
    between("thickness over radius", thickness / shape.radius, "", 0, 4, "The mesh is too coarse for a thicker layer.")
    count = int(scalar("cells", between("cells", cells, "", 2, 128)))

    def extrapolated(*dimensions: float) -> float:
        return (4 * _solve(dimensions, 2 * count) - _solve(dimensions, count)) / 3

    return each(extrapolated, shape.radius, shape.length, shape.head_depth, thickness)


def _meridian(radius: float, length: float, depth: float, cells: int) -> tuple[Array, Array]:
    """Points (r, z) and outward normals along the wall, from the middle plane to the pole."""
    angle = np.linspace(0, np.pi / 2, 3 * cells + 1)
    points = np.array([radius * np.cos(angle), length / 2 + depth * np.sin(angle)])
    normals = np.array([depth * np.cos(angle), radius * np.sin(angle)])
    normals /= np.hypot(*normals)
    if length > 0:  # graded toward the head, where the field bends
        z = length / 2 * (1 - np.linspace(1, 0, 2 * cells, endpoint=False) ** 2)
        points = np.hstack([[np.full_like(z, radius), z], points])
        normals = np.hstack([[np.ones_like(z), np.zeros_like(z)], normals])
    return points, normals


def _solve(dimensions: tuple[float, ...], cells: int) -> float:
    import skfem
    from skfem.helpers import dot, grad

    radius, length, depth, thickness = dimensions
    points, normals = _meridian(radius, length, depth, cells)
    square = skfem.MeshQuad.init_tensor(np.arange(points.shape[1]), np.arange(cells + 1))
    along, across = np.rint(square.p).astype(int)
    nodes = np.ascontiguousarray(points[:, along] + normals[:, along] * thickness * across / cells)
    basis = skfem.Basis(skfem.MeshQuad(nodes, square.t), skfem.ElementQuad1())
    stiffness = skfem.BilinearForm(lambda u, v, w: 2 * np.pi * w.x[0] * dot(grad(u), grad(v))).assemble(basis)
    walls = np.flatnonzero((across == 0) | (across == cells))
    field = skfem.solve(*skfem.condense(stiffness, x=across / cells, D=walls))
    # With unit conductivity and temperature difference, this quadratic form is the heat through one half.
    return float(2 * field @ stiffness @ field)
