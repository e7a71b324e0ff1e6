"""Exercises of chapter 22, lines, joints and valves."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["valve_on_its_head", "critical_radius", "foam_line", "helium_bayonet", "spacers_against_bowing"]


@written(
    "22.1",
    "A valve on its head",
    kind="concept",
    statement="""
    To fit it under a ceiling, a plumber installs an extended-stem valve with its handle pointing down. The
    metal is all the same as before. What happens when nitrogen flows, and how would you notice?
    """,
    solution="""
    Upright, the bonnet holds warm, light vapor above cold, heavy vapor, and nothing moves. Upside down, liquid
    runs down to the packing, boils, and is replaced by more. The long stem is short-circuited, and the whole
    bonnet becomes a bare cold pipe, which takes ten times the heat even after it has frosted over. You would
    see a ball of ice, the handle would seize, and the frozen packing would begin to leak.
    """,
)
def valve_on_its_head() -> None:
    from cryo_helpers.heat.conduction import bar_heat, tube_area
    from cryo_helpers.transfer.exposed import exposed_line, lightest_frost

    metal = tube_area(0.0334, 0.00165) + tube_area(0.012, 0.006)
    upright = bar_heat("304", length=0.3, area=metal, cold=77.4, warm=300)
    flooded = exposed_line("nitrogen", lightest_frost, diameter=0.0334, thickness=0.0025)
    print(f"Upright {upright:.1f} W; flooded {0.3 * flooded.heat_per_length:.0f} W")


@written(
    "22.2",
    "Can insulation make it worse?",
    kind="derivation",
    statement=r"""
    A cover adds resistance, but it also adds surface. From equation 22.2, find the outer radius at which the
    heat leak is greatest. Evaluate it in still air, with $h_\mathrm{conv}$ = 10 W/(m²·K), for foam of
    0.02 W/(m·K) and for solid ice of 2 W/(m·K). What does rain do to a frosted 1-inch line?
    """,
    solution=r"""
    Set the derivative of the total resistance to zero. The *critical radius* is $k/h_\mathrm{conv}$. For foam
    it is 2 mm, smaller than any pipe, so foam always helps. For ice it is 200 mm. Frost that has been soaked
    and frozen solid is therefore worse than no cover at all: it works as a fin.
    """,
)
def critical_radius() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import h_conv, k, r_1, r_2

    resistance = sp.log(r_2 / r_1) / k + 1 / (r_2 * h_conv)
    (critical,) = sp.solve(resistance.diff(r_2), r_2)
    for name, value in (("Foam", 0.02), ("Ice", 2)):
        print(f"{name}: {float(1000 * critical.subs({k: value, h_conv: 10})):.0f} mm")
    return sp.Eq(r_2, critical)


@numeric(
    "22.3",
    "A foam line",
    statement="""
    A nitrogen line <<length>> long and <<diameter>> in outside diameter is covered with <<thickness>> of foam,
    whose mean conductivity is 0.02 W/(m·K). Take the foam's surface to be at <<surface>>. How much liquid does
    the line boil away in an hour?
    """,
    inputs={
        "length": Given(25, "m", 10, 60, step=1),
        "diameter": Given(22, "mm", 15, 50, step=1),
        "thickness": Given(40, "mm", 25, 75, step=5),
        "surface": Given(18, "°C", 10, 25, step=1),
    },
    unit="L/h",
    sensible=(1.5, 60),
    solution="""
    Use equation 22.1, with radii and with kelvin. A watt boils 0.0224 L of nitrogen in an hour. The loss,
    <<answer>>, goes on for as long as the line is cold, whether or not anyone draws liquid from it.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That treats the foam as a flat wall with the pipe's own area. Use the logarithm.": lambda v: (
            v.length * 3.1416 * v.diameter * 0.02 * (v.surface - 77.35) / v.thickness * 0.02242
        ),
    },
)
def foam_line(length: float, diameter: float, thickness: float, surface: float) -> float:
    from cryo_helpers.heat.boiloff import liters_per_day
    from cryo_helpers.transfer.exposed import sleeve_heat

    leak = sleeve_heat(0.02, diameter=diameter, thickness=thickness, cold=77.35, warm=surface)
    print(f"{leak:.1f} W/m")
    return liters_per_day(leak * length, "nitrogen") / 24


@numeric(
    "22.4",
    "A bayonet for helium",
    kind="design",
    statement="""
    A helium bayonet has two 304 steel tubes, each about <<diameter>> in outside diameter with a wall of
    <<wall>>. Its flange is at 300 K. How long must it be, if it is to boil no more than <<loss>>?
    """,
    inputs={
        "diameter": Given(20, "mm", 16, 28, step=1),
        "wall": Given(0.4, "mm", 0.3, 0.5, step=0.05),
        "loss": Given(0.6, "L/h", 0.5, 0.9, step=0.05),
    },
    unit="cm",
    sensible=(10, 90),
    solution="""
    Turn the loss into watts, and solve the bar's equation for its length. No vapor flows along a bayonet, so
    there is none of the cooling that saves a dewar's neck. It comes to <<answer>>, and this is why helium
    bayonets are long and have very thin walls.
    """,
    slips={
        "That counts one tube. The nose and the socket both conduct.": lambda v: v.answer / 2,
        "That uses the conductivity at 300 K all the way down. Use the conductivity integral.": lambda v: (
            v.answer * 15.3 * 295.8 / 3031
        ),
    },
)
def helium_bayonet(diameter: float, wall: float, loss: float) -> float:
    from cryo_helpers import fluid, solid
    from cryo_helpers.heat.conduction import tube_area

    helium = fluid("helium")
    allowed = loss * helium.liquid_density * helium.latent_heat
    integral = solid("304").conductivity_integral(helium.boiling_point, 300)
    print(f"Allowed {allowed:.2f} W")
    return 100 * 2 * tube_area(diameter, wall) * integral / allowed


@numeric(
    "22.5",
    "Spacers against bowing",
    kind="design",
    statement="""
    A 304 steel oxygen line, <<diameter>> in outside diameter, has <<gap>> of clearance in its jacket. Suppose
    that its bottom reaches 90 K while its top is still at 293 K. How far apart may the spacers be, if the pipe
    is not to touch the jacket between them? Treat each span as free to turn at its ends.
    """,
    inputs={"diameter": Given(60, "mm", 30, 115, step=5), "gap": Given(15, "mm", 8, 25, step=1)},
    unit="m",
    sensible=(0.7, 3.2),
    solution="""
    Solve equation 22.4 for the span, which gives <<answer>>. A continuous pipe is held straighter than this by
    its neighboring spans, but only by pressing hard on the spacers near its ends, so they must be sized for more
    than its weight. Closer spacers cost heat, as figure 22.7 shows.
    """,
    slips={"It looks as if the radius was used in place of the diameter.": lambda v: v.solve(diameter=v.diameter / 2)},
)
def spacers_against_bowing(diameter: float, gap: float) -> float:
    from cryo_helpers import solid

    strain = solid("304").contraction(90)
    print(f"Strain {strain:.5f}")
    return (8 * diameter * gap / strain) ** 0.5
