"""From a saved log to arrays in SI. Nothing here needs a fluid's properties, so a refusal comes quickly."""

import os
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice

import numpy as np

from cryo_helpers.errors import UserError
from cryo_helpers.measuring import _fields, _labels, _layout
from cryo_helpers.measuring._labels import Unit
from cryo_helpers.measuring._layout import Column, Row
from cryo_helpers.measuring._values import in_si
from cryo_helpers.tabular import Rows, _stamps, _times, read_rows
from cryo_helpers.tabular._numbers import Numbers, proven_marks
from cryo_helpers.units import DAY, Array

MAX_ROWS = 3_000_000
_HEAD = 1000  # rows in which the table must start
_SUMMARY = re.compile(r"#|//|(sub)?total|sum\b|mean\b|average|avg\b", re.IGNORECASE)


@dataclass(frozen=True)
class Hints:
    """What the user says of a log, where it does not speak for itself."""

    unit: str | None = None
    time_unit: str | None = None
    column: str | None = None
    time_column: str | None = None
    dates: str | None = None
    clock: int | None = None
    decimal: str | None = None
    sheet: str | None = None


@dataclass(frozen=True)
class Log:
    """Readings in order of time. An amount, as against a rate, falls as the dewar empties."""

    time: Array
    reading: Array
    unit: Unit
    label: str
    barometer: Array | None
    notes: list[str]


def read(path: str | os.PathLike[str], hints: Hints, *, with_barometer: bool) -> Log:
    """The log at `path`."""
    rows, separator, columns = _table(path, hints.sheet)
    notes: list[str] = []
    taken = _layout.named(columns, hints.column, "--column") if hints.column else None
    others = [column for column in columns if column != taken]
    fields = [] if hints.time_column else _fields.find(others)
    times = fields or _layout.time_columns(columns if hints.time_column else others, hints.time_column)
    reading = _layout.reading_column(columns, times, hints.column, notes)
    if reading in times:
        raise UserError("--column and --time-column name the same column.")
    unit = _reading_unit(reading, hints.unit, notes)
    pressure = _layout.barometer_column(columns)
    if pressure and not with_barometer:
        notes.append(f"{pressure.label!r} was not used. To correct for the barometer, add --volume and --fill.")
    if with_barometer and not pressure:
        raise UserError("--fill is for the barometer's correction, but no column is labeled like 'barometer (hPa)'.")

    wanted = [*times, reading, *([pressure] if pressure and with_barometer else [])]
    numbers, cells = _collect(rows, [column.index for column in wanted])
    proven = [proven_marks(column.sample) for column in columns if column.numeric]
    decimal = {"comma": ",", "point": ".", None: None}[hints.decimal]
    reader = Numbers(separator, decimal, set().union(*proven), notes)
    time = _fields.seconds(fields, cells, hints.dates, reader) if fields else _seconds(times, cells, hints, reader)
    values = in_si(reader, reading.label, cells[len(times)], unit, _labels.reading_unit)
    good = _readable(time, values, numbers, cells[: len(times) + 1], notes)
    for index in np.flatnonzero(np.isnan(values) & np.isnan(time))[:1000]:
        when, what = _labels.time_unit(cells[0][index]), _labels.reading_unit(cells[len(times)][index])
        before = (times[0].time_unit, reading.reading_unit)
        changed = any(new and old and new.size != old.size for new, old in zip((when, what), before, strict=True))
        if changed and what and good[index:].any():
            raise UserError(f"Row {numbers[index]} starts a table in other units. Save each table by itself.")
    order = _in_order(time, values, good, numbers, unit.rate, notes)
    time, values = time[order] - time[order[0]], values[order]

    barometer = None
    if pressure and with_barometer:
        pressure_unit = _labels.pressure_unit(pressure.label)
        assert pressure_unit is not None
        barometer = in_si(reader, pressure.label, cells[-1], pressure_unit, _labels.pressure_unit)[order]
        known = np.isfinite(barometer)
        if known.sum() < 2:
            raise UserError(f"{pressure.label!r} needs at least two readings.")
        barometer = np.interp(time, time[known], barometer[known])
    counts_up = unit.measures == "gas" or reading.said & _layout.LOSSES
    if not unit.rate and counts_up and np.sign(np.diff(values)).sum() > 0:
        values = -values
    return Log(time, values, unit, reading.label or f"column {reading.index + 1}", barometer, notes)


