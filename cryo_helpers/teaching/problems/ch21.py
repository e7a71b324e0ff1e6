"""Exercises of chapter 21, measuring a heat leak."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["stops_boiling", "when_to_read", "flow_meter", "storm", "acceptance_test"]


@written(
    "21.1",
    "A dewar that stops boiling",
    kind="concept",
    statement="""
    A student connects a flow meter to the vent of the chapter's 100 L helium dewar. The meter's valve needs
    20 hPa to open. For hours the meter reads nothing, and the student concludes that it is broken. Is it?
    What will happen when it is taken off again?
    """,
    solution=r"""
    The meter is fine. Until its valve opens, the dewar is a closed tank, and all of the leak goes into the
    second term of equation 21.2. If the bath is well mixed, that lasts for $C_\mathrm{tank}\,\Delta p/\dot Q$,
    about a working day at the usual leak. The real wait is shorter, since the bath stratifies, and since the
    leak grows once no vapor cools the neck. Taking the meter off releases the
    stored heat as a puff of vapor. After any change at the vent, wait for the flow to settle.
    """,
)
def stops_boiling() -> None:
    from cryo_helpers.vessel.closed import heat_per_pascal

    stored = heat_per_pascal("helium", volume=0.1, fill=0.8) * 2000
    print(f"The bath stores {stored:.0f} J, which is {stored / 0.030 / 3600:.0f} h of a 30 mW leak")


@written(
    "21.2",
    "When to read the scale",
    kind="derivation",
    statement=r"""
    You may take an even number $n_\mathrm{log}$ of weighings within a time $t_\mathrm{log}$. Find the
    variance of the slope if you take half of them at the very start and half at the very end. Compare it
    with equation 21.3 for many readings. Why would you still spread them out?
    """,
    solution=r"""
    Every reading is now $t_\mathrm{log}/2$ from the middle, as far as it can be. The variance is a third
    of that for even spacing, so the error is smaller by $\sqrt 3$. But two clumps of points always lie on
    a straight line. You would never see a refill, a dewar still cooling down, or the weather, and those
    errors are usually larger than the one that you saved.
    """,
)
def when_to_read() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import n_log, s_flow, s_m, t_log

    distance = t_log / 2
    weight = distance / (n_log * distance**2)
    clumped = n_log * (weight * s_m) ** 2
    spread = (s_m / t_log) ** 2 * 12 * (n_log - 1) / (n_log * (n_log + 1))
    print("Clumped over spread, for many readings:", sp.limit(clumped / spread, n_log, sp.oo))
    return sp.Eq(s_flow**2, clumped)


@numeric(
    "21.3",
    "From a flow meter",
    statement="""
    The vent of a helium dewar passes through a meter that reads <<flow>>, in standard liters at 25 °C and 1 atm.
    The barometer is steady at 1 atm. What is the heat leak?
    """,
    inputs={"flow": Given(0.6, "L/min", 0.3, 1.5, step=0.05)},
    unit="mW",
    sensible=(15, 120),
    solution=r"""
    The meter's liters are of gas at its reference state, so that density turns them into a mass flow.
    Equation 21.1 then gives <<answer>>. Two slips are usual: forgetting the vented fraction, and taking the
    standard liter at 0 °C. They pull in opposite directions, so making both looks deceptively close.
    """,
    slips={
        "That leaves out the vapor that stays in the dewar. Divide by the vented fraction.": lambda v: (
            v.answer * 0.8644
        ),
        "That takes a standard liter at 0 °C. This meter refers to 25 °C.": lambda v: v.answer * 298.15 / 273.15,
    },
)
def flow_meter(flow: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.properties.states import fluid_property

    helium = fluid("helium")
    vented = flow * fluid_property("helium", "density", temperature=298.15, pressure=101_325)
    print(f"Vent flow {vented * 1e6:.2f} mg/s")
    return 1000 * vented * helium.latent_heat / helium.vented_fraction


@numeric(
    "21.4",
    "A storm is coming",
    statement="""
    A nitrogen tank of <<volume>>, 80 % full, loses <<lost>> in <<duration>>. Meanwhile the barometer falls
    by <<fall>>, from about 1 atm. What is the heat leak? Take $C_\\mathrm{tank}$ from `heat_per_pascal`, or from
    equation 20.4 with a specific heat of 2,040 J/(kg·K).
    """,
    inputs={
        "volume": Given(500, "L", 400, 700, step=50),
        "lost": Given(2.0, "kg", 1.8, 3.0, step=0.1),
        "duration": Given(12, "h", 10, 16, step=1),
        "fall": Given(9, "hPa", 7, 14, step=1),
    },
    unit="W",
    sensible=(3, 17),
    solution=r"""
    In equation 21.2, $\dot p$ is negative. Part of the vapor was boiled by heat that the liquid gave up as
    it cooled, and that part must be taken off. What remains is <<answer>>.
    """,
    slips={
        "That ignores the barometer.": lambda v: v.solve(fall=0.0),
        "The correction has the wrong sign. A falling barometer boils extra liquid.": lambda v: v.solve(fall=-v.fall),
    },
)
def storm(volume: float, lost: float, duration: float, fall: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.vessel.closed import heat_per_pascal

    nitrogen = fluid("nitrogen")
    apparent = lost / duration * nitrogen.latent_heat / nitrogen.vented_fraction
    released = heat_per_pascal(nitrogen, volume=volume, fill=0.8) * fall / duration
    print(f"The scale says {apparent:.2f} W, of which the liquid gave {released:.2f} W")
    return apparent - released


@numeric(
    "21.5",
    "An acceptance test",
    kind="design",
    statement="""
    A factory must measure each nitrogen dewar's leak, of about <<heat>>, with a standard deviation of 1 %.
    Its scale has a noise of <<noise>> and is read every <<interval>>. A regulator holds the pressure
    steady. How long must each dewar stay on the scale? You may use equation 21.3 for many readings.
    """,
    inputs={
        "heat": Given(1.5, "W", 0.8, 3.0, step=0.1),
        "noise": Given(10, "g", 10, 50, step=5),
        "interval": Given(2, "min", 1, 3, step=0.5),
    },
    unit="h",
    sensible=(3, 45),
    solution=r"""
    The number of readings is the time over the interval, so the variance falls as the *cube* of the time.
    Setting it to that allowed gives <<answer>>. A scale with half the noise would cut that by only 37 %.
    The dewar must also have cooled down before the clock starts, which may take longer than the test.
    """,
    slips={
        "That leaves out the 12 in equation 21.3.": lambda v: v.answer / 12 ** (1 / 3),
        "That is for two weighings alone. Use all of the readings.": lambda v: (
            2**0.5 * v.noise / (0.01 * v.heat / 200_320) / 3600
        ),
    },
)
def acceptance_test(heat: float, noise: float, interval: float) -> float:
    from cryo_helpers import fluid

    nitrogen = fluid("nitrogen")
    allowed = 0.01 * heat * nitrogen.vented_fraction / nitrogen.latent_heat
    seconds = (12 * interval * (noise / allowed) ** 2) ** (1 / 3)
    print(f"Allowed error {allowed * 3.6e6:.2f} g/h, reached after {seconds / interval:.0f} readings")
    return seconds / 3600
