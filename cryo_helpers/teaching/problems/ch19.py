"""Exercises of chapter 19, the whole heat budget."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["shipped_shut", "sum_rule", "by_hand", "price_of_a_probe", "enough_layers", "two_streams"]


@written(
    "19.1",
    "Shipped with the vent shut",
    kind="concept",
    statement="""
    Two helium dewars have the same blanket and the same neck. One also has a shield tied to its neck, and
    loses many times less in the laboratory. Both are shipped with their vents shut. Which reaches its relief
    pressure first, once the shield has settled to its new temperature?
    """,
    solution="""
    They get there at almost the same time. A shield does not insulate; it only hands heat to the vapor. With
    no vapor it floats to the temperature that its place in the wall would have had anyway, and both dewars
    take the whole uncooled heat. In practice the shielded one lasts longer, because its cold metal is
    slow to warm, and a steady model cannot see that. Its owner would still do better to let it vent.
    """,
)
def shipped_shut() -> None:
    from cryo_helpers.heat import Sphere
    from cryo_helpers.vessel import Multilayer, Neck, VaporShield, Vessel

    neck, blanket = Neck("304", length=0.4, area=6e-5), Multilayer(30, degradation=3)
    for name, shields in (("plain", []), ("shielded", [VaporShield(on_neck=0.4)])):
        dewar = Vessel("helium", Sphere.holding(0.1), wall=[blanket, *shields, blanket], neck=neck)
        print(f"{name:8} {dewar.budget().heat:.2f} W open, {dewar.closed_heat():.2f} W shut")


@written(
    "19.2",
    "Sensitivities that add to one",
    kind="derivation",
    statement=r"""
    Use equation 19.3 to show that the sensitivities of $\dot Q_c$ to $U_1$, $U_2$ and $\dot Q_x$ add up to
    exactly 1. Argue that the same must hold for any vessel, and check it against figure 19.5.
    """,
    solution=r"""
    Multiply $U_1$, $U_2$, $\dot Q_x$ and $\dot Q_c$ by one factor $s$. Both sides of equation 19.3 grow by
    $s^2$, so it still holds: 1 % more of all three inputs gives 1 % more heat. The general argument needs no
    algebra. Two identical vessels side by side have every path doubled, twice the vent flow and the same
    temperatures. So the sensitivities to the *sizes* of all paths add to 1, and they are the fair way to
    share out the blame. In figure 19.5 those are the degradation, the neck's wall, the emissivity, the load
    and the gas pressure, and their five bars do add up to 1.
    """,
)
def sum_rule() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import U_1, U_2, Delta_T, Qdot_c, Qdot_x, c_p, f_v, h_fg

    balance = (Qdot_c - Qdot_x) * (U_1 + U_2 + f_v * c_p * Qdot_c / h_fg) - U_1 * U_2 * Delta_T
    total = -sum(z * balance.diff(z) for z in (U_1, U_2, Qdot_x)) / (Qdot_c * balance.diff(Qdot_c))
    (span,) = sp.solve(balance, Delta_T)
    return sp.Eq(sp.Symbol(r"\sum E_z"), sp.cancel(total.subs(Delta_T, span)))


@numeric(
    "19.3",
    "A budget by hand",
    statement="""
    A spherical nitrogen tank <<diameter>> across is wrapped in <<thickness>> of evacuated perlite, with a mean
    conductivity of 1.0 mW/(m·K). It hangs from six rods of 316 steel, each <<length>> long with a section
    of 1.5 cm². The room is at 300 K. What percentage of a full tank evaporates in a day?
    """,
    inputs={
        "diameter": Given(2.0, "m", 1.5, 3.0, step=0.1),
        "thickness": Given(25, "cm", 15, 35, step=1),
        "length": Given(60, "cm", 40, 80, step=5),
    },
    unit="%/day",
    sensible=(0.05, 1),
    solution=r"""
    Nothing here is cooled by vapor, so the paths do not interact and you may simply add them: the shell of
    [chapter 4](04-size-and-shape.ipynb), and six plain bars. The result is <<answer>>. `Vessel` does the same sum.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That counts only one of the six rods.": lambda v: v.solve(length=6 * v.length),
    },
)
def by_hand(diameter: float, thickness: float, length: float) -> float:
    from math import pi

    from cryo_helpers import fluid, solid

    nitrogen, inner, outer = fluid("nitrogen"), diameter / 2, diameter / 2 + thickness
    powder = 4 * pi * inner * outer / thickness * 1e-3 * (300 - nitrogen.boiling_point)
    integral = solid("316").conductivity_integral(nitrogen.boiling_point, 300)
    rods = 6 * 1.5e-4 / length * integral
    full = 4 / 3 * pi * inner**3 * nitrogen.liquid_density
    print(f"Powder {powder:.1f} W, rods {rods:.1f} W, and {full:.0f} kg in a full tank")
    return 100 * (powder + rods) / nitrogen.latent_heat * 86_400 / full