def _table(path: str | os.PathLike[str], sheet: str | None) -> tuple[Iterator[Row], str, list[Column]]:
    """The rows of data, the separator, and the columns. A workbook may open on a sheet of notes."""
    rows = read_rows(path, sheet=sheet)
    found = _start(rows)
    for later in rows.sheets[1:] if sheet is None else ():
        if found and any(column.reading_unit for column in found[2] if len(column.sample) > 2):
            break
        try:
            other = _start(read_rows(path, sheet=later))
        except UserError:  # an empty sheet
            continue
        if other and (not found or any(column.reading_unit for column in other[2])):
            found = other
    if found is None:
        raise UserError(
            f"{os.path.basename(path)} has no readings. A log needs a column of times and one of masses, volumes "
            f"or flows, with one number in each cell, starting within its first {_HEAD:,} rows."
        )
    return found


def _start(rows: Rows) -> tuple[Iterator[Row], str, list[Column]] | None:
    head, rest, separator = list(islice(rows, _HEAD)), iter(rows), rows.separator
    found = _layout.find_table(head)
    # A table laid out with spaces is cut only by its decimal commas, so its labels stay in one cell.
    labeled_rows = (cells for _, cells in head if len(cells) == len(head[-1][1]) > 1)
    if found is None and separator and not any(_layout.is_header(cells) for cells in labeled_rows):
        head, rest, separator = list(map(_at_spaces, head)), map(_at_spaces, rows), " "
        found = _layout.find_table(head)
    if found is None:
        return None
    first, columns = found
    labeled = [column.index for column in columns if column.label]
    spilled = [c for c in columns if labeled and c.index > labeled[-1] and c.numeric]
    spilled = [c for c in spilled if 4 * len(c.sample) > max(len(other.sample) for other in columns)]
    if spilled and separator in ", " and separator and (separator == " " or all(map(str.isdigit, spilled[0].sample))):
        raise UserError(
            f"From row {head[first][0]} on there are more cells than labels. Is the separator also used inside a "
            "number or a time? Label every column, or save the log with semicolons or tabs."
        )
    return chain(head[first:], rest), separator, columns


def _at_spaces(row: Row) -> Row:
    """A row of a table that is laid out with spaces. A unit in brackets stays with its name."""
    number, cells = row
    text = ",".join(cells)
    return number, re.split(r"\s+(?![\s(\[]|\d\d?:\d\d)", text if text[-1].isdigit() else text.lstrip("# "))


def _collect(rows: Iterator[Row], places: list[int]) -> tuple[Sequence[int], list[list[str]]]:
    """Each row's number, and the cells of the wanted columns alone, to spare memory."""
    numbers, columns = array("l"), [list[str]() for _ in places]
    width, keep = max(places) + 1, list(zip(places, [column.append for column in columns], strict=True))
    for number, cells in islice(rows, MAX_ROWS):
        if not cells[0][:1].isdigit() and _SUMMARY.match(cells[0]):
            continue
        if len(cells) < width:
            cells = cells + [""] * width
        numbers.append(number)
        for place, append in keep:
            append(cells[place])
    if next(rows, None):
        raise UserError(f"The log has more than the limit of {MAX_ROWS:,} rows. Keep every tenth row, or a part.")
    return numbers, columns


def _reading_unit(column: Column, given: str | None, notes: list[str]) -> Unit:
    unit, name = column.reading_unit, repr(column.label) if column.label else column.index + 1
    if given is not None:
        stated = _labels.reading_unit(given)
        if stated is None:
            raise UserError(f"--unit {given!r} is not a known mass, volume or flow. Try kg, g, lb, L, g/s or slpm.")
        if unit and unit.size != stated.size:
            notes.append(f"--unit {given} was used in place of the unit of column {name}.")
        unit = stated
    if unit is None:
        if column.said & {"cm", "mm", "inch", "inches", "depth", "height"}:
            raise UserError(f"Column {name} is a depth. Convert it to liters of liquid with the dewar's own chart.")
        raise UserError(f"Column {name} has no known unit. Give it with --unit, such as --unit kg, L, g/s or slpm.")
    return replace(unit, measures="liquid") if unit.measures == "volume" and not unit.rate else unit


