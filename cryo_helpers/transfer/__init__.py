"""Moving a cold liquid: the heat leak of a line, two-phase flow along it, and cooling it down."""

__all__: list[str] = []
