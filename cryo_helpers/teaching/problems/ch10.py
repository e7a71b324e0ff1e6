"""Exercises of chapter 10, where to put the shield."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["worse_powder", "cylindrical_tank", "by_hand", "thermometer", "thinner_wall"]


@written(
    "10.1",
    "A worse powder",
    kind="concept",
    statement="""
    The vacuum in a shielded hydrogen tank softens, and the powder's conductivity doubles at every
    temperature. An operator expects the shield to warm up, and plans to use its thermometer as an alarm.
    Will that work?
    """,
    solution="""
    No. Twice the heat boils twice the vapor, which has twice the cooling to give, and the shield stays where
    it was. Equation 10.3 holds only the *ratio* of the two conductivities. The alarm should watch the vent
    flow, which doubles.
    """,
)
def worse_powder() -> None:
    from cryo_helpers.heat import Sphere
    from cryo_helpers.properties.conductors import LinearConductor
    from cryo_helpers.vapor_cooling.shields import shielded_wall

    for slope in (5e-6, 1e-5):
        powder = LinearConductor(slope)
        wall = shielded_wall("hydrogen", Sphere(1.0), powder, thickness=0.5, position=0.33)
        print(f"k = {slope:.0e} T: {wall.heat:.2f} W, shield at {wall.temperature:.1f} K")


@written(
    "10.2",
    "A cylindrical tank",
    kind="derivation",
    statement=r"""
    Repeat the step from equation 10.3 to equation 10.4 for a long cylinder, whose shape factor is
    $2\pi L/\ln(r_2/r_1)$. Where does the shield go for a given $g$? Does the saving change?
    """,
    solution=r"""
    The balances keep their form, and $g$ is still the inner resistance over the outer. The resistances now go
    as logarithms, so the shield takes the share $g/(1+g)$ of $\ln a$. Equation 10.6 used only the fact that
    the two resistances add up to the whole, so the saving and the best temperature are those of the sphere.
    """,
)
def cylindrical_tank() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import a, g, r_1, r_s

    inner = sp.Symbol("inner")  # ln(r_s/r_1); the outer resistance is ln(a) less this
    (share,) = sp.solve(sp.Eq(inner / (sp.log(a) - inner), g), inner)
    return sp.Eq(r_s / r_1, sp.simplify(sp.exp(share)))


@numeric(
    "10.3",
    "Scott's way, by hand",
    statement="""
    A hydrogen sphere at 1 atm has a powder whose conductivity is proportional to $T$, and an outer wall at
    300 K whose radius is <<ratio>> times the inner one. At what position $\\xi$ will a vapor-cooled shield
    settle at <<shield>>? Let all of the evaporation pass through it.
    """,
    inputs={"ratio": Given(1.4, "", 1.2, 1.6, step=0.05), "shield": Given(100, "K", 80, 140, step=5)},
    unit="",
    sensible=(0.08, 0.6),
    solution=r"""
    For $k \propto T$, the integral from one temperature to another goes as the difference of their squares.
    Equation 10.3 gives $g$, and equation 10.4 the position. No iteration is needed. The worked example's table
    has $\Delta h$, and its $g$ holds for this vessel too.
    """,
    slips={
        "That is the position in a flat wall. Equation 10.4 has the radius ratio in it.": lambda v: v.solve(ratio=1),
        "That is g itself. Turn it into a position with equation 10.4.": lambda v: v.ratio * v.answer / (1 - v.answer),
    },
)
def by_hand(ratio: float, shield: float) -> float:
    from cryo_helpers import fluid

    hydrogen = fluid("hydrogen")
    integrals = (shield**2 - hydrogen.boiling_point**2) / (300**2 - shield**2)
    g = integrals * (1 + hydrogen.sensible_heat(shield) / hydrogen.latent_heat)
    print(f"Sensible heat {hydrogen.sensible_heat(shield) / 1e3:.0f} kJ/kg, g = {g:.3f}")
    return g / (ratio + g)


@numeric(
    "10.4",
    "Reading a thermometer",
    statement="""
    A helium vessel at 1 atm has a vapor-cooled shield whose thermometer reads <<shield>>. Its flowmeter shows
    <<flow>> leaving the vent. How much heat is arriving at the shield from outside?
    """,
    inputs={"shield": Given(60, "K", 35, 80, step=1), "flow": Given(40, "mg/s", 10, 80, step=5)},
    unit="W",
    sensible=(1, 40),
    solution=r"""
    The flowmeter sees only the vented vapor, so the evaporation is $\dot m/f_v$. The arriving heat boils all
    of that, and warms the vented part, as in equation 10.7. Most of the <<answer>> goes into warming the gas;
    only a small part ever reaches the liquid.
    """,
    slips={
        "That is only what reaches the liquid. The vapor takes up much more.": lambda v: v.flow * 20_564 / 0.8644,
        "That is only what the vapor takes up. Add the heat that goes on to the liquid.": lambda v: (
            v.answer - v.flow * 20_564 / 0.8644
        ),
    },
)
def thermometer(shield: float, flow: float) -> float:
    from cryo_helpers import fluid

    helium = fluid("helium")
    to_liquid = flow / helium.vented_fraction * helium.latent_heat
    to_vapor = flow * helium.sensible_heat(shield)
    print(f"{to_liquid:.2f} W to the liquid, {to_vapor:.1f} W to the vapor")
    return to_liquid + to_vapor


@numeric(
    "10.5",
    "A thinner wall",
    kind="design",
    statement="""
    A hydrogen sphere <<diameter>> across is to be built with <<thickness>> of Scott's perlite and no shield,
    in a 300 K room. With a shield at its best place, how thin could the powder be for the same loss?
    """,
    inputs={"diameter": Given(3.0, "m", 2.0, 4.0, step=0.2), "thickness": Given(60, "cm", 40, 90, step=5)},
    unit="cm",
    sensible=(10, 35),
    solution=r"""
    The shield's saving does not depend on the thickness, so find it once. The shape factor
    $4\pi r_1 (1 + r_1/\delta)$ may then grow by the inverse of that ratio. The wall shrinks by *more* than the
    ratio, because the outer layers that we remove were the least useful.
    """,
    slips={
        "That scales the thickness by the heat ratio, which is right only for a flat wall.": lambda v: (
            100 * 0.39 * v.thickness
        ),
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
    },
)
def thinner_wall(diameter: float, thickness: float) -> float:
    import numpy as np

    from cryo_helpers import fluid
    from cryo_helpers.vapor_cooling.shields import discount

    hydrogen, radius = fluid("hydrogen"), diameter / 2
    shield = np.arange(30.0, 300.0)  # equation 10.6 at every kelvin, with k proportional to T
    below = (shield**2 - hydrogen.boiling_point**2) / (300**2 - hydrogen.boiling_point**2)
    left = (below + (1 - below) * discount(hydrogen, shield)).min()
    print(f"The best shield leaves {left:.3f} of the heat")
    return 100 * radius / ((1 + radius / thickness) / left - 1)
