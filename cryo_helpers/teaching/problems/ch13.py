"""Exercises of chapter 13, a real neck."""

import math
from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["hidden_in_the_remainder", "fin", "close_the_budget", "between_the_bounds", "shortest_neck"]


@written(
    "13.1",
    "What a remainder can hide",
    kind="concept",
    statement="""
    Shaari's recirculation is whatever equation 13.4 leaves over. Name a heat path that the equation omits,
    and that would therefore be counted as recirculation. Bound its size, for his bore of 53 mm. Could it
    explain why the remainder *grows* with the flow?
    """,
    solution="""
    Radiation down the bore ([chapter 5](05-radiation-and-shields.ipynb)) is one.
    His radiation term is for the *outside* of the neck, across the vacuum.
    If the top is a black opening at 300 K, a tube with mirror walls would funnel all of its emission to the
    liquid, and a tube with black walls would let only a few percent pass directly. So this path could be
    anything from a small part of the remainder to the whole of it. But nitrogen is transparent, and more flow
    cannot brighten the opening. The *growth* of the remainder needs something that moves with the vapor,
    or an error in the other terms that grows with the heater's power.
    """,
)
def hidden_in_the_remainder() -> None:
    from math import pi, sqrt

    from cryo_helpers.heat.radiation import radiation_heat

    radius, length = 0.0264, 0.13
    funneled = radiation_heat(pi * radius**2, factor=1, cold=77.4, warm=300)
    spread = 2 + (length / radius) ** 2
    view = (spread - sqrt(spread**2 - 4)) / 2  # between two equal, facing discs
    print(f"Mirror walls {funneled:.1f} W, straight through {view * funneled:.2f} W")


@written(
    "13.2",
    "The neck as a fin",
    kind="derivation",
    statement=r"""
    At a very high flow the vapor stays at $T_c$ all the way up. Solve the wall's balance for that case, with
    a constant conductivity, and recover equation 13.11. Then show that for a thin wall the result does not
    depend on the neck's diameter.
    """,
    solution=r"""
    With $T_v = T_c$, the wall's half of equation 13.5 becomes $d^2\tau/d\hat x^2 = \lambda_1^2\,\tau$, where
    $\lambda_1^2 = \Lambda N_\mathrm{tu}$. This is the equation of a cooling fin. The solution that vanishes
    at the cold end is a hyperbolic sine, and its slope there, over the plain bar's, is the share that gets
    through. For a thin wall $A = \pi D \delta$, so $\lambda_1^2 = h_\mathrm{conv} L^2/(k\,\delta)$. A wider
    neck gains metal and wetted surface in the same proportion.
    """,
)
def fin() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Qdot_0, Qdot_c, lambda_1, x_hat

    rise = sp.Function("rise")
    balance = sp.Eq(rise(x_hat).diff(x_hat, 2), lambda_1**2 * rise(x_hat))
    profile = sp.dsolve(balance, ics={rise(0): 0, rise(1): 1}).rhs
    slope = profile.diff(x_hat).subs(x_hat, 0)
    return sp.Eq(Qdot_c / Qdot_0, 1 / sp.simplify(sp.expand(1 / sp.together(slope))))


@numeric(
    "13.3",
    "Close the budget",
    statement="""
    A nitrogen dewar vents <<flow>> while a heater in the liquid runs at <<heater>>. Thermocouples show that
    the wall of the neck brings in <<wall>>. The insulation and radiation add 0.3 W between them. How much
    heat is unaccounted for? The latent heat is 199.2 kJ/kg. Neglect the vapor that stays in the vessel.
    """,
    inputs={
        "flow": Given(15.0, "mg/s", 14.5, 17, step=0.1),
        "heater": Given(1.3, "W", 1.1, 1.5, step=0.05),
        "wall": Given(0.55, "W", 0.45, 0.6, step=0.01),
    },
    unit="W",
    sensible=(0.3, 1.7),
    solution="""
    The flow times the latent heat is the total, and equation 13.4 takes the known parts away. Notice how
    fragile the result is. The total is several times the remainder, <<answer>>, so each percent of error in
    the flow meter becomes several percent in the answer.
    """,
    slips={
        "The wall's heat is still in there. That is the slip in the heading of Shaari's table.": lambda v: (
            v.answer + v.wall
        ),
        "The heater's power is still in there.": lambda v: v.answer + v.heater,
        "The insulation and the radiation are still in there.": lambda v: v.answer + 0.3,
    },
)
def close_the_budget(flow: float, heater: float, wall: float) -> float:
    from cryo_helpers import fluid

    total = flow * fluid("nitrogen").latent_heat
    print(f"Total {total:.3f} W")
    return total - heater - wall - 0.3


