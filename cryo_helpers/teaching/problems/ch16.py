"""Exercises of chapter 16, more shields and para-ortho cooling."""

from typing import Any

from cryo_helpers.properties import spin
from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["something_for_nothing", "approach", "two_shields", "cartridge", "specification"]


@written(
    "16.1",
    "Something for nothing?",
    kind="concept",
    statement="""
    A catalyst on the shield absorbs heat with no power supplied. Where did that refrigeration come from, and
    who paid for it? Why can a catalyst in the *liquid* not do the same?
    """,
    solution="""
    The liquefier paid. It had to remove the heat of conversion at low temperature when it turned normal
    hydrogen into para, and the shield recovers part of that. A catalyst only speeds the approach to
    equilibrium. Stored liquid is already there, so nothing happens until the gas is warmer.
    """,
)
def something_for_nothing() -> None:
    from cryo_helpers.properties.spin import conversion_cooling, conversion_heat

    print(f"Removed by the liquefier: about {0.75 * conversion_heat(20.3) / 1e3:.0f} kJ/kg")
    print(f"Recovered on a shield at 100 K: {conversion_cooling(100) / 1e3:.0f} kJ/kg")


@written(
    "16.2",
    "How fast is the limit reached?",
    kind="derivation",
    statement=r"""
    Expand equation 16.5 for many shields. By what fraction does the loss with $N$ shields exceed the limit?
    About how many would bring helium, with $\pi_1 \approx 65$, within 10 % of it?
    """,
    solution=r"""
    Expand in $1/(N+1)$ and divide by equation 16.6. The excess falls only as $1/(N+1)$, and is proportional to
    $\ln(1 + \pi_1)$. Helium would need some twenty shields. The limit is a yardstick, not a target.
    """,
)
def approach() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import N, pi_1

    step = sp.Symbol("step", positive=True)  # 1/(N + 1)
    over_limit = ((1 + pi_1) ** step - 1) / (step * sp.log(1 + pi_1))
    excess = sp.series(over_limit, step, 0, 2).removeO() - 1
    print(f"Shields for 10 %: {1 / sp.solve(excess.subs(pi_1, 65) - 0.1, step)[0] - 1:.0f}")
    return sp.Eq(sp.Symbol(r"\text{excess}"), excess.subs(step, 1 / (N + 1)))


@numeric(
    "16.3",
    "Two shields by hand",
    statement="""
    A helium vessel at 1 atm has an insulation of constant conductivity and an outer wall at 300 K. Its two
    vapor-cooled shields read <<inner>> and <<outer>>. What percentage of the unshielded heat reaches the liquid?
    """,
    inputs={"inner": Given(20, "K", 12, 30, step=1), "outer": Given(90, "K", 60, 150, step=5)},
    unit="%",
    sensible=(6, 30),
    solution="""
    With a constant conductivity, each layer's integral is proportional to its temperature drop. Weight each by
    the discount factor of the surface on its *cold* side, which is 1 for the innermost layer, as equation 16.2
    says. Count only the vented vapor.
    """,
    slips={
        "The innermost layer is missing. It is paid in full.": lambda v: v.answer - 100 * (v.inner - 4.22) / 295.78,
        "That is the fraction. The question asks for a percentage.": lambda v: v.answer / 100,
    },
)
def two_shields(inner: float, outer: float) -> float:
    import numpy as np

    from cryo_helpers import fluid
    from cryo_helpers.vapor_cooling.shields import discount

    faces = np.array([fluid("helium").boiling_point, inner, outer, 300])
    discounts = discount("helium", faces[:-1])
    print("Discount factors:", ", ".join(f"{w:.3f}" for w in discounts))
    return 100 * float(discounts @ np.diff(faces)) / (300 - faces[0])


@numeric(
    "16.4",
    "A catalyst cartridge",
    statement="""
    Parahydrogen vapor at <<flow>> passes through a catalyst on a shield at <<shield>>, and reaches equilibrium.
    How much heat does the conversion alone absorb?
    """,
    inputs={"flow": Given(12, "mg/s", 5, 30, step=1), "shield": Given(90, "K", 80, 120, step=5)},
    unit="W",
    sensible=(1, 15),
    solution="""
    Multiply the flow by the fraction that converts (equation 16.7) and by the heat of conversion *at the
    shield's temperature* (equation 16.8). That heat is less than 704 kJ/kg, because some of the para
    molecules are already in $J = 2$.
    """,
    slips={
        "That converts all of the gas. Only part of it is ortho at equilibrium.": lambda v: v.flow * 704e3,
        "That uses the cold 704 kJ/kg. The heat of conversion is less at the shield's temperature.": lambda v: (
            v.answer * spin.conversion_heat(20.27) / spin.conversion_heat(v.shield)
        ),
    },
)
def cartridge(flow: float, shield: float) -> float:
    from cryo_helpers.properties.spin import conversion_heat, para_fraction

    converted, heat = para_fraction(20.27) - para_fraction(shield), conversion_heat(shield)
    print(f"{100 * converted:.1f} % converts, at {heat / 1e3:.0f} kJ/kg")
    return flow * converted * heat


@numeric(
    "16.5",
    "Writing the specification",
    kind="design",
    statement="""
    You are ordering liquid hydrogen for a tank whose heat leak is small. Conversion in the fresh liquid must
    add no more than <<loss>> to its boil-off. With a rate constant of <<rate>>, what is the largest ortho
    percentage that you can accept?
    """,
    inputs={"loss": Given(0.1, "%/day", 0.03, 0.3, step=0.01), "rate": Given(0.0114, "1/h", 0.011, 0.013, step=0.0002)},
    unit="%",
    sensible=(2, 10),
    solution=r"""
    The loss is fastest at the start, when it is $B = (h_{po}/h_{fg})\,K_{op}\,y_\mathrm{start}^2$. Solve for
    the fraction. Because of the square, the last few percent of ortho are nearly harmless, and a liquefier
    need not chase them.
    """,
    slips={
        "That takes the rate as proportional to the ortho fraction. It goes as its square.": lambda v: (
            v.answer**2 / 100
        ),
        "The rate constant is per hour, and the loss per day.": lambda v: v.answer * 24**0.5,
    },
)
def specification(loss: float, rate: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.properties.spin import conversion_heat

    boiled_per_converted = conversion_heat(20.27) / fluid("hydrogen").latent_heat
    return 100 * (loss / (boiled_per_converted * rate)) ** 0.5
