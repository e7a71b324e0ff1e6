"""Exercises of chapter 11, vacuum, powder and shield together."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["inside_out", "tarnish", "thermometer", "shield_temperature", "without_nitrogen"]


@written(
    "11.1",
    "Inside out",
    kind="concept",
    statement="""
    A colleague proposes the same parts in the other order: powder against the liquid, then the vapor-cooled
    shield, then a polished vacuum gap next to the warm wall. Without computing, say how it will compare.
    """,
    solution="""
    Badly. Each insulation is now where it is weakest. The gap faces a 300 K wall, so it passes nearly all of that
    wall's radiation however cold the shield gets, and the powder is spent on temperatures
    where a gap would have done better. The shield can still catch most of that heat, but it needs a large flow
    of vapor to do so. The loss is some seven times that of the wall the right way around.
    """,
)
def inside_out() -> None:
    from scipy.optimize import brentq

    from cryo_helpers.heat.conduction import shell_heat
    from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat
    from cryo_helpers.papers import scott
    from cryo_helpers.vapor_cooling.shields import discount

    helium, factor = scott.liquid("helium"), emissivity_factor(0.02, 0.02)

    def inward(shield: float) -> float:
        ends = {"cold": helium.boiling_point, "warm": shield}
        return shell_heat(scott.TANK, scott.perlite(), thickness=0.5, **ends)

    def surplus(shield: float) -> float:
        arriving = radiation_heat(scott.TANK.area_at(0.5), factor=factor, cold=shield, warm=300)
        return arriving - inward(shield) / discount(helium, shield)

    shield = brentq(surplus, 5, 300)
    print(f"Shield at {shield:.0f} K, loss {scott.loss(inward(shield), 'helium'):.1f} % a day")


@written(
    "11.2",
    "Why tarnish matters so little",
    kind="derivation",
    statement=r"""
    For helium, $\Delta h \approx c_p T_s$ is far larger than $h_{fg}$, and $T_c \ll T_s \ll T_h$, so the heat
    $\dot Q_h$ that arrives through the powder is nearly constant. Show that the heat into the liquid then grows
    only as the fifth root of the emissivity factor $F$.
    """,
    solution=r"""
    The two balances become $\dot Q_c = F \sigma A_1 T_s^4$ and $\dot Q_h = \dot Q_c\,c_p T_s/h_{fg}$. Eliminating
    $\dot Q_c$ gives $T_s \propto F^{-1/5}$, and so $\dot Q_c \propto F^{1/5}$. Doubling the emissivity should
    cost 15 %, and the full model of figure 11.4 gives 17 %. The extra radiation makes extra vapor, and the
    colder shield undoes most of the damage.
    """,
)
def tarnish() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import A_1, F, Qdot_c, Qdot_h, T_s, c_p, h_fg, sigma

    radiated = F * sigma * A_1 * T_s**4
    (shield,) = sp.solve(sp.Eq(Qdot_h, radiated * c_p * T_s / h_fg), T_s)
    heat = radiated.subs(T_s, shield)
    print("Power of F:", sp.simplify(F * heat.diff(F) / heat))
    return sp.Eq(Qdot_c**5, heat**5)


@numeric(
    "11.3",
    "From a thermometer to a loss",
    statement="""
    A helium sphere <<diameter>> across is surrounded by a thin vacuum gap, both faces of which have an
    emissivity of <<emissivity>>. The shield beyond the gap is at <<shield>>. How much liquid evaporates?
    """,
    inputs={
        "diameter": Given(1.5, "m", 1.0, 2.5, step=0.1),
        "emissivity": Given(0.03, "", 0.015, 0.05, step=0.005),
        "shield": Given(-185, "°C", -200, -170, step=1),
    },
    unit="L/day",
    sensible=(1, 120),
    solution="""
    Equation 11.1 needs only the shield's temperature, in kelvin. What lies outside the shield matters only
    through that temperature. This is the test that we put to Scott's 86 K.
    """,
    slips={
        "That uses the emissivity of one face. Two such faces give ε/(2 − ε).": lambda v: v.answer * (2 - v.emissivity),
        "It looks as if the diameter was used as a radius.": lambda v: 4 * v.answer,
        "It looks as if the Celsius temperature went into the fourth power.": lambda v: v.solve(
            shield=273.15 - v.shield
        ),
    },
)
def thermometer(diameter: float, emissivity: float, shield: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.boiloff import liters_per_day
    from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat

    helium, factor = fluid("helium"), emissivity_factor(emissivity, emissivity)
    area = Sphere(diameter / 2).area
    heat = radiation_heat(area, factor=factor, cold=helium.boiling_point, warm=shield)
    print(f"Emissivity factor {factor:.4f}, heat {heat:.3f} W")
    return liters_per_day(heat, helium)


@numeric(
    "11.4",
    "The shield's temperature",
    statement="""
    A hydrogen sphere <<diameter>> across has a thin vacuum gap with faces of emissivity <<emissivity>>, a
    vapor-cooled shield, and <<thickness>> of Scott's perlite, in a 300 K room. Find the shield's temperature.
    """,
    inputs={
        "diameter": Given(4, "m", 2, 6, step=0.5),
        "emissivity": Given(0.04, "", 0.02, 0.06, step=0.005),
        "thickness": Given(40, "cm", 20, 80, step=5),
    },
    unit="K",
    sensible=(80, 170),
    solution="""
    Solve equation 11.3. By hand, guess $T_s$, evaluate both sides, and adjust; the right side is so steep that
    three tries are enough. The package does the same with a root finder.
    """,
    slips={
        "That uses the emissivity of one face. Two such faces give ε/(2 − ε).": lambda v: v.solve(
            emissivity=2 * v.emissivity / (1 + v.emissivity)
        ),
    },
)
def shield_temperature(diameter: float, emissivity: float, thickness: float) -> float:
    from cryo_helpers.heat import Sphere
    from cryo_helpers.papers import scott
    from cryo_helpers.vapor_cooling.shields import vacuum_shielded_wall

    tank, perlite = Sphere(diameter / 2), scott.perlite()
    wall = vacuum_shielded_wall("LH2", tank, perlite, thickness=thickness, emissivity=emissivity)
    print(f"{wall.heat:.1f} W reaches the liquid")
    return wall.temperature


@numeric(
    "11.5",
    "Doing without nitrogen",
    kind="design",
    statement="""
    A helium sphere <<diameter>> across has a vacuum gap with faces of emissivity <<emissivity>>, inside a shield
    that liquid nitrogen holds at 77 K. You want to cool the shield with the vent gas instead, with no more loss
    than now. How thick a layer of Scott's perlite must go outside it, in a 300 K room?
    """,
    inputs={"diameter": Given(3.0, "m", 2.6, 4.0, step=0.2), "emissivity": Given(0.03, "", 0.025, 0.05, step=0.005)},
    unit="cm",
    sensible=(15, 130),
    solution=r"""
    The same loss means the same shield temperature, so both balances are known at 77 K, and no iteration is
    needed. Equation 11.1 gives the heat into the liquid. Divide it by the discount factor, equation 10.7, for
    the heat that may arrive at the shield.
    Equation 11.2 then gives the shape factor, $4\pi r_1 (1 + r_1/\delta)$, and so the thickness.
    """,
    slips={
        "That sends all of the evaporation through the shield. For helium, 14 % stays in the vessel.": lambda v: (
            50 * v.diameter / ((1 + 50 * v.diameter / v.answer) * 19.70 / 17.16 - 1)
        ),
        "That treats the powder as a flat slab with the inner area.": lambda v: 1 / (1 / v.answer + 0.02 / v.diameter),
    },
)
def without_nitrogen(diameter: float, emissivity: float) -> float:
    from math import pi

    from cryo_helpers import fluid
    from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat
    from cryo_helpers.papers import scott
    from cryo_helpers.vapor_cooling.shields import discount

    helium, radius = fluid("helium"), diameter / 2
    factor = emissivity_factor(emissivity, emissivity)
    inward = radiation_heat(pi * diameter**2, factor=factor, cold=helium.boiling_point, warm=77)
    allowed = inward / discount(helium, 77)
    shape_factor = allowed / scott.perlite().conductivity_integral(77, 300)
    print(f"{inward:.2f} W to the liquid; the shield can take {allowed:.1f} W")
    return 100 * radius / (shape_factor / (4 * pi * radius) - 1)
