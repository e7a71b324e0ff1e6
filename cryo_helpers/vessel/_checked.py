"""How a vessel and its parts check their fields, and say which part is at fault."""

import contextlib
from collections.abc import Callable, Iterator
from typing import Any

from cryo_helpers.errors import OutOfRange
from cryo_helpers.units import scalar


@contextlib.contextmanager
def naming(part: str) -> Iterator[None]:
    """Put the name of the part in front of any refusal."""
    try:
        yield
    except OutOfRange as error:
        raise OutOfRange(f"{part}: {error}") from None


class Checked:
    """A frozen dataclass whose ``_check`` converts and checks its fields.

    A field is annotated with what it holds. What the constructor takes, such as a quantity or a name, is declared
    for type checkers alone, in an ``__init__`` under ``TYPE_CHECKING``. A test keeps the two in step.
    """

    def __post_init__(self) -> None:
        with naming(type(self).__name__):
            self._check()

    def _check(self) -> None:
        raise NotImplementedError

    def _set(self, name: str, value: Any) -> None:
        object.__setattr__(self, name, value)

    def _number(self, name: str, check: Callable[..., Any], *rule: Any) -> None:
        self._set(name, scalar(name, check(name, getattr(self, name), *rule)))

    def _optional(self, name: str, check: Callable[..., Any], *rule: Any) -> None:
        if getattr(self, name) is not None:
            self._number(name, check, *rule)
