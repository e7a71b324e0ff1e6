"""Exercises of chapter 12, the vapor-cooled neck."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["warm_end", "temperature_profile", "closed_vent", "pencil_estimate", "widest_neck"]


@written(
    "12.1",
    "Where does the heat go?",
    kind="concept",
    statement="""
    Vapor cooling lowers the heat that reaches the liquid. What does it do to the heat that the neck draws
    from its *warm* end: lower it, leave it alone, or raise it? Why might the owner of a nitrogen-shielded
    dewar care?
    """,
    solution="""
    It raises it. The vapor pushes the whole temperature rise toward the top of the neck (figure 12.3), so
    the gradient there is steeper than in a plain bar. By equation 12.2 the warm end supplies all that the
    vapor carries off. In a nitrogen-shielded dewar this heat is drawn *out of* the nitrogen bath, so the
    helium vapor saves some nitrogen too. On a neck that ends at room temperature, it is why the top frosts.
    """,
)
def warm_end() -> None:
    from cryo_helpers import fluid
    from cryo_helpers.vapor_cooling import neck_heat

    helium = fluid("helium")
    for flow in (0, 1e-7, 4e-7):
        cold_end = neck_heat(helium, "304", length=0.3, area=25e-6, flow=flow, warm=77)
        top = cold_end + flow * helium.sensible_heat(77)
        print(f"{flow * 1e6:.1f} mg/s: {top * 1e3:3.0f} mW in, {cold_end * 1e3:2.0f} mW to the liquid")


@written(
    "12.2",
    "The temperature profile",
    kind="derivation",
    statement=r"""
    For a constant conductivity, solve equations 12.1 and 12.2 for $\tau(x)$. Write the result in terms of
    $\Lambda$, and show that it becomes a straight line as $\Lambda \to 0$.
    """,
    solution=r"""
    Differentiating $k_c A\,\tau' = \dot Q_c + \dot m c_p \tau$ removes the unknown $\dot Q_c$, and leaves
    $\tau'' = (\Lambda/L)\,\tau'$, with $\tau(0) = 0$ and $\tau(L) = \Delta T$. The solution is an
    exponential whose rise is packed into the top $L/\Lambda$ of the tube. Below that the neck is as cold as
    the liquid, and with no gradient it conducts nothing.
    """,
)
def temperature_profile() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Delta_T, L, Lambda, tau, x

    rise = sp.Function("rise")
    balance = sp.Eq(rise(x).diff(x, 2), Lambda / L * rise(x).diff(x))
    profile = sp.simplify(sp.dsolve(balance, ics={rise(0): 0, rise(L): Delta_T}).rhs)
    print("With no flow:", sp.limit(profile / Delta_T, Lambda, 0), "of the whole rise")
    return sp.Eq(tau, profile)


@numeric(
    "12.3",
    "With the vent closed",
    statement="""
    A helium dewar has a 304 steel neck <<diameter>> in outside diameter, with a wall of <<wall>>. It is
    <<length>> long, and its top is at 300 K. The vent is closed for shipping, so no vapor flows. How much
    heat comes down the neck?
    """,
    inputs={
        "diameter": Given(25, "mm", 15, 50, step=1),
        "wall": Given(0.4, "mm", 0.25, 0.8, step=0.05),
        "length": Given(40, "cm", 25, 60, step=1),
    },
    unit="W",
    sensible=(0.03, 2),
    solution=r"""
    With no flow, equation 12.7 is the plain bar: $\dot Q = (A/L) \int k\,dT$. The area is that of the
    metal, $\pi (D - \delta)\,\delta$, not that of the bore. The result, <<answer>>, would boil several
    liters a day, so a closed dewar's pressure rises much faster than its open boil-off suggests.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That uses the area of the whole circle. Only the metal of the wall conducts.": lambda v: (
            v.answer * v.diameter**2 / (4 * (v.diameter - v.wall) * v.wall)
        ),
        "That uses the conductivity at 300 K all the way down. Use the conductivity integral.": lambda v: (
            v.answer * 15.3 * 295.8 / 3031
        ),
    },
)
def closed_vent(diameter: float, wall: float, length: float) -> float:
    from cryo_helpers import fluid, solid
    from cryo_helpers.heat.conduction import tube_area

    area = tube_area(diameter, wall)
    integral = solid("304").conductivity_integral(fluid("helium").boiling_point, 300)
    print(f"Metal section {area * 1e6:.1f} mm², conductivity integral {integral:.0f} W/m")
    return area / length * integral