def _seconds(times: list[Column], cells: list[list[str]], hints: Hints, reader: Numbers) -> Array:
    column, label = times[-1], " ".join(column.label for column in times).strip() or str(times[0].index + 1)
    unit = column.time_unit
    if hints.time_unit is not None and (unit := _labels.time_unit(hints.time_unit)) is None:
        raise UserError(f"--time-unit {hints.time_unit!r} is not a known unit of time. Try s, min, h or d.")
    if column.stamps or (not unit and all(re.fullmatch(r"20\d{6}(\d{4}|\d{6})?", cell) for cell in column.sample)):
        pattern = re.search(r"\b(h|hh|hr|m|mm|min) ?: ?(m|s)", label.lower())
        first_field = unit.size if unit and unit.size in (60, 3600) else None
        if pattern and hints.time_unit is None:
            first_field = 3600 if pattern[1][0] == "h" else 60
        stamps = _stamps.joined(*cells[:2]) if len(times) == 2 else cells[0]
        return _times.seconds(
            label, stamps, dates=hints.dates, clock=hints.clock, first_field=first_field, notes=reader.notes
        )
    values = in_si(reader, label, cells[0], unit or Unit("time", 1), _labels.time_unit)
    if unit is not None or not np.isfinite(values).any():
        return values
    typical = np.median(values[np.isfinite(values)])
    for per_second in (1, 1e3, 1e6, 1e9):
        if 9e8 < typical / per_second < 4e9:  # since 1970, or since LabVIEW's 1904
            return values / per_second
    serial = 35_000 < typical < 60_000
    # Counted in seconds, such a log would last a few minutes, half a day after its clock was started.
    if serial and (column.said & {"date", "datetime", "stamp", "datum"} or np.nanmax(abs(values - typical)) < 100):
        reader.notes.append(f"Column {label!r} was read as a spreadsheet's date numbers, which count days.")
        return values * DAY
    hint = " A spreadsheet's date numbers are in days." if serial else " A clock time needs its colon, as in 09:30."
    raise UserError(f"Column {label!r} has no unit. Give it with --time-unit s, min, h or d.{hint}")


def _readable(time: Array, values: Array, numbers: Sequence[int], cells: list[list[str]], notes: list[str]) -> Array:
    """Which rows have both numbers. Remarks and blanks are passed over, but not a column that fails to read."""
    good = np.isfinite(time) & np.isfinite(values)
    skipped = np.flatnonzero(~good)
    garbled = [i for i in skipped[: 2 * good.sum() + 3] if all(re.search(r"\d", column[i]) for column in cells[-2:])]
    if len(garbled) > max(2, good.sum() / 4) or (garbled and good.sum() < 3):
        index = garbled[0]
        what, cell = (
            ("a time", " ".join(c[index] for c in cells[:-1]))
            if np.isnan(time[index])
            else ("a number", cells[-1][index])
        )
        raise UserError(
            f"Row {numbers[index]}: cannot read {cell!r} as {what}, and {len(garbled):,} or more rows fail."
        )
    if good.sum() < 3:
        raise UserError(f"The log has {good.sum()} readings. A fit with an uncertainty needs at least 3.")
    if skipped.size:
        shown = ", ".join(str(numbers[index]) for index in skipped[:8]) + (", …" if skipped.size > 8 else "")
        notes.append(f"Rows with no readable time or reading were left out ({skipped.size:,} in all): {shown}.")
    return good


def _in_order(time: Array, values: Array, good: Array, numbers: Sequence[int], rate: bool, notes: list[str]) -> Array:
    """The good rows' places, sorted by time, less exact repeats."""
    order = np.flatnonzero(good)
    if np.sign(np.diff(time[order])).sum() < 0:
        order = order[::-1]
    if (back := np.flatnonzero(np.diff(time[order]) < 0)).size:
        row, written = numbers[order[back[0] + 1]], np.abs(np.diff(values[order])).sum()
        order = order[np.argsort(time[order], kind="stable")]
        # Sorting shuffled rows smooths a log. Sorting two runs whose timers both began at zero roughens it.
        if not rate and np.abs(np.diff(values[order])).sum() > 1.5 * written:
            raise UserError(f"The time starts again at row {row}. Let it run on, or save each run by itself.")
        notes.append(f"The time runs backward at row {row}, so the rows were sorted.")
    return order[np.append(True, (np.diff(time[order]) != 0) | (np.diff(values[order]) != 0))]
