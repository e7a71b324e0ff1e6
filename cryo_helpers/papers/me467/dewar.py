"""The slides' numbers on the dewar and its elements. They are history and custom, not results of a model."""

from cryo_helpers.papers.ledger import Claim

__all__ = ["SOURCE", "CLAIMS"]

SOURCE = "me467"

_WHERE = "Dewar vessel"

# fmt: off
CLAIMS = [
    Claim("me467-dewar-year", _WHERE, "Year of Dewar's vacuum flask", 1, "1892", "", None, "not checkable",
          note="A date, not a computation. Scott gives the same year."),
    Claim("me467-dewar-lifetime", _WHERE, "Time for a dewar to boil dry", 1, "hours to months", "", None,
          "not checkable",
          note="No vessel is named. Scott's measured helium dewar, which lasts more than four months, fits the range."),
    Claim("me467-dewar-capacity", _WHERE, "Range of capacities", 1, "1 to 100,000", "L", None, "not checkable",
          note="A description of practice. Launch sites go well beyond it: Kennedy Space Center's older hydrogen "
               "spheres hold 3.2 million liters each (Fesmire et al., doi:10.1088/1757-899X/1240/1/012088)."),
    Claim("me467-ullage", "Ullage space", "Usual ullage, as a share of the capacity", 1, "10", "%", None,
          "not checkable", note="A custom, with no derivation. Exercise 1.6 finds what it buys."),
]
# fmt: on
