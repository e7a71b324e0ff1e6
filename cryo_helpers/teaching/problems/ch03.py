"""Exercises of chapter 3, the oxygen sphere."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["lighter_tank", "pipe_ceiling", "foam_ball", "worst_insulation", "powder_and_rods"]


@written(
    "3.1",
    "A lighter tank",
    kind="concept",
    statement="""
    To save weight, the steel sphere is to be replaced by one of aluminum, which conducts about ten times
    better. Someone objects that the boil-off will soar. Is that right? Would your answer change
    if the supports and the vent pipe were made of aluminum too?
    """,
    solution="""
    The wall is in series with the insulation, and its resistance was negligible to begin with. Making it
    ten times more negligible changes nothing. Supports and pipes are in parallel with the insulation, and
    their heat grows in proportion to their conductivity. So aluminum is a good material for the vessel,
    and a very bad one for anything that leads to it.
    """,
)
def lighter_tank() -> None:
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.conduction import bar_heat, shell_heat

    for metal in ("304", "6061"):
        wall = 1 / shell_heat(Sphere(0.369), metal, thickness=0.006, cold=90, warm=91)
        rod = bar_heat(metal, length=0.1, area=78.5e-6, cold=90, warm=240)
        print(f"{metal:>4}: {150 / (60.8 + wall):.3f} W through the wall, {rod:.1f} W down a rod")


@written(
    "3.2",
    "Does a pipe have a ceiling?",
    kind="derivation",
    statement="""
    Repeat the derivation of equation 3.2 for insulation around a long pipe of length $L$, and solve for
    the outer radius that gives a required resistance. Is there a ceiling, as for the sphere?
    """,
    solution=r"""
    The area is now $2\pi r L$, so the integral is a logarithm. It grows without limit, and in principle
    any material can reach any resistance. In practice that is little comfort. The radius grows
    exponentially with the resistance required, so that doubling the resistance *squares* $r_2/r_1$.
    """,
)
def pipe_ceiling() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import L, R_th, k, r, r_1, r_2

    resistance = sp.logcombine(sp.integrate(1 / r, (r, r_1, r_2))) / (2 * sp.pi * k * L)
    (radius,) = sp.solve(sp.Eq(resistance, R_th), r_2)
    return [sp.Eq(R_th, resistance), sp.Eq(r_2, radius)]


@numeric(
    "3.3",
    "A foam ball of nitrogen",
    statement="""
    A thin-walled sphere <<diameter>> in diameter holds liquid nitrogen at 1 atm. It is covered with
    <<thickness>> of foam whose mean conductivity is <<conductivity>>, and the outside of the foam is at
    <<room>>. How much nitrogen evaporates in a day?
    """,
    inputs={
        "diameter": Given(50, "cm", 30, 70, step=5),
        "thickness": Given(15, "cm", 8, 20, step=1),
        "conductivity": Given(21, "mW/(m*K)", 18, 28, step=1),
        "room": Given(20, "°C", 10, 25, step=1),
    },
    unit="kg/day",
    sensible=(4, 65),
    solution="""
    Equation 3.2 gives the resistance, the temperature difference gives the heat, and the latent heat turns
    that into <<answer>>. Foam will do for a bath that is refilled every few days, but not for storage.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That treats the foam as a flat slab with the tank's own area. Use equation 3.2.": lambda v: (
            v.answer / (1 + 2 * v.thickness / v.diameter)
        ),
        "It looks as if a Celsius temperature was subtracted from one in kelvin.": lambda v: (
            v.answer * (77.355 - (v.room - 273.15)) / (v.room - 77.355)
        ),
    },
)
def foam_ball(diameter: float, thickness: float, conductivity: float, room: float) -> float:
    import math

    from cryo_helpers import fluid
    from cryo_helpers.units import DAY

    nitrogen, radius = fluid("nitrogen"), diameter / 2
    resistance = (1 / radius - 1 / (radius + thickness)) / (4 * math.pi * conductivity)
    heat = (room - nitrogen.boiling_point) / resistance
    print(f"Resistance {resistance:.2f} K/W, heat {heat:.1f} W")
    return heat / nitrogen.latent_heat * DAY


@numeric(
    "3.4",
    "The worst insulation that will do",
    statement="""
    An oxygen sphere <<diameter>> in diameter may lose <<loss>> in a room at <<room>>. Above what
    conductivity does the job become impossible, however thick the insulation?
    """,
    inputs={
        "diameter": Given(1.2, "m", 0.6, 2.0, step=0.1),
        "loss": Given(3, "kg/day", 1, 6, step=0.5),
        "room": Given(295, "K", 280, 310, step=5),
    },
    unit="mW/(m*K)",
    sensible=(0.8, 22),
    solution=r"""
    Set the ceiling of equation 3.4 equal to the resistance needed: $k = \dot Q/(4\pi r_1 \Delta T)$. A
    practical design needs a conductivity well below <<answer>>. At half of it, the insulation is still as
    thick as the tank's radius.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That uses the room's temperature as the difference. Subtract the liquid's.": lambda v: v.solve(
            room=v.room + 90.188
        ),
    },
)
def worst_insulation(diameter: float, loss: float, room: float) -> float:
    import math

    from cryo_helpers import fluid

    oxygen = fluid("oxygen")
    allowed = loss * oxygen.latent_heat
    print(f"Allowed heat {allowed:.2f} W")
    return 1000 * allowed / (4 * math.pi * diameter / 2 * (room - oxygen.boiling_point))


@numeric(
    "3.5",
    "Powder, with the supports counted",
    kind="design",
    statement="""
    An oxygen sphere <<diameter>> in diameter may lose <<loss>> to a jacket at 295 K. It hangs on four rods
    of 304 steel, each <<rod>> in diameter and <<length>> long. The rest of the space is filled with
    evacuated powder, of conductivity 1.7 mW/(m·K). How thick must the powder be?
    """,
    inputs={
        "diameter": Given(1.0, "m", 0.8, 1.2, step=0.05),
        "loss": Given(4, "kg/day", 3.5, 5, step=0.25),
        "rod": Given(10, "mm", 8, 11, step=1),
        "length": Given(40, "cm", 35, 55, step=5),
    },
    unit="cm",
    sensible=(7, 65),
    solution="""
    Parallel paths share the allowance, so pay the rods first. What is left goes into equation 3.5, which
    gives <<answer>>. Rods that are longer than the gap is wide must run at a slant. That is common
    practice, since length is the cheapest way to add resistance to a support.
    """,
    slips={
        "That gives the whole allowance to the powder. The rods take their share first.": lambda v: v.solve(rod=0),
        "That counts only one of the four rods.": lambda v: v.solve(rod=v.rod / 2),
        "That treats the powder as a flat slab with the tank's own area.": lambda v: (
            v.answer / (1 + v.answer / (50 * v.diameter))
        ),
    },
)
def powder_and_rods(diameter: float, loss: float, rod: float, length: float) -> float:
    import math

    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.conduction import bar_heat
    from cryo_helpers.heat.sizing import insulation_thickness

    oxygen = fluid("oxygen")
    span = {"cold": oxygen.boiling_point, "warm": 295.0}
    allowed = loss * oxygen.latent_heat
    rods = 4 * bar_heat("304", length=length, area=math.pi * rod**2 / 4, **span)
    print(f"Allowed {allowed:.2f} W, of which the rods take {rods:.2f} W")
    return 100 * insulation_thickness(Sphere(diameter / 2), 1.7e-3, heat=allowed - rods, **span)
