"""Exercises of chapter 20, the closed tank."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["gauge_falls", "level_stands_still", "first_hour", "helium_in_transit", "sea_voyage"]


@written(
    "20.1",
    "The gauge falls",
    kind="concept",
    statement="""
    The chapter's trailer, 80 % full, has stood closed for two days, and its pressure has climbed to 1.6 bar.
    The driver pulls out, and within minutes the pressure *drops*. The relief valve has not opened. Is there
    a leak? How far can the pressure fall?
    """,
    solution="""
    There is no leak. While the trailer stood, a warm layer formed on top and set the pressure. Driving
    stirs it into the cold core, the surface cools, and vapor condenses on it. The energy in the tank has
    not changed, so the pressure can fall only to that of a well-mixed tank after the same two days. That
    undoes two thirds of the rise.
    """,
)
def gauge_falls() -> None:
    from scipy.optimize import brentq

    from cryo_helpers.vessel.closed import hold_time

    def days_to(pressure: float) -> float:
        return hold_time("hydrogen", volume=50, heat=100, fill=0.8, relief=pressure) / 86_400

    mixed = brentq(lambda pressure: days_to(pressure) - 2, 1.02e5, 3e5)
    print(f"Fully stirred after two days: {mixed / 1e5:.2f} bar")


@written(
    "20.2",
    "A level that stands still",
    kind="derivation",
    statement=r"""
    In a nearly full closed tank the level rises as it warms. In a nearly empty one it falls. From the
    balance of mass, find the fill at which the level does not move at first, in terms of the slopes
    $d\rho_l/dp$ and $d\rho_v/dp$ along the saturation curve. Evaluate it for hydrogen at 1 atm.
    """,
    solution=r"""
    The mean density $\phi\rho_l + (1 - \phi)\rho_v$ cannot change. Differentiate it with respect to
    pressure, with $\phi$ held still. The liquid's slope is negative and the vapor's positive, so the result
    lies between 0 and 1: it is the fill at which the mass that the swelling liquid sheds is just what the
    denser vapor needs. In any tank fuller than that, the level starts by rising.
    """,
)
def level_stands_still() -> Any:
    import sympy as sp

    from cryo_helpers import fluid
    from cryo_helpers.teaching.symbols import p, phi

    liquid, vapor = sp.Function("rho_l")(p), sp.Function("rho_v")(p)
    (still,) = sp.solve((phi * liquid + (1 - phi) * vapor).diff(p), phi)
    low, high = fluid("hydrogen", 101_275), fluid("hydrogen", 101_375)
    slopes = {
        liquid.diff(p): (high.liquid_density - low.liquid_density) / 100,
        vapor.diff(p): (high.vapor_density - low.vapor_density) / 100,
    }
    print(f"Hydrogen at 1 atm: {100 * float(still.subs(slopes)):.0f} % full")
    return sp.Eq(phi, still)


@numeric(
    "20.3",
    "The first hour",
    statement="""
    A nitrogen cylinder holds <<mass>> of liquid at 1 atm and takes in <<heat>>. Its vent is shut. Use
    equation 20.4 to estimate how fast its pressure starts to rise if it is well mixed. The liquid's specific
    heat is 2,040 J/(kg·K).
    """,
    inputs={"mass": Given(130, "kg", 80, 190, step=5), "heat": Given(6, "W", 4, 9, step=0.5)},
    unit="kPa/h",
    sensible=(0.3, 3),
    solution=r"""
    Clapeyron's equation gives the kelvins for each pascal, and $mc$ the joules for each kelvin. The heat
    leak over their product is the rate, <<answer>>. A cylinder that stands still will stratify and rise
    faster, so a gauge that climbs at twice this rate does not prove that the vacuum has failed.
    """,
    slips={
        "That is the rise in a day. The question asks for the rise in an hour.": lambda v: 24 * v.answer,
        "That is in pascals a second. Convert it to kilopascals an hour.": lambda v: v.answer / 3.6,
        "It looks as if the boiling point went in as 196, its size in Celsius.": lambda v: v.answer * 77.35 / 195.8,
    },
)
def first_hour(mass: float, heat: float) -> float:
    from cryo_helpers import fluid

    nitrogen = fluid("nitrogen")
    swelling = 1 / nitrogen.vapor_density - 1 / nitrogen.liquid_density
    kelvin_per_pascal = nitrogen.boiling_point * swelling / nitrogen.latent_heat
    capacity = mass * 2040 * kelvin_per_pascal
    print(f"{1000 * kelvin_per_pascal:.4f} K/kPa, and {capacity:.1f} J/Pa")
    return heat / capacity * 3600 / 1000


@numeric(
    "20.4",
    "Helium in transit",
    statement="""
    A helium dewar of <<volume>> is shut at 1 atm, with a fill of <<fill>>. With no vapor to cool its neck,
    it takes in <<heat>>. Its relief valve opens at <<relief>>. How long does it hold if it is well mixed?
    """,
    inputs={
        "volume": Given(250, "L", 100, 500, step=50),
        "fill": Given(0.8, "", 0.6, 0.85, step=0.05),
        "heat": Given(0.4, "W", 0.25, 0.8, step=0.05),
        "relief": Given(2.0, "barg", 1.6, 3.0, step=0.2),
    },
    unit="h",
    sensible=(10, 400),
    solution=r"""
    The valve is set above helium's critical pressure, so there are no two phases at the end and equation
    20.3 does not apply. Equation 20.1 still does. Find the mean density and energy at the start, and look
    up the energy at that same density and the absolute relief pressure. The result, <<answer>>, is what
    `hold_time` gives.
    """,
    slips={
        "That takes the relief pressure as absolute. It is a gauge pressure.": lambda v: v.solve(
            relief=v.relief - 101_325
        ),
        "That is in days. The question asks for hours.": lambda v: v.answer / 24,
    },
)
def helium_in_transit(volume: float, fill: float, heat: float, relief: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.properties.states import fluid_property

    helium = fluid("helium")
    vapor = (1 - fill) * helium.vapor_density
    density = fill * helium.liquid_density + vapor
    start = fluid_property("helium", "energy", pressure=101_325, quality=vapor / density)
    end = fluid_property("helium", "energy", pressure=relief, density=density)
    print(f"Mean density {density:.0f} kg/m³; each kilogram takes {(end - start) / 1000:.1f} kJ")
    return density * volume * (end - start) / heat / 3600


@numeric(
    "20.5",
    "A container for a sea voyage",
    kind="design",
    statement="""
    A hydrogen container of <<volume>> is shut at 1 atm and must stay shut for <<voyage>>. Its relief valve
    opens at <<relief>>, absolute. Load it so that, well mixed, the liquid would fill 95 % of it at that
    pressure. Allow for stratification by assuming that the pressure rises three times as fast as in a
    well-mixed tank. What is the largest heat leak that the insulation may let in?
    """,
    inputs={
        "volume": Given(40, "m**3", 20, 60, step=5),
        "voyage": Given(30, "days", 20, 45, step=5),
        "relief": Given(8, "bar", 5, 10, step=0.5),
    },
    unit="W",
    sensible=(5, 100),
    solution=r"""
    Work backward. The fill at the end fixes the mean density, and equation 20.2, turned around, gives the
    fill at the start. Equation 20.3 then gives the energy that the load can take up, and only a third of it
    may be counted on. The result, <<answer>>, is a fraction of a watt for each square meter of wall, which
    calls for multilayer insulation ([chapter 8](08-multilayer-insulation.ipynb)). At fluxes this low NASA's
    tank stratified little, so the factor of three is probably generous.
    """,
    slips={
        "That is for a well-mixed tank. Allow for stratification.": lambda v: 3 * v.answer,
        "Stratification shortens the hold time, so it lowers the heat that is allowed.": lambda v: 9 * v.answer,
    },
)
def sea_voyage(volume: float, voyage: float, relief: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.vessel.closed import hold_time

    cold, warm = fluid("hydrogen"), fluid("hydrogen", relief)
    density = 0.95 * warm.liquid_density + 0.05 * warm.vapor_density
    fill = (density - cold.vapor_density) / (cold.liquid_density - cold.vapor_density)
    joules = hold_time(cold, volume=volume, heat=1.0, fill=fill, relief=relief)
    print(f"Fill to {100 * fill:.1f} %. Well mixed, the load takes up {joules / 1e6:.0f} MJ")
    return joules / 3 / voyage
