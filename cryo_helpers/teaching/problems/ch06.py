"""Exercises of chapter 6, residual gas."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["two_leaks", "bend", "soft_vacuum", "exchange_gas", "getter"]


@written(
    "6.1",
    "Two leaks",
    kind="concept",
    statement="""
    A helium dewar with a nitrogen shield develops a tiny leak. In one case it is in the jacket, and lets in
    air. In the other it is in the inner vessel, and lets in helium. Which will the owner notice first? What
    danger does the other one store up?
    """,
    solution="""
    The helium leak shows at once, since nothing freezes helium, and a trace of it outweighs the radiation. The
    air leak may not show for months: the air freezes on the cold wall as fast as it comes in. When the dewar is
    at last allowed to warm, all of that frost turns back to gas in a sealed jacket, which is one reason why a
    jacket has its own relief device. Below, a milligram of helium and 100 g of air enter a 20 L vacuum space.
    """,
)
def two_leaks() -> None:
    from cryo_helpers.heat.gas import gas_flux
    from cryo_helpers.heat.radiation import radiation_heat

    helium = 1e-6 * 2077 * 40 / 0.020  # Pa in the gap, where the gas is near 40 K
    gas = gas_flux("helium", pressure=helium, gauge=40, thickness=0.02, cold=4.2, warm=77)
    radiation = radiation_heat(1, factor=0.01, cold=4.2, warm=77)
    print(f"Helium: {gas:.0f} W/m², against {radiation:.2f} W/m² of radiation")
    print(f"Air: nothing while cold, and {0.1 * 287 * 300 / 0.020 / 1e5:.1f} bar once warm")


@written(
    "6.2",
    "Where the bend is",
    kind="derivation",
    statement=r"""
    Use equation 6.6 to find the pressure at which a gap conducts half as much as it does when full of gas.
    For a monatomic gas, $\gamma = 5/3$ and the conductivity is $15 R \mu/4$. Show that, with everything near one
    temperature, this pressure corresponds to a Knudsen number that depends only on $F_a$.
    """,
    solution=r"""
    The flux is halved when the two resistances are equal. That pressure is inversely proportional to the gap,
    so a narrow gap leaves the continuum at a higher pressure. [Chapter 7](07-foams-and-powders.ipynb) puts this
    to work. On substituting equation 6.1, every property of the gas cancels: all monatomic gases follow one
    curve against $\mathrm{Kn}/F_a$.
    """,
)
def bend() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import F_a, G_fm, Kn, R, T, delta, k_gas, mu, p

    (half,) = sp.solve(sp.Eq(1 / (F_a * G_fm * p), delta / k_gas), p)
    monatomic = {k_gas: 15 * R * mu / 4, G_fm: 4 * sp.sqrt(R / (8 * sp.pi * T))}
    path = mu / half.subs(monatomic) * sp.sqrt(sp.pi * R * T / 2)
    return [sp.Eq(p, half), sp.Eq(Kn, path / delta)]


@numeric(
    "6.3",
    "A soft vacuum",
    statement="""
    A gauge at 300 K reads <<pressure>> of hydrogen in the thin vacuum space of a dewar. The inner wall has an
    area of <<area>> and is at 77 K, and the jacket is at 300 K. The accommodation coefficient is <<alpha>> on
    both. How much heat does the gas carry, if it is free-molecular?
    """,
    inputs={
        "pressure": Given(0.1, "millitorr", 0.05, 0.3, step=0.01),
        "area": Given(1.2, "m**2", 0.6, 2.0, step=0.1),
        "alpha": Given(0.4, "", 0.3, 0.6, step=0.05),
    },
    unit="W",
    sensible=(0.5, 40),
    solution="""
    Convert the pressure to pascals, and use equations 6.3 to 6.5. The heat is <<answer>>, which is comparable
    to the radiation between polished walls. The mean free path is many centimeters, so the gas is indeed free.
    """,
    slips={
        "That uses the accommodation coefficient as the factor. Two walls give α/(2 − α).": lambda v: (
            v.answer * (2 - v.alpha)
        ),
        "It looks as if millitorr were taken for pascals. One millitorr is 0.133 Pa.": lambda v: v.answer / 0.13332,
    },
)
def soft_vacuum(pressure: float, area: float, alpha: float) -> float:
    from cryo_helpers.heat.gas import gas_flux, mean_free_path

    print(f"{pressure:.4f} Pa, mean free path {mean_free_path('hydrogen', pressure=pressure):.2f} m")
    return area * gas_flux("hydrogen", pressure=pressure, accommodation=alpha, cold=77, warm=300)


@numeric(
    "6.4",
    "Exchange gas",
    statement="""
    To cool a sample, an experimenter lets helium into the <<gap>> gap around it on purpose, until a gauge at
    300 K reads <<pressure>>. The sample is at 300 K and the wall at 77 K. Take an accommodation coefficient of
    0.45, and a mean conductivity of 0.112 W/(m·K). What is the heat flux?
    """,
    inputs={"gap": Given(10, "mm", 6, 15, step=1), "pressure": Given(25, "Pa", 15, 40, step=1)},
    unit="W/m**2",
    sensible=(700, 2600),
    solution="""
    The mean free path is under a tenth of the gap, but helium accommodates so poorly that the two resistances
    of equation 6.6 are alike. Neither limit will do. The flux is <<answer>>, hundreds of times the radiation
    between bright walls: a whiff of gas makes a good thermal switch.
    """,
    slips={
        "That is the continuum limit. Add the free-molecular resistance.": lambda v: 0.112 * 223 / v.gap,
        "That is the free-molecular limit. Add the continuum's resistance.": lambda v: v.solve(gap=0.0),
    },
)
def exchange_gas(gap: float, pressure: float) -> float:
    from cryo_helpers.heat.gas import free_molecular_conductance

    at_walls = 1 / (0.45 / (2 - 0.45) * free_molecular_conductance("helium") * pressure)
    across = gap / 0.112
    print(f"Resistances: {at_walls:.3f} at the walls and {across:.3f} across, in m²·K/W")
    return (300 - 77) / (at_walls + across)


@numeric(
    "6.5",
    "Sizing a getter",
    kind="design",
    statement="""
    The jacket of a hydrogen tank has <<area>> of warm steel. It is too large to bake well, so suppose
    that each cm² gives off <<rate>> of hydrogen, measured at 300 K, for the tank's whole life of <<life>>.
    Suppose also that a getter can bind <<capacity>> of its own mass in hydrogen. How much getter is needed?
    """,
    inputs={
        "area": Given(30, "m**2", 15, 60, step=1),
        "rate": Given(5e-11, "torr*L/s", 2e-11, 9e-11, step=1e-11),
        "life": Given(15, "years", 10, 25, step=1),
        "capacity": Given(1.0, "%", 0.5, 1.5, step=0.1),
    },
    unit="g",
    sensible=(5, 1000),
    solution="""
    A pressure times a volume is an amount of gas: divide by $RT$ for its mass. The answer is <<answer>>. A
    gram or so of hydrogen would ruin the vacuum many times over, and a handful of getter takes care
    of it. Plastics give off far more gas than steel, so a real design counts them first.
    """,
    slips={
        "That is the mass of the hydrogen. The getter binds only a small share of its own mass.": lambda v: (
            v.answer * v.capacity
        ),
        "That uses atomic hydrogen. The gas is H₂, with R = 4,124 J/(kg·K).": lambda v: v.answer / 2,
    },
)
def getter(area: float, rate: float, life: float, capacity: float) -> float:
    amount = rate * (area / 1e-4) * life  # Pa·m³
    hydrogen = amount / (4124 * 300)
    print(f"{amount:.0f} Pa·m³, or {1000 * hydrogen:.2f} g of hydrogen")
    return 1000 * hydrogen / capacity
