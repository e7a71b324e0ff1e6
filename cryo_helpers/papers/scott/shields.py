"""Scott's printed results on shields, and his Table 1 (his section 5)."""

import functools
from functools import partial

from cryo_helpers.heat import Sphere
from cryo_helpers.heat.boiloff import liters_per_day
from cryo_helpers.heat.conduction import shell_heat
from cryo_helpers.heat.radiation import emissivity_factor, radiation_heat
from cryo_helpers.papers import scott
from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.papers.scott.size import power_of_volume
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.vapor_cooling.shields import ShieldedWall, best_shield, vacuum_shielded_wall

__all__ = ["SOURCE", "PROPERTIES", "PERLITE", "FLAT_MINIMUM", "PREDICTED", "ROOM", "COLD_END", "CLAIMS"]

SOURCE = "scott"

PROPERTIES = Tolerance("rounding, and 2 % for the fluid properties that he does not print", relative=0.02)
PERLITE = Tolerance("rounding, and 5 % for the perlite curve, a graph that is lost", relative=0.05)
FLAT_MINIMUM = Tolerance("3 points: he read the position off a graph with a very flat minimum", absolute=3)
PREDICTED = "Predicted with our stand-in for his perlite curve, a line that is fitted to his 0.62 %/day alone."
ROOM = "He gives no wall temperature for Table 1. We take the 300 K that he calls room temperature in §2."
COLD_END = (
    "This case depends on the powder between 4 and 60 K, where our fitted line is least constrained and where "
    "Scott had no data below 20 K. With our line, his own 62 K and 25 % give back his loss through his eq. 2, "
    "so the two powders differ only inside the shield."
)


@functools.cache
def _best(name: str, ratio: float = 1.5, modern: bool = False) -> ShieldedWall:
    stored = fluid(name) if modern else scott.liquid(name)
    return best_shield(stored, scott.TANK, scott.perlite(), thickness=(ratio - 1) * scott.TANK.radius)


def _combined(name: str, modern: bool = False) -> ShieldedWall:
    stored = fluid(name) if modern else scott.liquid(name)
    return vacuum_shielded_wall(
        stored, scott.TANK, scott.perlite(), thickness=scott.THICKNESS, emissivity=scott.EMISSIVITY
    )


def _powder_heat(name: str) -> float:
    cold = fluid(name).boiling_point
    return shell_heat(scott.TANK, scott.perlite(), thickness=scott.THICKNESS, cold=cold, warm=scott.WARM)


def _vacuum_loss(name: str, warm: float) -> float:
    factor = emissivity_factor(scott.EMISSIVITY, scott.EMISSIVITY)
    return scott.loss(radiation_heat(scott.TANK.area, factor=factor, cold=fluid(name).boiling_point, warm=warm), name)


def _cold_wall_share() -> float:
    cold, warm = (radiation_heat(1.0, factor=1.0, cold=1e-3, warm=t) for t in (scott.NITROGEN_SHIELD, scott.WARM))
    return cold / warm


def _scaled_heat(tank: Sphere) -> float:
    return best_shield(scott.liquid("hydrogen"), tank, scott.perlite(), thickness=tank.radius / 2).heat


def _shield_loss(name: str, modern: bool = False) -> float:
    return scott.loss(_best(name, modern=modern).heat, name)


def _combined_loss(name: str, modern: bool = False) -> float:
    return scott.loss(_combined(name, modern).heat, name)


def _position(name: str, ratio: float, printed: str, where: str = "§5.4") -> Claim:
    claim = f"Best shield position, {name}, a = {ratio}"
    return Claim(f"scott-position-{name}-{ratio}", where, claim, 10, printed, "%",
                 lambda: 100 * _best(name, ratio).position, tolerance=FLAT_MINIMUM, note=PREDICTED)  # fmt: skip


