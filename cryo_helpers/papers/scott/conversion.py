"""Scott's printed results on para-ortho cooling (his section 5.4)."""

from cryo_helpers.papers.ledger import Claim, Tolerance
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.properties.spin import conversion_cooling, para_fraction

__all__ = ["SOURCE", "RIGID", "CLAIMS"]

SOURCE = "scott"

RIGID = Tolerance("rounding, and 0.1 point because our molecule does not stretch as it spins", absolute=0.1)

# fmt: off
CLAIMS = [
    Claim("scott-para-boiling", "§5.4", "Equilibrium para fraction at the boiling point", 16, "99.8", "%",
          lambda: 100 * para_fraction(fluid("hydrogen").boiling_point)),
    Claim("scott-para-100", "§5.4", "Equilibrium para fraction at 100 K", 16, "38.6", "%",
          lambda: 100 * para_fraction(100), tolerance=RIGID,
          note="Our molecule is rigid. Let it stretch as it spins, and the result rounds to his 38.6."),
    Claim("scott-conversion-cooling", "§5.4", "Cooling by conversion at 100 K, over the sensible heat", 16, "44", "%",
          lambda: 100 * conversion_cooling(100) / fluid("hydrogen").sensible_heat(100)),
]
# fmt: on
