"""The one place that reads a person's table, however their program saved it: its rows, numbers and times."""

from cryo_helpers.tabular._files import Rows, read_rows

__all__ = ["Rows", "read_rows"]
