"""Exercises of chapter 24, cool-down."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["forgotten_liter", "where_is_the_front", "warm_tank", "impatient_student", "liquid_on_demand"]


@written(
    "24.1",
    "The forgotten liter",
    kind="concept",
    statement="""
    After precooling, one liter of liquid nitrogen is left in the bottom of a helium dewar. It weighs less
    than a kilogram, against the magnet's 100 kg. Why does it matter? How could you tell, before starting
    the helium transfer, that some is left?
    """,
    solution="""
    Near 77 K liquid nitrogen has ten times the specific heat of steel. Merely cooling the liter to its
    freezing point takes as much heat as cooling about 4 kg of steel all the way to 4 K. Then it must be frozen,
    and the ice cooled, which takes more again. Worse, the puddle lies under the transfer tube, where
    it can freeze into a plug. A thermometer at the lowest point gives it away: it stays at 77 K for as long
    as any liquid is left, and creeps upward once the bottom is dry.
    """,
)
def forgotten_liter() -> None:
    from cryo_helpers import fluid, solid
    from cryo_helpers.properties.states import fluid_property

    cold, warm = fluid_property("nitrogen", "enthalpy", temperature=[63.2, 77.35], quality=0)
    heat = 0.001 * fluid("nitrogen").liquid_density * (warm - cold)
    steel = heat / solid("304").enthalpy_change(4.2, 77.35)
    print(f"Down to its freezing point: {heat / 1000:.0f} kJ, the same as {steel:.1f} kg of steel")


@written(
    "24.2",
    "Where is the front?",
    kind="derivation",
    statement=r"""
    From equation 24.4 and the energy balance at the front, find the fraction of $t_\mathrm{cool}$ that has
    passed when a length $L_\mathrm{warm}$ is still warm. How much of the time goes on the first half of the
    line? What would a vent valve at the midpoint, open until the front reaches it, do to the whole time?
    """,
    solution=r"""
    Integrate the time per meter from $L_\mathrm{warm}$ to $L$ instead of from 0. The first half takes 65 % of
    the time, because its gas has the whole second half to get through. With a vent at the midpoint, each
    half cools as a line of length $L/2$, in $2^{-3/2}$ of the time. The two together take 71 % of the
    original. Long lines are given vents along their length for this reason.
    """,
)
def where_is_the_front() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import L, L_warm, t, t_cool, x

    per_meter = sp.sqrt(x / L)  # apart from constants; here x is counted from the outlet
    passed = sp.expand(sp.integrate(per_meter, (x, L_warm, L)) / sp.integrate(per_meter, (x, 0, L)))
    print(f"First half {float(passed.subs(L_warm, L / 2)):.2f}; with a vent {2 * 0.5**1.5:.2f}")
    return sp.Eq(t / t_cool, passed)


@numeric(
    "24.3",
    "Filling a warm tank",
    statement="""
    The inner vessel of a nitrogen tank is <<mass>> of 6061 aluminum, at <<start>>. It is filled quickly, so
    that the vapor leaves at the boiling point. What volume of liquid boils away in cooling it?
    """,
    inputs={"mass": Given(150, "kg", 60, 400, step=10), "start": Given(20, "°C", 10, 25, step=1)},
    unit="L",
    sensible=(40, 500),
    solution=r"""
    Cold vapor at the vent means the upper bound, $m\,\Delta h_s/h_{fg}$. The answer, <<answer>>, is about a
    liter for each kilogram of aluminum, which is a rule worth keeping. It is also why a tank that is in use is
    never allowed to run dry.
    """,
    slips={
        "That is the mass in kilograms. The question asks for liters.": lambda v: v.answer * 0.8061,
        "That uses the specific heat at room temperature all the way down. Integrate it.": lambda v: (
            v.mass * 945 * (v.start - 77.35) / 199_176 / 0.8061
        ),
    },
)
def warm_tank(mass: float, start: float) -> float:
    from cryo_helpers import fluid, solid

    nitrogen = fluid("nitrogen")
    heat = mass * solid("6061").enthalpy_change(nitrogen.boiling_point, start)
    print(f"Heat to remove {heat / 1e6:.1f} MJ")
    return 1000 * heat / nitrogen.latent_heat / nitrogen.liquid_density


@numeric(
    "24.4",
    "An impatient student",
    statement="""
    A cryostat holds <<mass>> of copper. Its nitrogen precool is cut short at <<start>>, and the rest is done
    with helium, as carefully as can be. How much more liquid helium does this take than starting from 77.4 K?
    Sum equation 24.3 in a few steps from the property tables, or use `cooldown_liquid`.
    """,
    inputs={"mass": Given(60, "kg", 20, 120, step=5), "start": Given(140, "K", 110, 200, step=5)},
    unit="L",
    sensible=(1, 70),
    solution=r"""
    The two cool-downs are alike below 77.4 K, so the extra is the lower bound of equation 24.3 taken from the
    starting temperature to 77.4 K only. It comes to <<answer>>. With a careless transfer the same impatience
    would cost more than twenty times as much.
    """,
    slips={
        "That is the whole cool-down. Subtract what it takes from 77.4 K.": lambda v: v.answer + 0.152 * v.mass,
        "That is the mass in kilograms. The question asks for liters.": lambda v: v.answer * 0.12467,
    },
)
def impatient_student(mass: float, start: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.transfer.cooldown import cooldown_liquid

    extra = cooldown_liquid("helium", "copper", mass=mass, warm=start, cold=77.4)
    print(f"Least {extra.least:.2f} kg, most {extra.most:.1f} kg")
    return 1000 * extra.least / fluid("helium").liquid_density


@numeric(
    "24.5",
    "Liquid on demand",
    kind="design",
    statement="""
    A 304 steel line (8,000 kg/m³) is <<length>> long, with a bore of <<bore>> and a wall of 1 mm. It starts at
    300 K and vents to the atmosphere. The tank holds nitrogen saturated at 1 atm, and can be pressurized. What
    absolute pressure brings liquid to the end in <<time>>?
    """,
    inputs={
        "length": Given(80, "m", 60, 100, step=5),
        "bore": Given(15, "mm", 12, 18, step=1),
        "time": Given(4, "min", 3, 5, step=0.5),
    },
    unit="bar",
    sensible=(1.2, 10),
    solution=r"""
    By equations 24.4 and 24.5 the time goes nearly as $1/\sqrt{p_\mathrm{in}^2 - p_\mathrm{out}^2}$. So guess a
    pressure, compute the time, and rescale; a few rounds settle on <<answer>>. The NBS runs show that the
    model can be a quarter short, so a promise to a user needs that much margin.
    """,
    slips={
        "That is the gauge pressure. The question asks for the absolute one.": lambda v: v.answer - 1.01325,
        "It looks as if the bore was used as a radius.": lambda v: v.solve(bore=2 * v.bore),
    },
)
def liquid_on_demand(length: float, bore: float, time: float) -> float:
    from cryo_helpers.heat.conduction import tube_area
    from cryo_helpers.transfer.cooldown import cooldown_time

    line = {"length": length, "bore": bore, "mass": 8000 * length * tube_area(bore + 0.002, 0.001)}
    pressure, outlet = 3e5, 101_325
    for _ in range(4):
        too_slow = cooldown_time("nitrogen", "304", pressure=pressure, **line) / time
        # The power would be 2 if the friction factor were constant.
        pressure = (outlet**2 + (pressure**2 - outlet**2) * too_slow**1.8) ** 0.5
    return pressure / 1e5
