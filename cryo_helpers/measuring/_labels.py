"""What a column's label says: the words that name it, and its unit, however that is spelled.

pint reads a unit that stands alone and is spelled its way. A label runs name and unit together
("weight_lbs", "Flow, g s-1"), so the words are looked up here.
"""

import functools
import re
import unicodedata
from dataclasses import dataclass, replace

from cryo_helpers.units import DAY, LITER

_POUND, _GALLON, _CUBIC_FOOT = 0.45359237, 3.785411784e-3, 0.3048**3
_ICE, _SEVENTY_FAHRENHEIT = 273.15, 294.26111


@dataclass(frozen=True)
class Unit:
    """`size` is in SI. `measures` is "time", "mass", "volume", "gas", "liquid", "percent" or "pressure":
    a "volume" does not say of what. A gas in standard units has the `standard` temperature, in K."""

    measures: str
    size: float
    rate: bool = False
    standard: float | None = None


def _spelled(measures: str, sizes: dict[str, float], standard: float | None = None) -> dict[str, Unit]:
    return {word: Unit(measures, size, False, standard) for words, size in sizes.items() for word in words.split()}


_TIMES = _spelled(
    "time",
    {"ms msec millisecond milli": 1e-3, "s sec second sek": 1, "min minute minuten m": 60,
     "h hr hour stunden": 3600, "d day tage": DAY, "wk week": 7 * DAY},
)  # fmt: skip
_AMOUNTS = {
    **_spelled(
        "mass",
        {"mg milligram": 1e-6, "g gm gr gram gramme gramm": 1e-3, "kg kgf kilo kilogram kilogramme kilogramm": 1,
         "tonne": 1e3, "lb lbm lbf pound": _POUND, "oz ounce": _POUND / 16, "newton": 1 / 9.80665},
    ),
    **_spelled(
        "volume",
        {"ml cc cm3 milliliter millilitre": 1e-6, "l lt ltr liter litre dm3": LITER, "m3": 1,
         "gal gallon": _GALLON, "impgal": 4.54609e-3, "ft3 cf": _CUBIC_FOOT},
    ),
    **_spelled("gas", {"scc sml nml mln ncc": 1e-6, "sl nl ln": LITER, "nm3 sm3": 1}, _ICE),
    **_spelled("gas", {"scf": _CUBIC_FOOT}, _SEVENTY_FAHRENHEIT),
    **_spelled("percent", {"% percent pct": 0.01}),
}  # fmt: skip
_PRESSURES = _spelled(
    "pressure",
    {"pa": 1, "hpa mbar mb millibar": 100, "kpa": 1e3, "bar bara": 1e5, "atm": 101_325, "torr mmhg": 101_325 / 760,
     "inhg": 3386.389, "psi psia": 6894.757},
)  # fmt: skip
_SHORTHAND = {
    "slpm": "sl min", "slm": "sl min", "slph": "sl h", "nlpm": "nl min", "nlm": "nl min", "sccm": "scc min",
    "scfm": "scf min", "scfh": "scf h", "lpm": "l min", "lph": "l h", "lpd": "l d", "cfm": "cf min", "cfh": "cf h",
    "ccm": "cc min", "gps": "g s", "kgph": "kg h",
}  # fmt: skip
_PHRASES = {
    r"\bcubic met(er|re)s?\b": "m3", r"\b(cubic|cu) (feet|foot|ft)\b": "ft3", r"\bcubic centimet(er|re)s?\b": "cc",
    r"\b(imp|imperial|uk) gal(lons?)?\b": "impgal", r"\b(c?m|dm|ft) 3\b": r"\g<1>3", r"\b(mm|in) hg\b": r"\1hg",
    r"\bmetric tons?\b": "tonne", r"\b(per|(with|without|incl|including|excl|minus|less|plus) tare)\b": "",
    r"\btare (of )?\d+( \d+)? \w+": "",
}  # fmt: skip
_BRACKETED = re.compile(r"[(\[{<]([^)\]}>]*)[)\]}>]")
_POWER_OF_TEN = re.compile(r"[x×*·] ?10(?![\d.]* ?[a-z])")  # some mean the numbers by it, and some the unit
_TEMPERATURE = re.compile(r"(?<![\w.])(\d+(?:\.\d+)?) ?(?:[°º]|deg)? ?([CFK])\b")
_RUN_TOGETHER = re.compile(r"\b(time|elapsed|mass|weight|volume|level|flow)(?!s\b)(?=[a-z])")


