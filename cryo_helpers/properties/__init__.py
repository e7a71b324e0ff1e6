"""Fluids, solids and the other materials of a dewar."""

__all__: list[str] = []