# fmt: off
CLAIMS = [
    Claim("scott-perlite-hydrogen", "§5.1, Table 1", "Perlite alone, hydrogen", 10, "0.62", "%/day",
          lambda: scott.loss(_powder_heat("hydrogen"), "hydrogen"), "fitted",
          note="His perlite curve is lost. Its slope is recovered from this number, which therefore tests nothing."),
    Claim("scott-perlite-liters", "§5.1", "The same loss in liters", 10, "25", "L/day",
          lambda: liters_per_day(_powder_heat("hydrogen"), "hydrogen"), "fitted",
          note="It shows that his percentages are of 4,000 L: of 4,189 L, 0.62 % would be 26 L."),
    Claim("scott-shield-ratio", "§5.1", "Shielded over unshielded loss, hydrogen", 10, "38", "%",
          lambda: 100 * _best("hydrogen").heat_ratio, tolerance=PERLITE, note=PREDICTED,
          modern=lambda: 100 * _best("hydrogen", modern=True).heat_ratio),
    Claim("scott-shield-thickness", "§5.1, §5.4", "That ratio at a = 1.05, over its value at a = 1.5", 10, "1.0", "",
          lambda: _best("hydrogen", 1.05).heat_ratio / _best("hydrogen").heat_ratio,
          note="He says it in words. It is exact, for any conductivity."),
    Claim("scott-scaling-shield", "§5", "Power of 1/V in a shielded vessel's loss rate", 10, "0.667", "",
          lambda: power_of_volume(_scaled_heat), note="He says it in words. It is exact, for any conductivity."),
    Claim("scott-figure-5-position", "§5.1, fig. 5", "Best shield position in his figure 5", 10, "35", "%", None,
          "not checkable", note="The figure is lost, and the text does not give its a. The value lies between the "
                                "next two, which are the ends of his range."),
    _position("hydrogen", 1.05, "39"),
    _position("hydrogen", 1.5, "32"),
    _position("helium", 1.2, "30"),
    _position("helium", 1.5, "25", "§5.2, §5.4"),
    Claim("scott-shield-hydrogen", "§5.1, Table 1", "Perlite and shield, hydrogen", 10, "0.24", "%/day",
          partial(_shield_loss, "hydrogen"), tolerance=PERLITE, note=PREDICTED,
          modern=partial(_shield_loss, "hydrogen", True)),
    Claim("scott-shield-hydrogen-temperature", "Table 1", "Buried shield's temperature, hydrogen", 10, "124", "K",
          lambda: _best("hydrogen").temperature, tolerance=PERLITE, note=PREDICTED,
          modern=lambda: _best("hydrogen", modern=True).temperature),
    Claim("scott-perlite-helium", "§5.2, Table 1", "Perlite alone, helium", 10, "7.7", "%/day",
          lambda: scott.loss(_powder_heat("helium"), "helium"), tolerance=PERLITE,
          note="Nearly the same heat as for hydrogen, so this tests the two liquids' properties, and not the powder."),
    Claim("scott-shield-helium", "§5.2, Table 1", "Perlite and shield, helium", 10, "0.70", "%/day",
          partial(_shield_loss, "helium"), "differs", PERLITE, COLD_END, partial(_shield_loss, "helium", True),
          found=0.781),
    Claim("scott-shield-helium-temperature", "§5.2, Table 1", "Buried shield's temperature, helium", 10, "62", "K",
          lambda: _best("helium").temperature, "differs", PERLITE, COLD_END,
          lambda: _best("helium", modern=True).temperature, found=56.3),

    Claim("scott-cold-radiation", "§2", "Radiation from 77 K over that from 300 K", 11, "0.004", "", _cold_wall_share),
    Claim("scott-vacuum-hydrogen", "Table 1", "Vacuum alone, hydrogen", 11, "4.0", "%/day",
          partial(_vacuum_loss, "hydrogen", scott.WARM), tolerance=PROPERTIES, note=ROOM),
    Claim("scott-vacuum-helium", "Table 1", "Vacuum alone, helium", 11, "49.0", "%/day",
          partial(_vacuum_loss, "helium", scott.WARM), tolerance=PROPERTIES, note=ROOM),
    Claim("scott-combined-hydrogen", "§5.3, Table 1", "Vacuum, shield and perlite, hydrogen", 11, "0.13", "%/day",
          partial(_combined_loss, "hydrogen"), tolerance=PERLITE, note=PREDICTED,
          modern=partial(_combined_loss, "hydrogen", True)),
    Claim("scott-combined-hydrogen-temperature", "§5.3, Table 1", "Combined wall's shield, hydrogen", 11, "129", "K",
          lambda: _combined("hydrogen").temperature, tolerance=PERLITE, note=PREDICTED,
          modern=lambda: _combined("hydrogen", True).temperature),
    Claim("scott-combined-helium", "§5.3", "Vacuum, shield and perlite, helium, in the text", 11, "0.33", "%/day",
          partial(_combined_loss, "helium"), tolerance=PERLITE, note=PREDICTED,
          modern=partial(_combined_loss, "helium", True)),
    Claim("scott-combined-helium-table", "Table 1", "Vacuum, shield and perlite, helium, from his own 86 K", 11,
          "0.36", "%/day", partial(_vacuum_loss, "helium", 86.0), "erratum", PROPERTIES, found=0.332,
          note="The text gives 0.33 %/day for this case. Both places put the shield at 86 K, and his eq. 4 turns "
               "86 K into 0.33 %/day with no perlite data at all. A loss of 0.36 would need 87.8 K."),
    Claim("scott-combined-helium-temperature", "§5.3, Table 1", "Combined wall's shield, helium", 11, "86", "K",
          lambda: _combined("helium").temperature, tolerance=PERLITE, note=PREDICTED,
          modern=lambda: _combined("helium", True).temperature),
    Claim("scott-nitrogen-hydrogen", "Table 1", "Vacuum and nitrogen shield, hydrogen", 11, "0.017", "%/day",
          partial(_vacuum_loss, "hydrogen", scott.NITROGEN_SHIELD), tolerance=PROPERTIES),
    Claim("scott-nitrogen-helium", "Table 1", "Vacuum and nitrogen shield, helium", 11, "0.21", "%/day",
          partial(_vacuum_loss, "helium", scott.NITROGEN_SHIELD), tolerance=PROPERTIES),
]
# fmt: on
