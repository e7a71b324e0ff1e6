"""Exercises of chapter 8, multilayer insulation and the choice of insulation."""

from typing import Any

from cryo_helpers.teaching.problems import Given, numeric, written

__all__ = ["cold_blanket", "loose_or_tight", "squeezed", "seam", "hydrogen_blanket"]


@written(
    "8.1",
    "A blanket in the cold",
    kind="concept",
    statement="""
    A helium vessel sits inside a shield at 77 K, across a polished vacuum gap. A colleague wants to wrap the
    vessel in 20 layers of the blanket that worked so well outside the shield. Is that wise?
    """,
    solution="""
    Probably not. There is almost no radiation left to stop, and a blanket that spans the gap adds contact. By
    the modified equation it passes several times what the bare gap did, and by the original a little less. This
    is chapter 7's argument against cold powder, again. A few loose layers that do not reach the shield can still be
    worthwhile: they give a dull vessel a bright face, and they slow the heat if the vacuum is ever lost.
    """,
)
def cold_blanket() -> None:
    from cryo_helpers.heat.multilayer import multilayer_flux
    from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat

    bare = radiation_heat(1, factor=emissivity_factor(0.02, 0.02), cold=4.2, warm=77)
    print(f"Bare gap: {1000 * bare:.0f} mW/m²")
    for name, modified in (("Original", False), ("Modified", True)):
        flux = multilayer_flux(20, density=1500, cold=4.2, warm=77, modified=modified)
        print(f"{name} equation, 15 layers/cm: {1000 * flux:.0f} mW/m²")


@written(
    "8.2",
    "Loose or tight?",
    kind="derivation",
    statement=r"""
    A blanket of fixed thickness is wound at $n_\ell$ instead of its best density. Use equation 8.4 to find
    its flux over the least possible, in terms of the ratio of the two densities and $\nu_\ell$ alone. Is it
    worse to be a factor of two too loose, or a factor of two too tight?
    """,
    solution=r"""
    At the best density, contact and radiation are in the ratio $1 : (\nu_\ell - 1)$. Contact then grows as the
    density to the power $\nu_\ell$, and the number of layers as the density itself. Too loose costs less than
    too tight, and it uses a quarter of the film. Since blankets only ever get squeezed, aim loose.
    """,
)
def loose_or_tight() -> Any:
    import sympy as sp

    from cryo_helpers.teaching.symbols import n_layer, nu_layer, q, q_rad

    best = sp.Symbol(r"n_\text{best}", positive=True)
    flux = (q_rad / (nu_layer - 1) * (n_layer / best) ** nu_layer + q_rad) / n_layer
    ratio = sp.simplify(flux / flux.subs(n_layer, best))
    for scale in (0.5, 2):
        penalty = ratio.subs({n_layer: scale, best: 1, nu_layer: 2.56})
        print(f"At {scale} times the best density: {float(penalty):.2f} times the least flux")
    return sp.Eq(q / sp.Symbol(r"q_\text{least}"), ratio)


@numeric(
    "8.3",
    "A squeezed blanket",
    statement="""
    A blanket of <<layers>> layers was meant to be 30 mm thick. Its straps have pulled it down to <<thickness>>.
    It lies between 77 K and 300 K in a perfect vacuum. What flux does equation 8.2 give?
    """,
    inputs={"layers": Given(45, "", 40, 50, step=1), "thickness": Given(12, "mm", 10.5, 16, step=0.5)},
    unit="W/m**2",
    sensible=(0.3, 2),
    solution="""
    The number of layers is unchanged, and so is the radiation. Only the density in the contact term is new. The
    flux is <<answer>>, and contact is now most of it.
    """,
    slips={
        "That is the blanket as designed. Use the density after squeezing.": lambda v: v.solve(thickness=0.03),
        "That is what one gap would pass. Divide by the number of layers.": lambda v: v.answer * v.layers,
    },
)
def squeezed(layers: float, thickness: float) -> float:
    from cryo_helpers.heat.multilayer import multilayer_flux

    designed = multilayer_flux(layers, density=layers / 0.03, cold=77, warm=300)
    print(f"As designed {designed:.2f} W/m². Now at {layers / thickness / 100:.1f} layers/cm")
    return multilayer_flux(layers, density=layers / thickness, cold=77, warm=300)


