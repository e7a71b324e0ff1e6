"""Exercises of chapter 18, piping, draining and safety."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["borrowed_dewar", "two_limits", "transfer_gas", "largest_spill", "magnet_disc", "room_to_bend"]


@written(
    "18.1",
    "A borrowed dewar",
    kind="concept",
    statement="""
    You would like to keep helium in a vacuum-jacketed vessel that was built for nitrogen. The pressure
    rating is the same, so surely the burst disc will do. Give two reasons why it will not.
    """,
    solution="""
    First, a joule drives out far more helium than nitrogen, so even the same heat needs a larger throat.
    Second, the heat will not be the same. Nitrogen under pressure is warmer than the dew point of air, so
    air that enters the vacuum only conducts and convects. On a helium vessel it freezes, and more rushes in
    behind it. The two factors multiply.
    """,
)
def borrowed_dewar() -> None:
    from cryo_helpers.vessel.hazards import air_dew_point
    from cryo_helpers.vessel.relief import size_relief

    for name in ("nitrogen", "helium"):
        disc = size_relief(name, heat=1000, pressure=3e5, discharge=0.62)
        print(f"{name}: {1e6 * disc.area:.1f} mm² for each kW, at {disc.temperature:.0f} K")
    print(f"Air condenses below {air_dew_point()[0]:.0f} K")


@written(
    "18.2",
    "Two limits of one formula",
    kind="derivation",
    statement=r"""
    Evaluate equation 18.3 for an ideal gas. Then evaluate it for a boiling mixture whose liquid and vapor
    leave together, as a froth. Compare the second result with $h_{fg}/f_v$, for vapor alone.
    """,
    solution=r"""
    For the gas, $h = c_p T$ with $T = p/(\rho R)$, and $h_* = c_p T$: the warmer the vessel, the less mass
    a watt drives out. In the mixture, the enthalpy and the volume $1/\rho$ both grow in step with the
    vapor's share. The result is $h_{fg}/f_v$ times $\rho_v/\rho$. So a froth of ten times the vapor's
    density carries off ten times the mass for the same heat. It is volume that the vessel has to shed.
    """,
)
def two_limits() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import R, T, c_p, f_v, h_fg, h_star, p, rho, rho_l, rho_v

    gas = c_p * p / (rho * R)
    froth = h_fg * (1 / rho - 1 / rho_l) / (1 / rho_v - 1 / rho_l)
    of_gas = (-rho * gas.diff(rho)).subs(p, rho * R * T)
    of_froth = sp.cancel((-rho * froth.diff(rho)).subs(rho_l, rho_v / (1 - f_v)))
    return [sp.Eq(h_star, of_gas), sp.Eq(h_star, of_froth)]


@numeric(
    "18.3",
    "Gas for a transfer",
    statement="""
    Helium gas at <<gauge>> above the atmosphere pushes <<volume>> of liquid oxygen out of a tank. The gas
    enters at 300 K, and has cooled to a mean of <<mean>> by the end. What mass of helium is used?
    """,
    inputs={
        "gauge": Given(2, "bar", 1, 4, step=0.25),
        "volume": Given(3000, "L", 1000, 8000, step=250),
        "mean": Given(180, "K", 130, 230, step=5),
    },
    unit="kg",
    sensible=(0.3, 20),
    solution="""
    The gas must fill the liquid's place at the absolute pressure, and at the temperature that it has *in
    the tank*. The inlet temperature over the mean one is the collapse factor.
    """,
    slips={
        "That uses the gauge pressure. Density goes with the absolute one.": lambda v: v.solve(gauge=v.gauge - 101_325),
        "That is the warm limit. The gas has cooled, and so more is needed.": lambda v: v.solve(mean=300.0),
    },
)
def transfer_gas(gauge: float, volume: float, mean: float) -> float:
    from cryo_helpers.vessel.piping import pressurant_mass

    print(f"Collapse factor {300 / mean:.2f}")
    return pressurant_mass("helium", volume=volume, pressure=gauge + 101_325, temperature=mean)


@numeric(
    "18.4",
    "How much may the room hold?",
    statement="""
    A laboratory has <<floor>> of floor and is <<height>> high. Furniture takes up a tenth of it. How much
    liquid nitrogen may be spilled at once, if the oxygen is to stay above 19.5 % even when only fresh air
    is driven out? Take the room to be at 20 °C.
    """,
    inputs={"floor": Given(30, "m**2", 15, 80, step=1), "height": Given(2.8, "m", 2.4, 3.6, step=0.1)},
    unit="L",
    sensible=(2, 30),
    solution=r"""
    Set $y_\mathrm{air}(1 - V_g/V)$ to 0.195, and turn the gas back into liquid. The answer, <<answer>>, is
    less than most laboratory dewars hold. Such a room needs forced ventilation and an oxygen alarm.
    """,
    slips={
        "That counts the furniture as air.": lambda v: v.answer / 0.9,
        "That is the gas at its boiling point. It swells further as it warms to the room.": lambda v: (
            v.answer * 4.612 / 1.165
        ),
        "That displaces 1.45 % of the room. Only a fifth of the air that leaves is oxygen.": lambda v: (
            v.answer * 0.2095
        ),
    },
)
def largest_spill(floor: float, height: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.properties.states import fluid_property

    gas = 0.9 * floor * height * (1 - 0.195 / 0.2095)
    density = fluid_property("nitrogen", "density", pressure=101_325, temperature=293.15)
    print(f"The room can take {gas:.1f} m³ of gas")
    return 1000 * gas * density / fluid("nitrogen").liquid_density


@numeric(
    "18.5",
    "A disc for a magnet's bath",
    kind="design",
    statement="""
    A helium vessel has <<area>> of cold surface. Assume that a loss of vacuum brings <<flux>>. The pressure
    must not pass <<gauge>> above the atmosphere. What diameter of burst disc does it need, with a
    discharge coefficient of 0.62? Let `size_relief` find the worst temperature, and then check its area by
    hand with equation 18.4.
    """,
    inputs={
        "area": Given(5, "m**2", 2, 10, step=0.5),
        "flux": Given(6, "kW/m**2", 4, 7, step=0.5),
        "gauge": Given(3, "bar", 2.5, 5, step=0.5),
    },
    unit="mm",
    sensible=(8, 60),
    solution="""
    The pressure is above the critical one, so take $h_*$ from equation 18.3 at the worst temperature, and
    put the flow into equation 18.4. The result, <<answer>>, is a least size for a disc mounted right on the
    vessel. A real design adds the losses of its pipe, and the heat of the magnet's quench.
    """,
    slips={
        "That uses the gauge pressure as if it were absolute.": lambda v: v.solve(gauge=v.gauge - 101_325),
        "That is for a valve's coefficient, or none. A disc passes less.": lambda v: v.answer * (0.62 / 0.99) ** 0.5,
        "That is the radius. The question asks for the diameter.": lambda v: v.answer / 2,
    },
)
def magnet_disc(area: float, flux: float, gauge: float) -> float:
    from cryo_helpers.vessel.relief import size_relief

    disc = size_relief("helium", heat=flux * area, pressure=gauge + 101_325, discharge=0.62)
    print(f"At {disc.temperature:.1f} K, {disc.heat_per_mass / 1000:.1f} kJ drives out a kilogram")
    print(f"Flow {disc.flow:.2f} kg/s, compressibility {disc.compressibility:.2f}")
    return 1000 * disc.diameter


@numeric(
    "18.6",
    "Room to bend",
    kind="design",
    statement="""
    A stainless drain line <<diameter>> in outside diameter leaves a stainless nitrogen vessel, <<distance>>
    along from the place where the vessel is fixed. How long a leg, square to the vessel's axis, keeps the
    bending stress at 129 MPa? Take a modulus of 200 GPa.
    """,
    inputs={"diameter": Given(48, "mm", 21, 89, step=1), "distance": Given(3, "m", 1.5, 8, step=0.5)},
    unit="m",
    sensible=(0.5, 4),
    solution="""
    The vessel's contraction to 77 K, over that distance, is the movement in equation 18.1. The leg, at
    <<answer>>, will not fit straight across the gap, so it is wrapped around the inner vessel. It is better
    still to bring the pipes out near the fixed end.
    """,
    slips={
        "It looks as if the radius was used for D.": lambda v: v.solve(diameter=v.diameter / 2),
        "That is the square of the length.": lambda v: v.answer**2,
    },
)
def room_to_bend(diameter: float, distance: float) -> float:
    from cryo_helpers import solid
    from cryo_helpers.vessel.piping import offset_leg

    movement = distance * solid("304").contraction(77.35)
    print(f"Movement {1e3 * movement:.1f} mm")
    return offset_leg(movement, diameter=diameter, modulus=200e9, stress=129e6)
