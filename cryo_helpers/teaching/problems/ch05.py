"""Exercises of chapter 5, radiation and shields."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["colder", "holes", "roomy_jacket", "coldest_shield", "nitrogen_can"]


@written(
    "5.1",
    "Colder, but no worse",
    kind="concept",
    statement="""
    A vacuum flask is filled first with liquid nitrogen and then with liquid helium. The helium is 73 K
    colder. How much more radiation reaches it? Why, then, does it boil away so much faster?
    """,
    solution="""
    Practically none. Nearly all of $T_h^4 - T_c^4$ is the warm wall's term, so the heat is set by the room
    and not by the liquid. The helium goes faster only because a liter of it takes so little heat to boil.
    The same fourth power explains the cooled shield: to cut radiation, change the *warm* side.
    """,
)
def colder() -> None:
    from cryo_helpers import fluid
    from cryo_helpers.heat.boiloff import liters_per_day
    from cryo_helpers.heat.radiation import radiation_heat

    for name in ("nitrogen", "helium"):
        heat = radiation_heat(0.1, factor=0.01, cold=fluid(name).boiling_point, warm=300)
        print(f"{name}: {heat:.3f} W, {liters_per_day(heat, name):.2f} L/day")


@written(
    "5.2",
    "A shield with holes",
    kind="derivation",
    statement=r"""
    A floating shield of emissivity $\varepsilon$ hangs between black walls. Holes take up a small fraction
    of its area. Find the emissivity $\varepsilon_s$ of a whole shield that would pass the same heat. What open
    fraction doubles the heat through a foil of $\varepsilon = 0.03$?
    """,
    solution=r"""
    Light that finds a hole crosses with $F = 1$. The rest meets the metal, and by equation 5.7 crosses with
    $F = \varepsilon/2$. Add the two in proportion to their areas, and set the sum equal to $\varepsilon_s/2$.
    A hole counts twice because it passes all that it receives, where even a black sheet sends half back. So
    holes in only 1.5 % of the area double the heat. This is why Scott distrusted stacks of rigid shields, with
    their openings for pipes and supports.
    """,
)
def holes() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import epsilon, epsilon_s

    holes = sp.Symbol(r"(\text{open fraction})", positive=True)
    passed = holes + (1 - holes) * epsilon / 2
    (whole,) = sp.solve(sp.Eq(epsilon_s / 2, passed), epsilon_s)
    (doubling,) = sp.solve(sp.Eq(whole, 2 * epsilon).subs(epsilon, 0.03), holes)
    print(f"The heat doubles at an open fraction of {float(doubling):.3f}")
    return sp.Eq(epsilon_s, sp.collect(whole, holes))


@numeric(
    "5.3",
    "A sphere in a roomy jacket",
    statement="""
    A sphere of liquid nitrogen at 77 K is <<inner>> in diameter, and has an emissivity of <<cold_face>>. Its
    spherical jacket is <<outer>> in diameter and at <<room>>, with an emissivity of <<warm_face>>. Both are
    diffuse. How much heat does the sphere receive by radiation?
    """,
    inputs={
        "inner": Given(50, "cm", 40, 55, step=1),
        "outer": Given(80, "cm", 75, 90, step=1),
        "cold_face": Given(0.06, "", 0.04, 0.08, step=0.005),
        "warm_face": Given(0.1, "", 0.08, 0.15, step=0.01),
        "room": Given(22, "°C", 15, 30, step=1),
    },
    unit="W",
    sensible=(4, 35),
    solution=r"""
    The ratio of areas is the *square* of the ratio of diameters. Put it in equation 5.4, and use the inner
    area in equation 5.3. The result is <<answer>>. Most of $1/F$ comes from the inner surface, so that is the
    one to wrap in foil.
    """,
    slips={
        "That treats the gap as thin. The jacket's term must be scaled by the ratio of areas.": lambda v: v.solve(
            outer=v.inner
        ),
        "That uses the ratio of diameters, as for cylinders. For spheres, square it.": lambda v: v.solve(
            outer=(v.inner * v.outer) ** 0.5
        ),
        "It looks as if a diameter was used as a radius.": lambda v: 4 * v.answer,
    },
)
def roomy_jacket(inner: float, outer: float, cold_face: float, warm_face: float, room: float) -> float:
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat

    factor = emissivity_factor(cold_face, warm_face, area_ratio=(inner / outer) ** 2)
    print(f"Emissivity factor {factor:.4f}")
    return radiation_heat(Sphere(inner / 2).area, factor=factor, cold=77, warm=room)


@numeric(
    "5.4",
    "The coldest shield",
    statement="""
    A thin vacuum gap between a wall at 20 K and one at <<room>> holds <<shields>> floating shields. Shields and
    walls all have the same emissivity. What is the temperature of the shield next to the cold wall?
    """,
    inputs={"room": Given(27, "°C", 10, 35, step=1), "shields": Given(5, "", 3, 12, step=1)},
    unit="K",
    sensible=(140, 225),
    solution=r"""
    The $N + 1$ gaps are alike, so each takes the same step in $T^4$, whatever the emissivity. The first shield
    is one step above the cold wall, at <<answer>>. About half of the whole drop in temperature, or more, falls
    across that one gap.
    """,
    slips={
        "That spaces the temperatures evenly. It is their fourth powers that are evenly spaced.": lambda v: (
            20 + (v.room - 20) / (v.shields + 1)
        ),
        "That counts one gap too few. N shields make N + 1 gaps.": lambda v: v.solve(shields=v.shields - 1),
    },
    tolerance=0.005,
)
def coldest_shield(room: float, shields: float) -> float:
    step = (room**4 - 20**4) / (shields + 1)
    return (20**4 + step) ** 0.25


@numeric(
    "5.5",
    "Sizing the nitrogen can",
    kind="design",
    statement="""
    The nitrogen-cooled shield of a helium dewar has an area of <<area>>, and sits close inside a jacket at
    300 K. Both have an emissivity of <<emissivity>>, and one floating foil of emissivity <<foil>> hangs between
    them. The nitrogen is to be topped up every <<interval>>. How much must the can hold, for radiation alone?
    Boiling a liter of nitrogen takes 161 kJ.
    """,
    inputs={
        "area": Given(1.5, "m**2", 1.0, 2.5, step=0.1),
        "emissivity": Given(0.08, "", 0.05, 0.12, step=0.01),
        "foil": Given(0.03, "", 0.02, 0.05, step=0.005),
        "interval": Given(7, "days", 4, 10, step=1),
    },
    unit="L",
    sensible=(5, 130),
    solution="""
    Equation 5.7 with one shield gives the factor. The little that the cooled shield passes on to the helium
    can be neglected. The can must hold <<answer>>, and in practice more, since the neck and the supports boil
    nitrogen too. The one loose foil cuts the nitrogen to a fraction: the two kinds of shield work well together.
    """,
    slips={
        "That leaves out the floating foil.": lambda v: v.answer * (1 + (2 / v.foil - 1) / (2 / v.emissivity - 1)),
        "That counts only one face of the foil. It has two, and adds 2/ε − 1.": lambda v: v.solve(foil=2 * v.foil),
    },
)
def nitrogen_can(area: float, emissivity: float, foil: float, interval: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.heat.radiation import radiation_heat, shielded_factor

    nitrogen = fluid("nitrogen")
    factor = shielded_factor(emissivity, emissivity, shields=1, emissivity=foil)
    heat = radiation_heat(area, factor=factor, cold=nitrogen.boiling_point, warm=300)
    print(f"Emissivity factor {factor:.4f}, heat {heat:.2f} W")
    return 1000 * heat * interval / (nitrogen.latent_heat * nitrogen.liquid_density)
