"""Exercises of chapter 14, the knee."""

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["polish", "sharp_knee", "reading_the_chart", "transfer_tube", "wide_sample"]


@written(
    "14.1",
    "The polish that did not pay",
    kind="concept",
    statement="""
    A helium flask sits just at its knee. Its surfaces are then polished until its black-body area is a
    quarter of what it was. Does the loss fall to a quarter? What else must be changed?
    """,
    solution="""
    It falls by less than a fifth. A quarter of the black-body area means four times the stoutness, which carries the
    flask far up the steep part of figure 14.2. The radiation had been boiling the vapor that protected the
    neck. Now the neck has to boil that vapor itself. To collect the gain, make the neck four times as slender
    as well.
    """,
)
def polish() -> None:
    from cryo_helpers.vapor_cooling.flask import flask_loss, knee

    length = 1e-4 * knee("helium", "304", black_area=0.004, warm=77.3)
    cases = {"Before": (1, 0.004), "Polished": (1, 0.001), "And a longer neck": (4, 0.001)}
    for name, (times, black_area) in cases.items():
        neck = dict(length=times * length, area=1e-4)
        loss = flask_loss("helium", "304", black_area=black_area, warm=77.3, **neck)
        print(f"{name}: {1000 * loss.heat:.1f} mW")


@written(
    "14.2",
    "A perfectly sharp knee",
    kind="derivation",
    statement=r"""
    Let the conductivity vanish at the cold end, $k_c = 0$. Show from equation 14.2 that the neck's heat then
    reaches exactly zero at a *finite* length, and find the stoutness there. Why is the real knee rounded?
    The report's constants are $h_G$ = 20.6 kJ/kg, $c_p$ = 5.23 kJ/(kg·K) and $b$ = 0.118 W/(m·K²), from 4.2 to
    77.3 K.
    """,
    solution=r"""
    With $k_c = 0$, $\theta_n$ goes to zero along with the heat, and so does its product with the logarithm.
    That leaves $Z_n = \Delta T$, and equations 14.4 and 14.6 give the stoutness,
    $\chi_n = \sigma c_p (T_h^4 - T_c^4)/(b\,h_G\,\Delta T)$. With the report's constants it is
    15×10⁻⁴ in⁻¹, not far from the real knee. Real steel keeps a little conductivity at 4 K, so the logarithm
    survives, and the heat fades exponentially instead of stopping.
    """,
)
def sharp_knee() -> None:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Delta_T, T_c, T_h, b, c_p, h_G, sigma

    small = sp.Symbol("small", positive=True)  # the neck's heat over the flow's heat capacity
    length = sp.limit(Delta_T - small * sp.log(1 + Delta_T / small), small, 0)
    stoutness = sigma * (T_h**4 - T_c**4) / h_G * c_p / (b * length)
    report = {sigma: 5.67e-8, T_h: 77.3, T_c: 4.2, Delta_T: 73.1}
    report |= {h_G: 20_600, c_p: 5230, b: 0.118}
    assert length == Delta_T
    print(f"Stoutness {0.0254 * float(stoutness.subs(report)):.4f} per inch")


