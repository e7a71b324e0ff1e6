"""Problem 3.68: insulation that holds a steel sphere of liquid oxygen to a loss of 1 kg a day.

Each step is recomputed from the rounded result that the solution printed for the step before, so that a
miss belongs to one line. The modern values carry full precision, with today's oxygen and steel.
"""

from cryo_helpers.heat import Sphere
from cryo_helpers.heat.conduction import shape_factor
from cryo_helpers.heat.sizing import insulation_thickness
from cryo_helpers.papers.ledger import Claim
from cryo_helpers.properties.fluids import fluid
from cryo_helpers.properties.solids import solid
from cryo_helpers.units import DAY

__all__ = ["SOURCE", "CLAIMS"]

SOURCE = "problem-3-68"

_INSIDE, _OUTSIDE = Sphere(0.369), Sphere(0.375)  # the faces of the steel wall
_LOSS = 1 / DAY  # kg/s
_LATENT_HEAT = 2.13e5  # J/kg
_COLD, _SPAN = 90.0, 150.0  # K; only the span is printed, and with constant properties only it matters
_STEEL, _FOIL = 9.2, 1.7e-5  # W/(m·K)
_FILM = 10.0  # W/(m²·K)
_PRINTED_HEAT, _PRINTED_RESISTANCE = 2.47, 60.7  # W, K/W


def _modern_heat() -> float:
    return _LOSS * fluid("oxygen").latent_heat


def _wall_resistance(conductivity: float) -> float:
    return 1 / (conductivity * shape_factor(_INSIDE, _OUTSIDE.radius - _INSIDE.radius))


def _thickness(heat: float = _SPAN / _PRINTED_RESISTANCE) -> float:
    return insulation_thickness(_OUTSIDE, _FOIL, heat=heat, cold=_COLD, warm=_COLD + _SPAN)


# fmt: off
CLAIMS = [
    Claim("problem-3-68-fusion", "Known", "Name of the latent heat", 3, "fusion", "", None, "erratum",
          note="The heading calls it the heat of fusion. The analysis rightly uses that of vaporization."),
    Claim("problem-3-68-latent-heat", "Analysis", "Latent heat of oxygen", 3, "2.13e5", "J/kg",
          lambda: fluid("oxygen").latent_heat),
    Claim("problem-3-68-steel", "Properties", "Conductivity of 304 at 100 K", 3, "9.2", "W/(m·K)",
          lambda: solid("304").conductivity(100)),
    Claim("problem-3-68-foil", "Properties", "Conductivity of the insulation", 3, "0.000017", "W/(m·K)", None,
          "not checkable",
          note="A table value for an evacuated laminate of 75 to 150 layers. The answer leaves room for about four."),
    Claim("problem-3-68-span", "Analysis", "Temperature difference", 3, "150", "K", None, "not checkable",
          note="The sketch that gave the two temperatures is lost. With oxygen at 90 K, the surroundings are at "
               "240 K."),
    Claim("problem-3-68-film-coefficient", "Analysis", "Outside coefficient", 3, "10", "W/(m²·K)", None,
          "not checkable", note="Offered as a typical value. Nothing depends on it."),
    Claim("problem-3-68-heat", "Analysis", "Heat that boils 1 kg of oxygen a day", 3, "2.47", "W",
          lambda: _LOSS * _LATENT_HEAT, modern=_modern_heat),
    Claim("problem-3-68-total", "Analysis", "Resistance needed", 3, "60.7", "K/W",
          lambda: _SPAN / _PRINTED_HEAT, modern=lambda: _SPAN / _modern_heat()),
    Claim("problem-3-68-wall", "Analysis", "Resistance of the steel wall", 3, "3.75e-4", "K/W",
          lambda: _wall_resistance(_STEEL), modern=lambda: _wall_resistance(solid("304").conductivity(_COLD))),
    Claim("problem-3-68-film", "Analysis", "Resistance of the outside film", 3, "0.0566", "K/W",
          lambda: 1 / (_FILM * _OUTSIDE.area)),
    Claim("problem-3-68-radius", "Analysis", "Outer radius of the insulation", 3, "0.37681", "m",
          lambda: _OUTSIDE.radius + _thickness(), "erratum", found=0.376832,
          modern=lambda: _OUTSIDE.radius + _thickness(_modern_heat()),
          note="The equation printed on the line above it gives 0.37683 m. The slip is 0.02 mm, and does not reach "
               "the rounded thickness."),
    Claim("problem-3-68-thickness", "Analysis", "Thickness of the insulation", 3, "1.8", "mm",
          lambda: 1000 * _thickness(), modern=lambda: 1000 * _thickness(_modern_heat())),
]
# fmt: on
