"""The ME 467 lecture slides, module 5: their printed numbers, one module a topic."""

__all__: list[str] = []
