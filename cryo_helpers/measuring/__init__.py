"""The heat leak of a real dewar, from a log of its mass, its level or its vent flow. See chapter 21."""

from cryo_helpers.measuring._events import Event
from cryo_helpers.measuring._fit import HeatLeak, heat_leak
from cryo_helpers.measuring._logs import heat_leak_from_log

__all__ = ["Event", "HeatLeak", "heat_leak", "heat_leak_from_log"]
