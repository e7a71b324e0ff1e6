"""Exercises of chapter 15, a shield tied to the neck."""

import math
from typing import Any

from cryo_helpers.heat import radiation
from cryo_helpers.teaching.problems import Given, numeric, written
from cryo_helpers.vapor_cooling import necks

__all__ = ["in_the_dark", "floating_or_cooled", "clamp_heat", "frost", "neck_to_order"]


@written(
    "15.1",
    "A shield in the dark",
    kind="concept",
    statement="""
    A flask's neck is so stout that radiation is a negligible part of its loss. Will a shield clamped to that
    neck lower the loss, raise it, or leave it alone? What does the answer say about the order in which to
    improve a dewar?
    """,
    solution="""
    It leaves it alone. With no radiation to catch, the shield hands nothing to the clamp. It is then only a
    piece of metal that takes the neck's temperature, and the neck does not know that it is there. So first
    make the neck slender enough to get left of the knee. Only then add the shield, and then look at the neck
    again.
    """,
)
def in_the_dark() -> None:
    from cryo_helpers.vapor_cooling.flask import flask_loss, tied_flask_loss

    for area in (25e-6, 1e-4, 1e-3):
        flask = dict(length=0.3, area=area, black_area=0.005, warm=77.3)
        plain = flask_loss("helium", "304", **flask).heat
        tied = tied_flask_loss("helium", "304", on_neck=0.3, **flask).heat
        print(f"Section {area * 1e6:4.0f} mm²: the shield saves {1 - tied / plain:.0%}")


@written(
    "15.2",
    "Floating, or cooled",
    kind="derivation",
    statement=r"""
    Suppose that the neck conducts nothing. Use equations 15.1 and 15.2 to write the loss, as a share of the
    unshielded flask's, in terms of the shield's temperature. Take $\alpha_b = 1$. Show that a vapor with no
    specific heat gives the floating shield of chapter 5.
    """,
    solution=r"""
    With no conduction, the inner gap passes $\dot m h_G$, and the outer gap passes that plus the vapor's
    sensible heat. The two gaps' differences of $T^4$ add up to the whole difference, which is what drives the
    unshielded flask. Solving for the flow gives a share of $h_G/[2h_G + c_p\,(T_s - T_c)]$.
    With $c_p = 0$ it is one half. For helium and a shield near 42 K, the vapor's term brings it below a tenth.
    That is the low flat of figure 15.2.
    """,
)
def floating_or_cooled() -> None:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Qdot_0, T_c, T_s, c_p, h_G, mdot

    inner, outer = mdot * h_G, mdot * (h_G + c_p * (T_s - T_c))
    (flow,) = sp.solve(sp.Eq(inner + outer, Qdot_0), mdot)
    share = flow * h_G / Qdot_0
    print("With no specific heat:", share.subs(c_p, 0))
    helium = {h_G: 20_600, c_p: 5230, T_c: 4.2, T_s: 42}
    print(f"Helium, with the shield at 42 K: {float(share.subs(helium)):.3f}")


@numeric(
    "15.3",
    "What comes down to the clamp?",
    statement="""
    A helium flask vents <<flow>>. Its tied shield is at <<shield>>, inside a wall at 77.3 K, and the outer gap
    has a black-body area of <<black_area>>. Take the report's constants: 20.6 kJ/kg to boil the liquid at
    4.2 K, and 5.23 kJ/(kg·K) to warm the vapor. How much heat comes down the upper neck to the clamp?
    """,
    inputs={
        "flow": Given(0.16, "mg/s", 0.14, 0.2, step=0.005),
        "shield": Given(33, "K", 30, 38, step=1),
        "black_area": Given(50, "cm**2", 40, 55, step=1),
    },
    unit="mW",
    sensible=(5, 40),
    solution="""
    This is equation 15.2. All of the heat that has entered below the clamp leaves in the vapor that passes it.
    Take away the radiation on the shield, and <<answer>> is left for the neck. Notice that it is several times
    the heat that reaches the liquid.
    """,
    slips={
        "That is all the heat that the vapor takes up. Radiation supplies part of it.": lambda v: v.solve(black_area=0),
        "That leaves out the heat of boiling.": lambda v: v.answer - 1000 * v.flow * 20_600,
        "That warms the vapor from 0 K. It starts at 4.2 K.": lambda v: v.answer + 1000 * v.flow * 5230 * 4.2,
    },
)
def clamp_heat(flow: float, shield: float, black_area: float) -> float:
    from cryo_helpers.heat.radiation import radiation_heat

    carried = flow * (20_600 + 5230 * (shield - 4.2))
    radiated = radiation_heat(black_area, factor=1, cold=shield, warm=77.3)
    print(f"Carried by the vapor {1000 * carried:.1f} mW, radiated in {1000 * radiated:.1f} mW")
    return 1000 * (carried - radiated)