@numeric(
    "14.3",
    "Reading the chart",
    statement="""
    A spherical helium flask is <<diameter>> across. It and the nitrogen shield close around it both have an
    emissivity of <<emissivity>>. Its neck is well on the flat, where figure 14.2 gives 0.044 L/(day·in²).
    What is its loss?
    """,
    inputs={
        "diameter": Given(40, "cm", 30, 70, step=2),
        "emissivity": Given(0.02, "", 0.012, 0.04, step=0.002),
    },
    unit="L/day",
    sensible=(0.1, 2.5),
    solution=r"""
    For a thin gap the emissivity factor is $\varepsilon/(2 - \varepsilon)$, about half of the emissivity. The
    black-body area is that factor times the sphere's area, and the chart wants it in square inches. The loss
    is <<answer>>, and no detail of the neck was needed.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: 4 * v.answer,
        "That uses the emissivity as the emissivity factor. Both surfaces reflect.": lambda v: (
            v.answer * (2 - v.emissivity)
        ),
        "That has the black-body area in square centimeters. The chart wants square inches.": lambda v: (
            v.answer * 2.54**2
        ),
    },
)
def reading_the_chart(diameter: float, emissivity: float) -> float:
    import math

    from cryo_helpers.heat.radiation import emissivity_factor

    black_area = emissivity_factor(emissivity, emissivity) * math.pi * (diameter / 0.0254) ** 2
    print(f"Black-body area {black_area:.2f} in²")
    return 0.044 * black_area


@numeric(
    "14.4",
    "A transfer tube left in",
    statement="""
    A helium flask inside a shield at 77.3 K has a black-body area of <<black_area>>. Its 304 steel neck is
    <<length>> long, with a metal section of <<neck>>. A steel transfer tube with a section of <<tube>> is
    left standing in the neck, and is also at 77.3 K at the top. Use `flask_loss` to find the heat that reaches
    the liquid.
    """,
    inputs={
        "black_area": Given(30, "cm**2", 20, 35, step=1),
        "length": Given(25, "cm", 20, 26, step=1),
        "neck": Given(32, "mm**2", 30, 40, step=1),
        "tube": Given(25, "mm**2", 20, 35, step=1),
    },
    unit="mW",
    sensible=(5, 14),
    solution="""
    The tube and the neck are the same steel, between the same temperatures, in the same stream of vapor. So
    their sections add. The result is <<answer>>. Compare the flask without the tube: a neck that is ample on
    its own can be too short for a dewar that is stored with its transfer tube in place.
    """,
    slips={
        "That leaves out the transfer tube.": lambda v: v.solve(tube=0),
        "That adds the tube as a plain bar. The vapor cools it too.": lambda v: (
            v.solve(tube=0) + 1000 * 328 * v.tube / v.length
        ),
    },
)
def transfer_tube(black_area: float, length: float, neck: float, tube: float) -> float:
    from cryo_helpers.vapor_cooling.flask import flask_loss

    flask = dict(length=length, black_area=black_area, warm=77.3)
    without, with_tube = flask_loss("helium", "304", area=[neck, neck + tube], **flask).heat
    print(f"Without the tube {1000 * without:.2f} mW")
    return 1000 * with_tube


@numeric(
    "14.5",
    "A neck for a wide sample",
    kind="design",
    statement="""
    A helium cryostat needs a 304 steel neck <<diameter>> in outside diameter, with a wall of <<wall>>. The
    flask has a black-body area of <<black_area>>, and its shield is at 77.3 K. Supports across the vacuum
    bring in another <<supports>>. How long must the neck be, from the flask to the shield, to add only 1 % to
    the loss? Use real properties.
    """,
    inputs={
        "diameter": Given(60, "mm", 40, 90, step=5),
        "wall": Given(0.4, "mm", 0.3, 0.6, step=0.05),
        "black_area": Given(40, "cm**2", 30, 70, step=5),
        "supports": Given(5, "mW", 3, 9, step=0.5),
    },
    unit="cm",
    sensible=(4, 90),
    solution=r"""
    Turn the supports into the black-body area that would radiate the same heat, and add it to the flask's.
    Then `knee` gives $L/A$ (or equation 14.8 does, slightly rounded up),
    and the metal's section turns that into a length of <<answer>>. The supports
    *shorten* the neck that is needed, since they boil vapor that cools it. They do not, of course, lower the
    loss.
    """,
    slips={
        "That leaves out the supports, whose vapor also cools the neck.": lambda v: v.solve(supports=0),
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
    },
)
def wide_sample(diameter: float, wall: float, black_area: float, supports: float) -> float:
    from cryo_helpers.heat.conduction import tube_area
    from cryo_helpers.heat.radiation import radiation_heat
    from cryo_helpers.vapor_cooling.flask import knee

    total = black_area + supports / radiation_heat(1.0, factor=1, cold=4.2, warm=77.3)
    print(f"Black-body area with the supports {1e4 * total:.1f} cm²")
    slenderness = knee("helium", "304", black_area=total, warm=77.3)
    return 100 * slenderness * tube_area(diameter, wall)
