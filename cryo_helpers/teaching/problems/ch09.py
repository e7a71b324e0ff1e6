"""Exercises of chapter 9, the vapor-cooled shield."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["could_it_stop", "mirror_symmetry", "thermometer", "reconnected", "powder_needed", "which_specific_heat"]


@written(
    "9.1",
    "Could the boil-off stop?",
    kind="concept",
    statement="""
    A colleague argues that with a good enough coolant, the shield would catch *all* of the heat, and the
    liquid would stop boiling. What is wrong with the argument? As the coolant improves, what happens to the
    heat that the tank draws from the room?
    """,
    solution=r"""
    The coolant *is* the boil-off. If the boiling stopped, so would the cooling, so some heat must always
    reach the liquid. Equation 9.7 falls only as $2/\sqrt{\pi_1}$. Meanwhile the shield approaches the
    temperature of the liquid, and the whole span falls across the outer half of the wall. The heat drawn
    from the room therefore rises toward twice that of the unshielded tank.
    """,
)
def could_it_stop() -> None:
    from cryo_helpers.vapor_cooling.ideal_shield import shield_heat_ratio, shield_theta

    for pi_1 in (1, 100, 10_000):
        from_room = 2 * (1 - shield_theta(pi_1, 1))
        to_liquid = shield_heat_ratio(pi_1)
        print(f"π₁ = {pi_1:5}: {to_liquid:.2f} to the liquid, {from_room:.2f} from the room")


@written(
    "9.2",
    "A mirror symmetry",
    kind="derivation",
    statement=r"""
    Eliminate $\theta$ between equations 9.3 and 9.6, to get a quadratic for the heat ratio itself. Use it
    to show that $\pi_2$ and $1/\pi_2$ save exactly the same heat, and to find the best $\pi_2$ with no
    calculus.
    """,
    solution=r"""
    The design enters only through $\pi_2/(1 + \pi_2)^2$. That is the inner share of the resistance,
    $1/(1 + \pi_2)$, times the outer share, $\pi_2/(1 + \pi_2)$. Swapping the two sides leaves the product
    alone, which is why figure 9.2 is symmetric. The larger the product, the smaller the root. Two shares
    that add up to 1 have their largest product when they are equal.
    """,
)
def mirror_symmetry() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import Qdot_0, Qdot_c, pi_1, pi_2, theta

    quadratic = pi_1 * pi_2 * theta**2 + (pi_2 + 1) * theta - 1
    in_heat = quadratic.subs(theta, Qdot_c / Qdot_0 / (1 + pi_2))
    print("Change on swapping the sides:", sp.cancel(in_heat - in_heat.subs(pi_2, 1 / pi_2)))
    return sp.Eq(in_heat + 1, 1)


@numeric(
    "9.3",
    "A thermometer on the shield",
    statement="""
    A tank of liquid hydrogen at 20.3 K stands in a room at <<room>>. The insulation inside its shield has a
    conductance of <<inner>>, and that outside it <<outer>>. Take the latent heat as 446 kJ/kg and the
    vapor's specific heat as 11 kJ/(kg·K), and let all of the vapor vent. What does a thermometer on the
    shield read?
    """,
    inputs={
        "room": Given(20, "°C", 10, 35, step=1),
        "inner": Given(90, "mW/K", 70, 140, step=5),
        "outer": Given(45, "mW/K", 30, 55, step=5),
    },
    unit="K",
    sensible=(45, 100),
    solution=r"""
    Form $\pi_1$ and $\pi_2$, find $\theta$ from equation 9.5, and turn it back into a temperature:
    $T_s = T_c + \theta\,\Delta T$. A reading well above <<answer>> would be a useful alarm. It would mean
    that the gas is bypassing the shield, or that the tube has come loose from it.
    """,
    slips={
        "The conductances are swapped: π₂ is inner over outer.": lambda v: v.solve(inner=v.outer, outer=v.inner),
        "That is the rise above the liquid. Add the liquid's own temperature.": lambda v: v.answer - 20.3,
        "That is the temperature with no gas flowing.": lambda v: 20.3 + (v.room - 20.3) / (1 + v.inner / v.outer),
    },
)
def thermometer(room: float, inner: float, outer: float) -> float:
    from cryo_helpers.vapor_cooling import shield_theta

    span = room - 20.3
    pi_1, pi_2 = 11e3 * span / 446e3, inner / outer
    theta = shield_theta(pi_1, pi_2)
    print(f"π₁ = {pi_1:.2f}, π₂ = {pi_2:.2f}, θ = {theta:.3f}")
    return 20.3 + theta * span


@numeric(
    "9.4",
    "Reconnecting the coil",
    statement="""
    A helium dewar with its outer wall at <<warm>> was piped wrongly, so that the vent gas bypasses the
    shield. It evaporates <<loss>>. The shield sits at the best place, and nearly all of the heat comes
    through the wall. What will the dewar evaporate once the piping is put right?
    """,
    inputs={"warm": Given(290, "K", 270, 310, step=5), "loss": Given(6.0, "L/day", 3, 12, step=0.5)},
    unit="L/day",
    sensible=(0.5, 3),
    solution=r"""
    An uncooled shield does nothing in solid insulation, so the measured loss stands for $\dot Q_0$. Find
    $\pi_1 = f_v\,\Delta h/h_{fg}$ and apply equation 9.7. Neither the size of the dewar nor its insulation
    is needed.
    """,
    slips={
        "That is the saving. The question asks for the loss that remains.": lambda v: v.loss * 86_400e3 - v.answer,
        "That multiplies by θ. The heat ratio is (1 + π₂)θ.": lambda v: v.answer / 2,
        "That sends all of the evaporation through the coil. For helium, 14 % stays in the vessel.": lambda v: v.solve(
            warm=v.warm / 0.8644
        ),
    },
)
def reconnected(warm: float, loss: float) -> float:
    from cryo_helpers.units import DAY, LITER
    from cryo_helpers.vapor_cooling.ideal_shield import shield_heat_ratio, shield_pi_1

    pi_1 = shield_pi_1("helium", warm=warm)
    print(f"π₁ = {pi_1:.1f}, heat ratio {shield_heat_ratio(pi_1):.3f}")
    return loss * shield_heat_ratio(pi_1) * DAY / LITER


@numeric(
    "9.5",
    "Powder for a shielded tank",
    kind="design",
    statement="""
    A spherical helium tank, <<diameter>> in diameter, may evaporate <<loss>>. It is to have one shield, at
    the best place, in a powder whose conductivity you may take as a constant <<conductivity>>. The outer
    wall is at 300 K. How thick must the powder be in all?
    """,
    inputs={
        "diameter": Given(2.0, "m", 1.6, 2.4, step=0.1),
        "loss": Given(100, "L/day", 80, 140, step=5),
        "conductivity": Given(0.8, "mW/(m*K)", 0.6, 1.0, step=0.1),
    },
    unit="cm",
    sensible=(5, 90),
    solution=r"""
    Work backward. The allowed loss gives $\dot Q_c$. Equation 9.7 then gives the larger heat $\dot Q_0$
    that the powder alone may pass, and the sphere of chapter 3 gives the thickness for that: <<answer>>.
    Without the shield, the same limit would take far more powder, if it could be met at all.
    """,
    slips={
        "It looks as if the diameter was used as a radius.": lambda v: v.solve(diameter=2 * v.diameter),
        "That treats the powder as a flat slab with the tank's own area.": lambda v: (
            v.answer / (1 + v.answer / (50 * v.diameter))
        ),
    },
)
def powder_needed(diameter: float, loss: float, conductivity: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.boiloff import heat_from_loss
    from cryo_helpers.heat.sizing import insulation_thickness
    from cryo_helpers.vapor_cooling.ideal_shield import shield_heat_ratio, shield_pi_1

    helium, tank = fluid("helium"), Sphere(diameter / 2)
    allowed = heat_from_loss(loss, helium)
    bare = allowed / shield_heat_ratio(shield_pi_1(helium))
    print(f"The liquid may take {allowed:.2f} W, so the powder alone may pass {bare:.1f} W")
    span = {"cold": helium.boiling_point, "warm": 300}
    return 100 * insulation_thickness(tank, conductivity, heat=bare, **span)


@written(
    "9.6",
    "Which specific heat for hydrogen?",
    kind="numbers",
    statement=r"""
    Put liquid hydrogen in the sphere of the worked example. Find the heat ratio from equation 9.7 with the
    slides' $\pi_1 = 6.37$, and again with `shield_pi_1`. Compare both with `shielded_wall`, which follows
    the real enthalpy curve. Over which temperatures should the specific heat be averaged?
    """,
    solution=r"""
    The gas is warmed only as far as the shield, so the mean should run from $T_c$ to $T_s$, not to $T_h$.
    Take the mean over that span, scale it up to the whole $\Delta T$, and equation 9.7 gives the numerical
    answer exactly. The slides' monatomic value comes close to it. For the other four fluids the specific
    heat is nearly constant, and the choice hardly matters.
    """,
)
def which_specific_heat() -> None:
    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.vapor_cooling.ideal_shield import shield_heat_ratio, shield_pi_1
    from cryo_helpers.vapor_cooling.shields import shielded_wall

    cold = fluid("hydrogen").boiling_point
    wall = shielded_wall("hydrogen", Sphere(1.0), 0.8e-3, thickness=0.5, position=0.4)
    stretch = (300 - cold) / (wall.temperature - cold)
    choices = {
        "Slides": 6.37,
        "Mean up to the wall": shield_pi_1("hydrogen"),
        "Mean up to the shield": shield_pi_1("hydrogen", warm=wall.temperature) * stretch,
    }
    print(f"Real enthalpy curve: {wall.heat_ratio:.3f}, shield at {wall.temperature:.0f} K")
    for name, pi_1 in choices.items():
        print(f"{name}: {shield_heat_ratio(pi_1):.3f}, from π₁ = {pi_1:.2f}")