@numeric(
    "15.4",
    "Frost on the flask",
    statement="""
    A helium flask with a surface of <<surface>> has a shield clamped at <<clamp>> of the height of its 304 steel
    neck. The neck is 30 cm long, with a section of <<area>>, and its top is at 77.3 K. Both gaps are thin, and
    every surface has an emissivity of 0.02, until frost turns the flask itself black. Use `tied_flask_loss` to
    find the heat that then reaches the liquid.
    """,
    inputs={
        "surface": Given(0.7, "m**2", 0.6, 1.0, step=0.05),
        "clamp": Given(70, "%", 66, 80, step=2),
        "area": Given(16, "mm**2", 12, 20, step=1),
    },
    unit="mW",
    sensible=(2, 12),
    solution=r"""
    The outer gap has not changed. The inner gap's factor rises from 0.0101 to 0.02, and no further, because the
    shield's bright face is still in series with the flask. So $\alpha_b$ is just under 2, and the heat is
    <<answer>>. With a clamp this high the frost is felt. Try a clamp at 30 %.
    """,
    slips={
        "That counts the clamp's place from the top. It is measured from the cold end.": lambda v: v.solve(
            clamp=1 - v.clamp
        ),
        "It looks as if the emissivity was used as the outer gap's factor.": lambda v: v.solve(
            surface=1.98 * v.surface
        ),
    },
)
def frost(surface: float, clamp: float, area: float) -> float:
    from cryo_helpers.heat.radiation import emissivity_factor
    from cryo_helpers.vapor_cooling.flask import tied_flask_loss

    outer, inner = emissivity_factor(0.02, 0.02), emissivity_factor(1.0, 0.02)
    flask = dict(length=0.3, area=area, black_area=outer * surface, warm=77.3)
    loss = tied_flask_loss("helium", "304", on_neck=clamp, black_area_ratio=inner / outer, **flask)
    print(f"Ratio {inner / outer:.2f}, shield at {loss.shield_temperature:.0f} K")
    return 1000 * loss.heat


@numeric(
    "15.5",
    "A neck to order",
    kind="design",
    statement="""
    A helium flask is to vent only <<flow>>, with its tied shield at <<shield>> inside a wall at 77.3 K. Both
    gaps have a black-body area of <<black_area>>. The neck has a section of <<area>>. Take 20.6 kJ/kg to boil
    the liquid at 4.2 K, 5.23 kJ/(kg·K) to warm the vapor, and a conductivity of 0.118 (T − 2) W/(m·K), with T in
    kelvin. How long is the whole neck?
    """,
    inputs={
        "flow": Given(0.14, "mg/s", 0.12, 0.18, step=0.005),
        "shield": Given(32, "K", 28, 36, step=1),
        "black_area": Given(50, "cm**2", 40, 55, step=1),
        "area": Given(25, "mm**2", 18, 36, step=1),
    },
    unit="cm",
    sensible=(12, 110),
    solution="""
    Stated this way around, the problem needs no iteration. Equations 15.1 and 15.2 give the heat at the foot of
    each stretch, and equation 14.1 gives each one's length. The whole neck is <<answer>> long, and the lower
    stretch tells the workshop where to put the clamp.
    """,
    slips={
        "That is the neck below the clamp. Add the part above it.": lambda v: 100 * v.area * _lower_stretch(v),
        "That is the neck above the clamp. Add the part below it.": lambda v: (
            v.answer - 100 * v.area * _lower_stretch(v)
        ),
    },
)
def neck_to_order(flow: float, shield: float, black_area: float, area: float) -> float:
    from cryo_helpers.heat.radiation import radiation_heat
    from cryo_helpers.vapor_cooling.necks import length_over_area

    lengths = []
    for cold, warm in ((4.2, shield), (shield, 77.3)):
        radiated = radiation_heat(black_area, factor=1, cold=cold, warm=warm)
        heat = flow * (20_600 + 5230 * (cold - 4.2)) - radiated
        wall = dict(conductivity=0.118 * (cold - 2), slope=0.118, difference=warm - cold)
        lengths.append(100 * area * length_over_area(heat, flow=flow, specific_heat=5230, **wall))
    print(f"{lengths[0]:.1f} cm below the clamp, {lengths[1]:.1f} cm above it")
    return sum(lengths)


def _lower_stretch(given: Any) -> float:
    """L/A below the clamp in exercise 15.5, for its slips."""
    heat = given.flow * 20_600 - radiation.radiation_heat(given.black_area, factor=1, cold=4.2, warm=given.shield)
    return necks.linear_neck(math.log(heat), given.flow * 5230, 0.118 * 2.2, 0.118, given.shield - 4.2)
