"""Exercises of chapter 1, the dewar and its boil-off."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["which_is_colder", "heat_per_kilogram_vented", "data_sheet", "on_a_scale", "specification", "ullage"]


@written(
    "1.1",
    "Which is colder?",
    kind="concept",
    statement="""
    Liquid nitrogen is poured into an excellent dewar and into a foam cup, and both are left open. An hour
    later, which liquid is colder? What could you do to make either of them colder than it is?
    """,
    solution="""
    Neither. Both are at the boiling point, and the cup merely has less left. A pure liquid's boiling point
    depends on the pressure alone, so the way to cool the liquid is to pump the vapor away. That works
    down to 63 K, where nitrogen freezes.
    """,
)
def which_is_colder() -> None:
    from cryo_helpers import fluid
    from cryo_helpers.units import Q

    for atmospheres in (1, 0.5, 0.125):
        nitrogen = fluid("nitrogen", pressure=Q(atmospheres, "atm"))
        print(f"At {atmospheres} atm, nitrogen boils at {nitrogen.boiling_point:.1f} K")


@written(
    "1.2",
    "The heat for each kilogram vented",
    kind="derivation",
    statement=r"""
    A flow meter on the vent reads $\dot m$. Combine equations 1.1 and 1.2 to find the heat leak from that
    reading. If someone simply multiplies $\dot m$ by $h_{fg}$, is the result too high or too low, and by
    how much for helium?
    """,
    solution=r"""
    Each kilogram that leaves stands for $1/f_v$ kilograms evaporated. So the heat for each kilogram vented
    is $h_{fg}/f_v$, and the simple product is too low. Some reports fold the correction into an
    "effective" latent heat, so look at which one a source is using before you compare with it.
    """,
)
def heat_per_kilogram_vented() -> Any:
    import sympy as sp

    from cryo_helpers import fluid
    from cryo_helpers.teaching.symbols import Qdot_c, h_fg, mdot, rho_l, rho_v

    (heat,) = sp.solve(sp.Eq(mdot, Qdot_c / h_fg * (1 - rho_v / rho_l)), Qdot_c)
    print(f"For helium it is {100 * (1 - fluid('helium').vented_fraction):.0f} % too low.")
    return sp.Eq(Qdot_c, heat)


@numeric(
    "1.3",
    "Reading a data sheet",
    statement="""
    A nitrogen dewar holds <<capacity>> and is rated to lose <<rate>> at 1 atm. What is its heat leak?
    """,
    inputs={
        "capacity": Given(35, "L", 10, 60, step=5),
        "rate": Given(0.8, "%/day", 0.5, 2.0, step=0.1),
    },
    unit="W",
    sensible=(0.05, 3),
    solution="""
    Turn equation 1.4 around. The rate times the capacity is a volume of liquid a day. Multiply by the
    density and the latent heat, and divide by the seconds in a day. The code below is given its inputs in
    SI units, as every solution in this book is.
    """,
    slips={
        "That takes a liter to weigh a kilogram. Use the density of liquid nitrogen.": lambda v: v.answer / 0.80608,
        "That is joules a day. A watt is a joule a second.": lambda v: v.answer * 86_400,
    },
)
def data_sheet(capacity: float, rate: float) -> float:
    from cryo_helpers import fluid

    nitrogen = fluid("nitrogen")
    evaporated = rate * capacity * nitrogen.liquid_density
    print(f"Evaporation {evaporated * 1e6:.2f} mg/s")
    return evaporated * nitrogen.latent_heat


@numeric(
    "1.4",
    "A dewar on a scale",
    statement="""
    An open helium dewar stands on a scale, and grows lighter by <<lost>> in <<time>>. It now holds
    <<left>> of liquid. In how many days will it be dry?
    """,
    inputs={
        "lost": Given(250, "g", 150, 400, step=10),
        "time": Given(48, "h", 36, 72, step=6),
        "left": Given(60, "L", 30, 90, step=5),
    },
    unit="days",
    sensible=(8, 220),
    solution="""
    The scale sees only what is vented. Divide by the vented fraction to get the evaporation, which is what
    lowers the level. On the day that the liquid is gone, the vessel still holds a good deal of helium as
    cold vapor, and the scale does not yet read empty.
    """,
    slips={
        "That takes the lost weight as the evaporation. Some of the vapor stays in the vessel.": lambda v: (
            v.answer / 0.8644
        ),
        "The vented fraction is upside down: more evaporates than leaves.": lambda v: v.answer / 0.8644**2,
    },
)
def on_a_scale(lost: float, time: float, left: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.heat.boiloff import days_to_empty

    helium = fluid("helium")
    heat = lost / time / helium.vented_fraction * helium.latent_heat
    print(f"Heat leak {heat * 1000:.1f} mW")
    return days_to_empty(heat, helium, volume=left)


@numeric(
    "1.5",
    "Writing the specification",
    kind="design",
    statement="""
    A remote station has a liquid-hydrogen tank of <<capacity>>, which is filled to leave 10 % ullage. The
    truck calls every <<interval>>, and <<reserve>> of the tank's capacity must still be liquid when it
    comes. No hydrogen is drawn in that time. What heat leak can you allow the tank's maker?
    """,
    inputs={
        "capacity": Given(4000, "L", 2000, 8000, step=500),
        "interval": Given(30, "days", 20, 60, step=5),
        "reserve": Given(60, "%", 50, 75, step=5),
    },
    unit="W",
    sensible=(1, 70),
    solution="""
    Only the liquid between the filling level and the reserve may boil away. Spread it over the interval,
    and convert it to heat. Every design in this book starts from a number like this <<answer>>, which must
    then be shared among the insulation, the supports and the pipes.
    """,
    slips={
        "That starts from a brim-full tank. Leave the ullage.": lambda v: v.solve(reserve=v.reserve - 0.1),
        "That boils the tank dry. Keep the reserve.": lambda v: v.solve(reserve=0),
    },
)
def specification(capacity: float, interval: float, reserve: float) -> float:
    from cryo_helpers.heat.boiloff import heat_from_loss

    spare = (0.9 - reserve) * capacity
    print(f"{spare * 1000:.0f} L may evaporate")
    return heat_from_loss(spare / interval, "hydrogen")


@written(
    "1.6",
    "What the ullage buys",
    kind="numbers",
    statement="""
    A vessel is filled at 1 atm with 10 % ullage, and then closed. As heat leaks in, the pressure rises and
    the liquid swells. At what pressure does the liquid fill the whole vessel, for nitrogen, hydrogen and
    helium? Take the contents to be saturated throughout. The property tables give the liquid's density at
    several pressures.
    """,
    solution="""
    The mass and the volume are fixed, and so is their ratio, the mean density. The vessel is full when the
    density of the saturated liquid has fallen to that value. Beyond that point there is no cushion, and the
    pressure climbs very fast. A tenth of the volume buys a few bars with nitrogen, but only half a
    bar with helium. The right ullage depends on the fluid, and on the setting of the relief valve.
    """,
)
def ullage() -> None:
    from cryo_helpers import fluid
    from cryo_helpers.properties.states import fluid_property

    for name in ("nitrogen", "hydrogen", "helium"):
        filled = fluid(name)
        mean = 0.9 * filled.liquid_density + 0.1 * filled.vapor_density
        full = fluid_property(name, "pressure", density=mean, quality=0)  # 0: all liquid
        print(f"{name}: {mean:.0f} kg/m³, full at {full / 1e5:.1f} bar, absolute")