@numeric(
    "19.4",
    "The price of a probe",
    statement=r"""
    A helium vessel has one shield, with a conductance of <<inner>> inside it and <<outer>> outside it. The
    room is 296 K warmer than the liquid. A probe puts <<load>> straight into the liquid. By how much does it
    raise the heat that boils helium? Use equation 19.3, with $c_p$ = 5,200 J/(kg·K), $h_{fg}$ = 20,600 J/kg
    and $f_v$ = 0.864.
    """,
    inputs={
        "inner": Given(2.0, "mW/K", 1.5, 3.0, step=0.1),
        "outer": Given(1.0, "mW/K", 0.8, 1.4, step=0.1),
        "load": Given(20, "mW", 10, 30, step=1),
    },
    unit="mW",
    sensible=(3, 25),
    solution=r"""
    Solve the quadratic with and without the probe, and subtract. The rise, <<answer>>, is well under
    the probe's own heat. The rest is won back at the shield, which the extra vapor has made colder.
    Equation 19.5 gives nearly the same from the gain halfway between the two states.
    """,
    slips={
        "That is the probe's own heat. The extra vapor wins some of it back.": lambda v: 1000 * v.load,
        "That is the part that the vapor wins back. The question asks for the rest.": lambda v: (
            1000 * v.load - v.answer
        ),
    },
)
def price_of_a_probe(inner: float, outer: float, load: float) -> float:
    import numpy as np

    cooling = 0.864 * 5200 / 20_600  # W/K of vapor cooling for each watt that boils liquid

    def heat(extra: float) -> float:
        both = inner + outer
        return max(np.roots([cooling, both - cooling * extra, -extra * both - inner * outer * 296]))

    print(f"Without the probe {1000 * heat(0):.1f} mW, with it {1000 * heat(load):.1f} mW")
    return 1000 * (heat(load) - heat(0))


@numeric(
    "19.5",
    "Enough layers",
    kind="design",
    statement="""
    A spherical nitrogen dewar holds <<volume>> and may lose <<loss>>. Its 304 neck is 25 cm long, with a metal
    section of <<area>>, and exchanges heat perfectly. The room is at 300 K. How many layers does its blanket
    need, at 20 to the centimeter and with a degradation of 3? Use the original Lockheed equation in a perfect
    vacuum, with the geometric mean of the blanket's inner and outer areas. Do not round the answer up.
    """,
    inputs={
        "volume": Given(50, "L", 35, 75, step=5),
        "loss": Given(0.6, "L/day", 0.55, 0.8, step=0.05),
        "area": Given(60, "mm**2", 50, 70, step=2),
    },
    unit="",
    sensible=(15, 150),
    solution=r"""
    There is a short cut that needs no search over whole vessels. The allowed loss fixes the vent flow, and
    with the flow known the loop is cut: the neck's heat follows at once, and the blanket may have what is
    left. The answer is <<answer>> layers, which the shop will round up. Designing *to* a loss is often easier than
    predicting one.
    """,
    slips={
        "That gives the blanket all of the allowance. The neck takes a share.": lambda v: v.solve(area=1e-9),
    },
)
def enough_layers(volume: float, loss: float, area: float) -> float:
    from scipy.optimize import brentq

    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.vapor_cooling import neck_heat
    from cryo_helpers.vessel import Multilayer, Vessel

    nitrogen, shape = fluid("nitrogen"), Sphere.holding(volume)
    allowed = loss * nitrogen.liquid_density * nitrogen.latent_heat
    flow = loss * nitrogen.liquid_density * nitrogen.vented_fraction
    neck = neck_heat(nitrogen, "304", length=0.25, area=area, flow=flow)
    print(f"Allowed {allowed:.2f} W, of which the neck takes {neck:.2f} W")

    def excess(layers: float) -> float:  # of 1/heat, which is nearly straight in the layers
        wrapped = Vessel(nitrogen, shape, wall=[Multilayer(layers, degradation=3)])
        return 1 / (allowed - neck) - 1 / wrapped.budget().heat

    return brentq(excess, 5, 300, xtol=1e-3)


@written(
    "19.6",
    "Two streams or one?",
    kind="design",
    statement="""
    A 100 L helium sphere has 30 layers of blanket on each side of one shield (degradation 3), and a 304 neck
    40 cm long with a section of 60 mm². The shield can have a coil of its own, which shares the vent gas with
    the neck, or it can be tied to the neck. Find the best share and the best tie. Which would you build?
    """,
    solution="""
    The tie. It does a little better, since every gram then cools the shield *and* the neck, and goes on to
    warm all the way to room temperature. Gas in the coil leaves at the shield's temperature, with much of its
    cold unused. The tie also needs no coil, no second vent and no valve to hold the share, which is why
    helium dewars are built that way.
    """,
)
def two_streams() -> None:
    from scipy.optimize import minimize_scalar

    from cryo_helpers.heat import Sphere
    from cryo_helpers.vessel import Multilayer, Neck, VaporShield, Vessel

    def loss(share: float = 0.5, tie: float | None = None) -> float:
        blanket = Multilayer(30, degradation=3)
        neck = Neck("304", length=0.4, area=6e-5, share=share)
        wall = [blanket, VaporShield(on_neck=tie), blanket]
        return Vessel("helium", Sphere.holding(0.1), wall=wall, neck=neck).budget().liters_per_day

    coil = minimize_scalar(lambda share: loss(share=share), bounds=(0.01, 0.99))
    tied = minimize_scalar(lambda tie: loss(tie=tie), bounds=(0.01, 0.99))
    print(f"Coil, with {coil.x:.2f} of the flow up the neck: {coil.fun:.1f} L/day")
    print(f"Tied at {tied.x:.2f} of the neck's length:       {tied.fun:.1f} L/day")