@numeric(
    "12.4",
    "A pencil estimate",
    statement="""
    The neck of a nitrogen dewar would conduct <<uncooled>> as a plain bar between 77 K and a room at
    <<room>>. Nitrogen vapor, with a specific heat of 1,040 J/(kg·K), leaves through it at <<flow>>. Use
    equation 12.6 to estimate the heat that reaches the liquid.
    """,
    inputs={
        "uncooled": Given(1.5, "W", 1.0, 2.0, step=0.1),
        "room": Given(22, "°C", 15, 30, step=1),
        "flow": Given(10, "mg/s", 9, 15, step=0.5),
    },
    unit="W",
    sensible=(0.05, 1.5),
    solution=r"""
    Find the cooling number, $\Lambda = \dot m c_p \Delta T/\dot Q_0$, with the room in kelvin. It is not
    much above 1, which is typical of nitrogen: its vapor holds little more cold than its boiling did. The
    vapor helps, but the neck's heat does not vanish as it does with helium.
    """,
    slips={
        "That is the heat that the vapor catches. The question asks for what is left.": lambda v: v.uncooled - v.answer,
        "It looks as if the room's Celsius temperature was used as the temperature difference.": lambda v: v.solve(
            room=77 + v.room - 273.15
        ),
    },
)
def pencil_estimate(uncooled: float, room: float, flow: float) -> float:
    import math

    cooling_number = flow * 1040 * (room - 77) / uncooled
    print(f"Cooling number {cooling_number:.2f}")
    return uncooled * cooling_number / math.expm1(cooling_number)


@numeric(
    "12.5",
    "The widest neck",
    kind="design",
    statement="""
    A helium dewar evaporates <<loss>> from causes other than its neck. The neck is to be of 304 steel,
    <<length>> long with a wall of <<wall>>, and its top is at 300 K. What is the largest outside diameter
    for which, with perfect exchange, the neck adds only 1 % to the heat leak?
    """,
    inputs={
        "loss": Given(1.0, "L/day", 0.6, 2.0, step=0.1),
        "length": Given(40, "cm", 30, 60, step=1),
        "wall": Given(0.4, "mm", 0.3, 0.6, step=0.05),
    },
    unit="mm",
    sensible=(15, 400),
    solution=r"""
    The loss fixes both the allowed heat and the flow, of which only the vented part counts. The neck's own
    1 % adds to that flow. With both known, equation 12.7 gives $L/A$, and so the diameter; the code below
    searches for it with `neck_heat` instead. The answer, <<answer>>, is the edge of the cliff for an ideal
    neck. A real design would stay well short of it and add baffles, because exchange in so wide a tube is
    far from perfect.
    """,
    slips={
        "That sends all of the evaporation up the neck. For helium, 14 % of it stays in the vessel.": lambda v: v.solve(
            loss=v.loss / 0.8644
        ),
        "That is the radius. The question asks for the diameter.": lambda v: v.answer / 2,
    },
)
def widest_neck(loss: float, length: float, wall: float) -> float:
    from scipy.optimize import brentq

    from cryo_helpers import fluid
    from cryo_helpers.heat.conduction import tube_area
    from cryo_helpers.vapor_cooling import neck_heat

    helium = fluid("helium")
    allowed = 0.01 * loss * helium.liquid_density * helium.latent_heat
    flow = 1.01 * loss * helium.liquid_density * helium.vented_fraction
    print(f"Allowed {allowed * 1e3:.3f} mW, at a flow of {flow * 1e6:.2f} mg/s")

    def excess(diameter: float) -> float:
        return neck_heat(helium, "304", length=length, area=tube_area(diameter, wall), flow=flow) - allowed

    return 1000 * brentq(excess, 0.01, 0.5, xtol=1e-6)
