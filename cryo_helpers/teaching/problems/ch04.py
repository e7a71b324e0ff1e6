"""Exercises of chapter 4, size and shape."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["better_percentage", "best_can", "scaling_up", "rail_tank", "how_thick"]


@written(
    "4.1",
    "A better percentage",
    kind="concept",
    statement="""
    A laboratory draws 100 L of liquid nitrogen a week from a 200 L vacuum-insulated dewar. A salesman offers
    a 1,600 L dewar of the same construction, "with half the boil-off". Is he telling the truth? Will the
    laboratory lose less nitrogen?
    """,
    solution="""
    He is right about the *rate*: eight times the volume halves the percentage, by equation 4.2. But that is
    a percentage of eight times as much, so the liters lost each day go up fourfold, with the surface. Size
    pays only if the liquid is needed. For a given demand, the smallest vessel that will do loses least.
    """,
)
def better_percentage() -> None:
    from cryo_helpers.heat import Sphere

    small, large = Sphere.holding(0.2), Sphere.holding(1.6)
    surface, volume = large.area / small.area, large.volume / small.volume
    print(f"Liters lost a day: {surface:.1f} times as many")
    print(f"Percent a day: {surface / volume:.1f} times as much")


@written(
    "4.2",
    "The best can",
    kind="derivation",
    statement="""
    A cylinder with flat ends and a thin wall must hold a volume $V$. Show that its heat leak is least when
    its length equals its diameter, and find how much greater that leak is than a sphere's.
    """,
    solution=r"""
    With a thin wall the heat follows the area. Eliminate the length with $L = V/\pi r^2$, and set $dA/dr$ to
    zero. The best can has about 14 % more surface than the sphere. That is the whole price of flat ends in
    heat; their real cost is structural, since they must be thick to hold pressure.
    """,
)
def best_can() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import D, L, V, r

    length = V / (sp.pi * r**2)
    area = 2 * sp.pi * r**2 + 2 * sp.pi * r * length
    (best,) = sp.solve(area.diff(r), r)
    sphere = (36 * sp.pi * V**2) ** sp.Rational(1, 3)
    print(f"Area over the sphere's: {float(sp.simplify(area.subs(r, best) / sphere)):.3f}")
    return sp.Eq(L / D, sp.simplify((length / (2 * r)).subs(r, best)))


@numeric(
    "4.3",
    "Scaling up",
    statement="""
    A powder-insulated tank of <<small>> loses <<loss>>. A new one of <<large>> is to be an exact enlargement,
    insulation included. What boil-off rate should it have?
    """,
    inputs={
        "small": Given(10, "m**3", 5, 20, step=1),
        "loss": Given(0.5, "%/day", 0.3, 0.8, step=0.05),
        "large": Given(250, "m**3", 100, 500, step=10),
    },
    unit="%/day",
    sensible=(0.01, 0.3),
    solution="""
    Everything is scaled, so equation 4.3 applies: the rate goes as $V^{-2/3}$. Treat <<answer>> as the best
    that could happen, since the supports' share of the heat grows with size.
    """,
    slips={
        "That is the law for a wall of fixed thickness. Here the powder thickens too.": lambda v: (
            v.answer * (v.large / v.small) ** (1 / 3)
        ),
        "That divides by the volume ratio, as if the heat leak did not grow at all.": lambda v: (
            v.answer * (v.small / v.large) ** (1 / 3)
        ),
    },
)
def scaling_up(small: float, loss: float, large: float) -> float:
    percent_a_day = loss * 100 * 86_400
    return percent_a_day * (large / small) ** (-2 / 3)


@numeric(
    "4.4",
    "A rail tank",
    statement="""
    A liquid-oxygen tank is <<diameter>> in diameter. Its straight part is <<length>> long, and its heads are
    hemispheres. It lies under <<thickness>> of powder whose mean conductivity is <<conductivity>>, between
    90 K and 300 K. Find the heat leak by the square-root rule.
    """,
    inputs={
        "diameter": Given(2.2, "m", 1.8, 2.6, step=0.1),
        "length": Given(9, "m", 5, 12, step=0.5),
        "thickness": Given(30, "cm", 25, 40, step=1),
        "conductivity": Given(1.2, "mW/(m*K)", 0.9, 1.8, step=0.1),
    },
    unit="W",
    sensible=(15, 200),
    solution=r"""
    Find both areas, take their geometric mean, and use $\dot Q = \sqrt{A_1 A_2}\;\bar k\,\Delta T/\delta$. The
    powder adds its thickness to the radius, but nothing to the straight length.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That uses the inner area alone. Take the geometric mean of the inner and outer areas.": lambda v: (
            3.1416 * v.diameter * (v.length + v.diameter) * v.conductivity * 210 / v.thickness
        ),
    },
)
def rail_tank(diameter: float, length: float, thickness: float, conductivity: float) -> float:
    from cryo_helpers.heat import Cylinder

    tank = Cylinder(diameter / 2, length)
    inner, outer = tank.area, tank.area_at(thickness)
    print(f"Inner area {inner:.1f} m², outer area {outer:.1f} m²")
    return (inner * outer) ** 0.5 * conductivity * (300 - 90) / thickness


@numeric(
    "4.5",
    "How thick?",
    kind="design",
    statement="""
    A sphere <<diameter>> across is to hold liquid hydrogen at 1 atm and lose no more than <<loss>> of its full
    volume. The powder's mean conductivity is <<conductivity>>, and the outer shell is at 300 K. How thick must
    the powder be? Is there a loss that no thickness could reach?
    """,
    inputs={
        "diameter": Given(4.0, "m", 3.5, 5.0, step=0.1),
        "loss": Given(0.2, "%/day", 0.18, 0.3, step=0.01),
        "conductivity": Given(0.9, "mW/(m*K)", 0.8, 1.1, step=0.05),
    },
    unit="m",
    sensible=(0.15, 2),
    solution=r"""
    The allowed loss fixes the heat, and so the shape factor. Equation 4.6 is $S = 4\pi r_1 (1 + r_1/\delta)$,
    which gives $\delta$. It also answers the second question: $S$ never falls below $4\pi r_1$. Even an endless
    sea of powder leaks, because its distant layers have so much area that they add almost no
    resistance.
    """,
    slips={
        "That treats the powder as a flat slab with the inner area. The outer layers are wider.": lambda v: (
            1 / (1 / v.answer + 2 / v.diameter)
        ),
        "That is the radius of the outer shell. The question asks for the thickness.": lambda v: (
            v.answer + v.diameter / 2
        ),
    },
)
def how_thick(diameter: float, loss: float, conductivity: float) -> float:
    from math import pi

    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere

    hydrogen, radius = fluid("hydrogen"), diameter / 2
    heat = loss * Sphere(radius).volume * hydrogen.liquid_density * hydrogen.latent_heat
    factor = heat / (conductivity * (300 - hydrogen.boiling_point))
    floor = 4 * pi * radius
    print(f"Allowed heat {heat:.1f} W; no thickness gives less than {heat * floor / factor:.1f} W")
    return radius / (factor / floor - 1)