@numeric(
    "8.4",
    "The price of a seam",
    statement="""
    A tank has <<area>> of blanket that passes <<flux>>. On cooling, its seams open into a crack <<width>> wide
    and <<length>> long. Treat the crack as a black opening between 300 K and 20 K. What is the total heat leak?
    """,
    inputs={
        "area": Given(12, "m**2", 8, 20, step=1),
        "flux": Given(0.3, "W/m**2", 0.2, 0.5, step=0.05),
        "width": Given(2, "mm", 1, 3, step=0.5),
        "length": Given(6, "m", 4, 10, step=1),
    },
    unit="W",
    sensible=(3, 25),
    solution="""
    The crack passes the black-body flux over its own small area, beside the blanket. The total is <<answer>>.
    This is an upper bound, since a bright wall behind the crack sends some light back out. But light that gets
    behind a blanket bounces many times, and most of it stays. One loose cover strip would stop nearly all of it.
    """,
    slips={
        "That is the crack alone. Add the blanket.": lambda v: v.answer - v.area * v.flux,
        "That is the blanket alone. The crack is small, but it is black.": lambda v: v.area * v.flux,
    },
)
def seam(area: float, flux: float, width: float, length: float) -> float:
    from cryo_helpers.heat.radiation import radiation_heat

    crack = radiation_heat(width * length, factor=1, cold=20, warm=300)
    print(f"The crack is {100 * width * length / area:.2f} % of the area, and passes {crack:.1f} W")
    return area * flux + crack


@numeric(
    "8.5",
    "A blanket for hydrogen",
    kind="design",
    statement="""
    A spherical hydrogen tank <<diameter>> in diameter, in a jacket at 300 K, may evaporate <<loss>> through its
    insulation. The blanket will be wound at 10 layers/cm, with <<pressure>> between its layers. Use equation 8.3
    with the gas term of equation 8.5, double the whole flux to allow for installation, and treat the blanket as
    thin. Boiling a liter of hydrogen at 20.3 K takes 31.6 kJ. How thick must the blanket be?
    """,
    inputs={
        "diameter": Given(2.0, "m", 1.8, 2.4, step=0.1),
        "loss": Given(20, "L/day", 18, 30, step=1),
        "pressure": Given(1.0, "mPa", 0.5, 3, step=0.5),
    },
    unit="mm",
    sensible=(15, 110),
    solution="""
    Turn the loss into watts, and then into an allowed flux. Since the flux goes as $1/N$, work it out for any
    number of layers and scale. At one layer to the millimeter the blanket is <<answer>> thick. Scott's 2 m sphere
    needed 500 mm of perlite to hold its loss to 25 L a day.
    """,
    slips={
        "That is the ideal blanket. Double the flux for seams and supports.": lambda v: v.answer / 2,
        "It looks as if the diameter was used as a radius.": lambda v: 4 * v.answer,
        "That leaves out the gas.": lambda v: v.solve(pressure=0.0),
    },
)
def hydrogen_blanket(diameter: float, loss: float, pressure: float) -> float:
    from cryo_helpers import fluid
    from cryo_helpers.heat import Sphere
    from cryo_helpers.heat.multilayer import multilayer_flux

    hydrogen = fluid("hydrogen")
    allowed = loss * hydrogen.liquid_density * hydrogen.latent_heat / Sphere(diameter / 2).area
    walls = {"cold": hydrogen.boiling_point, "warm": 300}
    ten = 2 * multilayer_flux(10, density=1000, pressure=pressure, modified=True, **walls)
    print(f"Allowed {allowed:.2f} W/m². Ten layers would pass {ten:.2f} W/m²")
    return 10 * ten / allowed
