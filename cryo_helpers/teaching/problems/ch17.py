"""Exercises of chapter 17, shells and supports."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["stronger_steel", "vessel_mass", "inner_shell", "ring_spacing", "unstressed_rod", "strap_length"]


@written(
    "17.1",
    "A stronger steel",
    kind="concept",
    statement="""
    A supplier offers a steel with twice the strength of yours, and the same modulus, toughness and
    conductivity. Where does it pay: in the inner shell, in the jacket, or in the supports?
    """,
    solution="""
    In the inner shell and the supports, but not in the jacket. The first two are limited by stress, so
    their sections halve. The supports gain twice over, since they also carry a lighter shell. The jacket
    buckles at a stress far below yield, and equation 17.5 holds only the modulus.
    """,
)
def stronger_steel() -> None:
    from cryo_helpers.vessel.shells import jacket_thickness, shell_thickness

    for gain in (1, 2):
        inner = shell_thickness(5e5, bore=2.0, stress=gain * 129e6)
        limit = gain * 260e6
        outer = jacket_thickness(2.6e5, diameter=2.4, length=1.1, modulus=2e11, yield_strength=limit)
        print(f"Strength ×{gain}: inner {1e3 * inner:.1f} mm, jacket {1e3 * outer:.1f} mm")


@written(
    "17.2",
    "The mass of a pressure vessel",
    kind="derivation",
    statement=r"""
    Find the stress in a thin sphere from the balance of forces on one half. Then show that the mass of its
    wall, per unit of the volume inside, does not depend on its size. Why does equation 17.8 need this?
    """,
    solution=r"""
    The pressure acts on the cut's circle, $\pi r^2$, and the wall pulls on its rim, $2\pi r\delta$. So
    $\delta$ grows as $r$, and the wall's volume as $r^3$. Equation 17.8 took the whole load to grow as
    $s^3$. That is plain for the liquid, and this shows that it holds for the shell too. The result also
    gives the figure of merit for a light shell, $\sigma_a/\rho$.
    """,
)
def vessel_mass() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Delta_p_w, V, delta, m, r, rho, sigma_a

    balance = sp.Eq(Delta_p_w * sp.pi * r**2, sigma_a * 2 * sp.pi * r * delta)
    (wall,) = sp.solve(balance, delta)
    per_volume = rho * 4 * sp.pi * r**2 * wall / (4 * sp.pi * r**3 / 3)
    return [sp.Eq(delta, wall), sp.Eq(m / V, per_volume)]


@numeric(
    "17.3",
    "An inner shell",
    statement="""
    The inner cylinder of a vacuum-jacketed nitrogen tank is <<diameter>> across inside, and its relief
    valve is set to <<gauge>> above the atmosphere. It is of 304 steel, with a weld efficiency of
    <<efficiency>>. How thick must it be? Leave out the weight of the liquid.
    """,
    inputs={
        "diameter": Given(1.6, "m", 1.0, 2.6, step=0.1),
        "gauge": Given(6, "bar", 3, 12, step=0.5),
        "efficiency": Given(0.8, "", 0.7, 0.85, step=0.05),
    },
    unit="mm",
    sensible=(1, 25),
    solution="""
    There is a vacuum outside the shell, so the difference across it is the gauge pressure plus one
    atmosphere. Put that into equation 17.2, with a quarter of the tensile strength.
    """,
    slips={
        "That uses the gauge pressure. Outside this shell is a vacuum, not the atmosphere.": lambda v: v.solve(
            gauge=v.gauge - 101_325
        ),
        "It looks as if the diameter was used as a radius.": lambda v: 2 * v.answer,
        "That leaves out the weld's efficiency.": lambda v: v.solve(efficiency=1.0),
    },
)
def inner_shell(diameter: float, gauge: float, efficiency: float) -> float:
    from cryo_helpers.properties.strength import strength
    from cryo_helpers.vessel.shells import shell_thickness

    stress = strength("304").allowable_stress
    wall = shell_thickness(gauge + 101_325, bore=diameter, stress=stress, efficiency=efficiency)
    return 1000 * wall


@numeric(
    "17.4",
    "Rings for a jacket",
    statement="""
    A steel jacket <<diameter>> in outside diameter is to be rolled from plate <<wall>> thick. It must not
    collapse below 2.6 bar. How far apart may its rings be? Take a modulus of 200 GPa and a Poisson's ratio
    of 0.3.
    """,
    inputs={"diameter": Given(2.0, "m", 1.5, 3.0, step=0.1), "wall": Given(6, "mm", 4, 8, step=0.5)},
    unit="m",
    sensible=(0.3, 10),
    solution="""
    Solve equation 17.5 for $L$. Its small second term hardly matters, so the spacing goes nearly as the
    wall to the power 2.5: a tenth more plate allows a quarter more distance.
    """,
    slips={
        "It looks as if the radius was used for D.": lambda v: v.solve(diameter=v.diameter / 2),
        "That is L/D. Multiply by the diameter.": lambda v: v.answer / v.diameter,
        "That jacket would collapse at one atmosphere, with no margin.": lambda v: v.answer * 2.54,
    },
)
def ring_spacing(diameter: float, wall: float) -> float:
    ratio = wall / diameter
    constant = 2.42 * 200e9 / (1 - 0.3**2) ** 0.75
    return diameter * (constant * ratio**2.5 / 2.6e5 + 0.45 * ratio**0.5)


@numeric(
    "17.5",
    "A rod that feels no cool-down",
    kind="design",
    statement="""
    A 304 steel rod <<length>> long is pinned to a 304 steel hydrogen vessel, <<radius>> from its axis, and
    to a jacket at 300 K. It lies in a plane across the axis. At what angle to the outward radius, at its
    cold end, does cooling leave it unstressed? (In figure 17.6 the angle is 0° on the left and 90° on the
    right.) The vessel contracts by 0.300 %, and the rod by 0.150 % on average.
    """,
    inputs={"length": Given(0.6, "m", 0.4, 0.75, step=0.05), "radius": Given(1.0, "m", 0.8, 1.3, step=0.05)},
    unit="degrees",
    sensible=(95, 145),
    tolerance=0.01,
    solution=r"""
    The cold pin moves inward by $r\,\varepsilon_\mathrm{th}$. That lengthens the gap between the pins by
    this distance times the cosine of the angle. The rod wants to get *shorter*, so the cosine must be
    negative: the rod leans past the tangent, to <<answer>>. To clear the shell, it has to be pinned to a
    lug that stands out from it, or pass beyond the head.
    """,
    slips={
        "At that angle the two contractions add. They must cancel.": lambda v: 180 - v.answer,
        "That is the angle past the tangent. The question measures from the radius.": lambda v: v.answer - 90,
        "That takes the whole rod to be as cold as the vessel.": lambda v: v.solve(length=2 * v.length),
    },
)
def unstressed_rod(length: float, radius: float) -> float:
    import math

    pin, rod = 0.00300 * radius, 0.00150 * length
    print(f"The pin moves {1e3 * pin:.2f} mm, and the rod shortens by {1e3 * rod:.2f} mm")
    return math.degrees(math.acos(-rod / pin))


@numeric(
    "17.6",
    "Straps for a heat allowance",
    kind="design",
    statement="""
    A loaded nitrogen vessel of <<mass>> is to hang on G-10 straps, cut along the cloth, from a jacket at
    300 K. The load factors of all directions add up to <<factor>>. How long must the straps be, if together
    they may leak <<heat>>? Use an allowable stress of 69 MPa, and the conductivity integral of "G-10 warp" from
    the property tables.
    """,
    inputs={
        "mass": Given(3000, "kg", 1500, 6000, step=100),
        "factor": Given(12, "", 8, 14, step=1),
        "heat": Given(1.5, "W", 1.0, 2.5, step=0.1),
    },
    unit="m",
    sensible=(0.08, 2),
    solution="""
    The load fixes the section, and equation 17.7 then fixes the length. If <<answer>> does not fit in the
    gap, run the straps at a tangent, or into standoffs.
    """,
    slips={
        "That carries only the weight at rest. Apply the load factor.": lambda v: v.answer / v.factor,
        "That uses the mass as a force. Multiply by gravity.": lambda v: v.answer / 9.80665,
        "That uses the conductivity across the cloth. A strap conducts along it.": lambda v: v.answer * 0.675,
    },
)
def strap_length(mass: float, factor: float, heat: float) -> float:
    from cryo_helpers import solid
    from cryo_helpers.vessel.supports import support_area

    area = support_area(mass, load_factor=factor, stress=69e6)
    integral = solid("G-10 warp").conductivity_integral(77.35, 300)
    print(f"Section {1e4 * area:.1f} cm², conductivity integral {integral:.0f} W/m")
    return area * integral / heat
