"""What a homework notebook imports: a way to hand in an answer, which checks its dimension and no more."""

import hashlib
import re
from collections.abc import Callable, Mapping
from typing import Any

from IPython import get_ipython

from cryo_helpers.errors import OutOfRange, lookup
from cryo_helpers.teaching.output import quiet_notes
from cryo_helpers.teaching.problems import magnitude

__all__ = ["answer_sheet"]

# The grader reads these lines from saved notebooks, so they belong to the homework format. They are plain
# printed text because that is the one kind of output that every notebook editor keeps.
_LINE = re.compile(r"Answer to (\d+\.\d+) (?:recorded: (\S+).*|not recorded: (.*)) \[cell (\w{6})\]$", re.MULTILINE)


def _stamp(source: str) -> str:
    """A short hash of a cell's code, less comments and spacing. It shows whether an output is still the code's."""
    code = re.sub(r"#.*|\s", "", source)
    return hashlib.sha256(code.encode(errors="replace")).hexdigest()[:6]


def answer_sheet(units: Mapping[str, str]) -> Callable[[str, Any], None]:
    """The ``record_answer`` function of a notebook whose exercises ask for these `units`.

    >>> record_answer = answer_sheet({"12.3": "W"})
    >>> record_answer("12.3", "240 mW")  # doctest: +ELLIPSIS
    Answer to 12.3 recorded: 0.24 W [cell ...]
    """
    quiet_notes()

    def record_answer(number: str, value: Any) -> None:
        """Hand in `value`: a quantity such as ``Q(240, "mW")``, or a bare number in the unit asked for."""
        unit = lookup("exercise", str(number), units)
        if value is ... or value is None:
            print(f"No answer to {number} yet.")
            return
        try:
            verdict = f"recorded: {magnitude(value, unit):.7g} {unit}".strip()
            if unit and not (hasattr(value, "m_as") or isinstance(value, str)):
                verdict += f" (you gave no unit, so it is read as {unit})"
        except OutOfRange as error:
            verdict = f"not recorded: {' '.join(str(error).split())}"
        shell = get_ipython()
        source = shell.history_manager.input_hist_raw[-1] if shell else ""
        print(f"Answer to {number} {verdict} [cell {_stamp(source)}]")

    return record_answer
