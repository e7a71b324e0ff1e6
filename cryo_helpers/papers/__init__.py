"""The five sources: each one's own constants, and the ledger of what each printed."""

__all__: list[str] = []
