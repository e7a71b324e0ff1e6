"""The whole vessel: its heat budget, pressure rise, structure and relief."""

from cryo_helpers.vessel.budget import Budget
from cryo_helpers.vessel.model import Vessel
from cryo_helpers.vessel.parts import BathShield, Insulation, Multilayer, Neck, Support, VacuumGap, VaporShield

__all__ = ["BathShield", "Budget", "Insulation", "Multilayer", "Neck", "Support", "VacuumGap", "VaporShield", "Vessel"]