@numeric(
    "13.4",
    "Between the bounds",
    statement="""
    A neck <<length>> long, with a bore of <<bore>>, would conduct <<uncooled>> as a plain bar over a span
    of 223 K. Nitrogen vapor, with a specific heat of 1,040 J/(kg·K), leaves through it at <<flow>>. The
    heat-transfer coefficient is <<coefficient>>. Use equation 13.9 to find the heat at the cold end.
    """,
    inputs={
        "length": Given(15, "cm", 12, 18, step=1),
        "bore": Given(50, "mm", 40, 60, step=2),
        "uncooled": Given(1.3, "W", 1.0, 1.6, step=0.1),
        "flow": Given(12, "mg/s", 10, 16, step=0.5),
        "coefficient": Given(4, "W/(m**2*K)", 3, 6, step=0.5),
    },
    unit="W",
    sensible=(0.05, 1.2),
    solution=r"""
    Find $\Lambda = \dot m c_p \Delta T/\dot Q_0$ and $N_\mathrm{tu}$. Equation 13.7 gives $\lambda_1$, and
    $\lambda_2$ is larger by $N_\mathrm{tu}$. The answer, <<answer>>, lies between the two bounds, as it must.
    """,
    slips={
        "That is the result for perfect exchange.": lambda v: v.solve(coefficient=1e7),
        "It looks as if the bore was used as a radius.": lambda v: v.solve(bore=2 * v.bore),
    },
)
def between_the_bounds(length: float, bore: float, uncooled: float, flow: float, coefficient: float) -> float:
    from math import exp, pi, sqrt

    cooling = flow * 1040 * 223 / uncooled
    units = coefficient * pi * bore * length / (flow * 1040)
    grow = (sqrt(units**2 + 4 * cooling * units) - units) / 2
    fade = grow + units
    print(f"Cooling number {cooling:.2f}, transfer units {units:.2f}")
    print(f"Rates {grow:.2f} and {fade:.2f}")
    below = fade / grow * (exp(grow) - 1) + grow / fade * (1 - exp(-fade))
    print(f"Perfect exchange would give {uncooled * cooling / (exp(cooling) - 1):.3f} W")
    return uncooled * (grow + fade) / below


@numeric(
    "13.5",
    "The shortest neck",
    kind="design",
    statement="""
    A steel neck for a nitrogen freezer has a wall of <<wall>> and a mean conductivity of 12 W/(m·K). The
    vapor must catch all but <<share>> of the heat that it would conduct as a plain bar. Take a coefficient of
    <<coefficient>>. Below what length is that impossible, however much vapor flows?
    """,
    inputs={
        "wall": Given(0.5, "mm", 0.3, 0.9, step=0.05),
        "share": Given(5, "%", 2, 10, step=1),
        "coefficient": Given(5, "W/(m**2*K)", 3, 10, step=0.5),
    },
    unit="cm",
    sensible=(5, 45),
    solution=r"""
    The best that any flow can do is equation 13.11. Solve it for $\lambda_1$, and then
    $L = \lambda_1 \sqrt{k\,\delta/h_\mathrm{conv}}$. The result, <<answer>>, is a necessary length and not a
    sufficient one: at a real flow the vapor warms, and the neck must be longer. The diameter never entered.
    """,
    slips={
        "That uses a plain exponential for the share. Equation 13.11 has λ/sinh λ.": lambda v: (
            -100 * math.log(v.share) * math.sqrt(12 * v.wall / v.coefficient)
        ),
        "That cools both faces of the wall. The outside is in vacuum.": lambda v: v.solve(
            coefficient=2 * v.coefficient
        ),
    },
)
def shortest_neck(wall: float, share: float, coefficient: float) -> float:
    from math import sinh, sqrt

    from scipy.optimize import brentq

    rate = brentq(lambda rate: rate / sinh(rate) - share, 0.1, 30)
    print(f"The rate must reach {rate:.2f}")
    return 100 * rate * sqrt(12 * wall / coefficient)
