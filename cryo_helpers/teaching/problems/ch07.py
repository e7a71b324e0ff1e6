"""Exercises of chapter 7, foams and powders."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["barrier", "packing", "light", "old_tank", "aging_foam"]


@written(
    "7.1",
    "Which side for the barrier?",
    kind="concept",
    statement="""
    A fitter seals the *cold* face of some glass fiber with foil, wraps it around a line that carries liquid
    oxygen, and leaves the outer face open "so that it can dry out". What will happen? How deep into the
    insulation does the freezing point lie?
    """,
    solution="""
    It will never dry. Vapor moves from the warm, moist air toward the cold, where it freezes, and the foil is
    on the side that it does not come from. The barrier belongs on the warm face. As the calculation shows, all
    but the outer sixth of the layer is below freezing, so nearly the whole of it is a trap for ice.
    """,
)
def barrier() -> None:
    from cryo_helpers.properties.conductors import conductor

    fiber = conductor("glass fiber")
    depth = fiber.conductivity_integral(273, 295) / fiber.conductivity_integral(90, 295)
    print(f"In a thin layer, 0 °C lies {100 * depth:.0f} % of the way in from a face at 295 K")


@written(
    "7.2",
    "How tightly to pack",
    kind="derivation",
    statement=r"""
    Packing a fiber more densely puts more of it in the way of the light, and makes more contacts. Suppose that
    in vacuum the extinction is proportional to the density $\rho$, and the solid conduction to $\rho^{3/2}$.
    Show that there is a best density, and find what share of the heat is then radiation.
    """,
    solution=r"""
    By equation 7.2 the radiative part goes as $1/\rho$. At the minimum, a small rise in density must add as much
    solid conduction as it removes radiation, so $\tfrac32 \bar k_\mathrm{solid} = \bar k_\mathrm{rad}$.
    Radiation then carries three fifths of the heat, whatever the constants. A colder wall lowers the radiation,
    and so calls for looser packing.
    """,
)
def packing() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import k_bar, k_rad, rho

    contacts, clarity = sp.symbols("contacts clarity", positive=True)
    total = contacts * rho ** sp.Rational(3, 2) + clarity / rho
    (at_best,) = sp.solve(total.diff(rho), contacts)
    return sp.Eq(k_rad / k_bar, clarity / rho / total.subs(contacts, at_best))


@numeric(
    "7.3",
    "How much is light?",
    statement="""
    An evacuated powder has an extinction coefficient of <<extinction>>. It fills a flat gap <<thickness>> wide,
    between a wall at <<room>> and one at 90 K. What heat flux does radiation carry through it?
    """,
    inputs={
        "extinction": Given(2000, "1/m", 1500, 6000, step=100),
        "thickness": Given(12, "cm", 8, 25, step=1),
        "room": Given(25, "°C", 10, 35, step=1),
    },
    unit="W/m**2",
    sensible=(0.2, 7),
    solution=r"""
    Multiply equation 7.2 by $\Delta T/\delta$. The result is <<answer>>. It is the black-body flux divided by
    three quarters of the layer's thickness, measured in flights of light.
    """,
    slips={
        "That leaves out the factor of 4/3 that comes from summing over directions.": lambda v: 0.75 * v.answer,
        "That uses equation 7.1 at the mean temperature. T³ is far from straight: integrate it.": lambda v: (
            v.answer * (v.room + 90) ** 2 / (2 * (v.room**2 + 90**2))
        ),
    },
)
def light(extinction: float, thickness: float, room: float) -> float:
    from cryo_helpers.heat.radiation import STEFAN_BOLTZMANN

    print(f"The layer is {extinction * thickness:.0f} flights thick")
    return 4 * STEFAN_BOLTZMANN * (room**4 - 90**4) / (3 * extinction * thickness)


@numeric(
    "7.4",
    "An old tank",
    statement="""
    A perlite tank for liquid nitrogen lost <<loss>> when it was new and its vacuum was perfect. Its jacket now
    holds nitrogen at <<pressure>>. Use equation 7.3, between 300 and 77 K, to predict the loss. Assume
    that all of the heat comes through the powder.
    """,
    inputs={"loss": Given(12, "L/day", 8, 30, step=1), "pressure": Given(150, "millitorr", 60, 400, step=10)},
    unit="L/day",
    sensible=(10, 200),
    solution="""
    The loss is in proportion to the mean conductivity, so take the ratio of equation 7.3 at the two pressures.
    The tank now loses <<answer>>, and is due to be pumped. It has declined gently: with plain vacuum the same
    pressure would have put it on the plateau of figure 6.2.
    """,
    slips={
        "That is only the extra loss. Solid conduction and radiation are still there.": lambda v: (
            v.answer - v.loss * 86_400_000
        ),
        "It looks as if millitorr were taken for pascals. One millitorr is 0.133 Pa.": lambda v: v.solve(
            pressure=v.pressure / 0.13332
        ),
    },
)
def old_tank(loss: float, pressure: float) -> float:
    from cryo_helpers.heat.powders import powder_conductivity
    from cryo_helpers.units import DAY, LITER

    new, old = powder_conductivity("perlite", pressure=[0, pressure], cold=77, warm=300).total
    print(f"From {1000 * new:.2f} to {1000 * old:.2f} mW/(m·K), at {pressure:.0f} Pa")
    return loss * old / new * DAY / LITER


@numeric(
    "7.5",
    "Foam for twenty years",
    kind="design",
    statement="""
    A large, flat-sided tank of liquid methane at 112 K is to be covered with the foam that the package calls
    "polyurethane foam 32", the Freon curve of figure 7.2. Its outer face will be at <<room>>. The flux must stay
    below <<limit>> even after air has raised the foam's conductivity by the slides' factor of 1.4. How
    thick must the foam be?
    """,
    inputs={"room": Given(20, "°C", 10, 25, step=1), "limit": Given(20, "W/m**2", 12, 30, step=1)},
    unit="cm",
    sensible=(12, 50),
    solution="""
    For a flat wall the thickness is the conductivity integral over the flux. With the allowance for aging it is
    <<answer>>. So thick a layer would be laid in several courses with staggered joints, so that no crack can run
    straight through, and covered with a vapor barrier.
    """,
    slips={
        "That is enough for new foam. Allow for its aging.": lambda v: v.answer / 1.4,
        "That uses the conductivity at room temperature throughout. Use the integral.": lambda v: (
            100 * 1.4 * 0.0221 * (v.room - 112) / v.limit
        ),
    },
)
def aging_foam(room: float, limit: float) -> float:
    from cryo_helpers import solid

    integral = solid("polyurethane foam 32").conductivity_integral(112, room)
    print(f"Conductivity integral of the new foam {integral:.2f} W/m")
    return 100 * 1.4 * integral / limit