def words(label: str) -> list[str]:
    """The label's words, in lower case.

    >>> words("ventFlow_SLPM")
    ['vent', 'flow', 'sl', 'min']
    """
    text = unicodedata.normalize("NFKC", label).replace("\N{MINUS SIGN}", "-")
    text = re.sub(r"(±|\+/-) ?\d[\d.,]*( ?%)?", " ", text)  # the instrument's tolerance
    text = re.sub(r"(?<=[a-z])\s*(\^|\*\*)?\(?-1\b", "", text)  # g s⁻¹ reads as g/s
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).casefold()
    text = " ".join(re.findall(r"[^\W_]+|%", text))
    text = re.sub(r"\b(mass|weight|level|volume|flow) (n|t)$", _force_or_tonne, _RUN_TOGETHER.sub(r"\1 ", text))
    for phrase, short in _PHRASES.items():
        text = re.sub(phrase, short, text)
    return " ".join(_SHORTHAND.get(word, word) for word in text.split()).split()


def _force_or_tonne(match: re.Match[str]) -> str:
    """These two letters are units only straight after the name of what is weighed."""
    if match[1] not in ("mass", "weight"):
        return match[0]
    return f"{match[1]} {'newton' if match[2] == 'n' else 'tonne'}"


def _known(word: str, units: dict[str, Unit]) -> Unit | None:
    return units.get(word) or (units.get(word[:-1]) if len(word) > 2 and word.endswith("s") else None)


def _places(label: str) -> list[list[str]]:
    """Where a unit may stand, likeliest first: alone in brackets, among other words in brackets, then anywhere."""
    bracketed = map(words, reversed(_BRACKETED.findall(unicodedata.normalize("NFKC", label))))
    units = _AMOUNTS | _TIMES | _PRESSURES
    return [*sorted(bracketed, key=lambda place: not all(_known(word, units) for word in place)), words(label)]


def _last(label: str, units: dict[str, Unit]) -> tuple[list[str], int] | None:
    for place in _places(label):
        for index in reversed(range(len(place))):
            # After a number, a unit is part of a name ("25 L dewar") or a multiple that we will not guess at.
            if _known(place[index], units) and not (index and re.fullmatch(r"x?\d+(e\d+)?", place[index - 1])):
                return place, index
    return None


@functools.lru_cache(maxsize=512)
def reading_unit(label: str) -> Unit | None:
    """The unit of a mass, a volume or a flow.

    >>> reading_unit("weight_lbs").size, reading_unit("Vent [g/s]").rate, reading_unit("density (kg/L)")
    (0.45359237, True, None)
    >>> reading_unit("Mass (kg) (dewar L)").measures, reading_unit("Mass (Mg)")
    ('mass', None)
    """
    found = _last({"N": "newton", "t": "tonne"}.get(label, label), _AMOUNTS)
    # Mg is a tonne to some, and a capitalized milligram to others.
    if found is None or _POWER_OF_TEN.search(label) or re.search(r"\bMg\b", label):
        return None
    place, index = found
    if index and place[index - 1] != "%" and _known(place[index - 1], _AMOUNTS):
        return None
    unit, said = _known(place[index], _AMOUNTS), set(words(label))
    assert unit is not None
    if unit.measures == "volume":
        if said & {"std", "standard", "normal", "stp"}:
            unit = replace(unit, measures="gas", standard=_ICE)
        elif said & {"gas", "vent", "vented", "vapor", "vapour", "totalizer"}:
            unit = replace(unit, measures="gas")
        elif said & {"liquid", "liq", "level"}:
            unit = replace(unit, measures="liquid")
    if unit.standard and (stated := _TEMPERATURE.search(unicodedata.normalize("NFKC", label))):
        degrees = float(stated[1])
        unit = replace(unit, standard={"C": degrees + _ICE, "F": (degrees + 459.67) / 1.8, "K": degrees}[stated[2]])
    after, count = place[index + 1 :], 1
    if after and after[0].isdecimal() and int(after[0]) and re.search(rf"(/|per) ?{after[0]}", label):  # kg/24 h
        after, count = after[1:], int(after[0])
    per = _known(after[0], _TIMES) if after else None
    return replace(unit, size=unit.size / (count * per.size), rate=True) if per else unit


@functools.lru_cache(maxsize=512)
def time_unit(label: str) -> Unit | None:
    """The unit of an elapsed time. That of a flow, which also ends in a time, is not one."""
    found = None if reading_unit(label) or pressure_unit(label) else _last(label, _TIMES)
    return _known(found[0][found[1]], _TIMES) if found else None


def pressure_unit(label: str) -> Unit | None:
    """The unit of an absolute pressure."""
    found = _last(label, _PRESSURES)
    return _known(found[0][found[1]], _PRESSURES) if found else None
