"""Grade a folder of submissions. No one file can stop the rest."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tqdm import tqdm

from cryo_helpers.errors import UserError
from cryo_helpers.homework.keys import Key
from cryo_helpers.homework.marking import Graded, mark
from cryo_helpers.homework.record import Question, Record
from cryo_helpers.homework.roster import Student
from cryo_helpers.homework.submission import read_submission
from cryo_helpers.homework.text import one_line

__all__ = ["RENAMED", "Results", "grade"]

RENAMED = "was renamed"


@dataclass(frozen=True)
class Results:
    """A class's marks, and each file that needs a word, with that word."""

    title: str
    questions: tuple[Question, ...]
    students: list[Graded]
    remarks: list[tuple[str, str]]


def _files(folder: Path, ignored: Sequence[Path]) -> list[Path]:
    """Every file, in subfolders too, as Moodle makes one a student. Checkpoints and the like are left out."""
    found: list[Path] = []
    skipped = {path.resolve() for path in ignored}

    def counts(path: Path) -> bool:
        return not path.name.startswith((".", "__MACOSX")) and path.parent.resolve() / path.name not in skipped

    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if counts(Path(parent, name))]
        found += filter(counts, (Path(parent, name) for name in names))
    return sorted(found)


def grade(
    folder: Path, key: Key, *, roster: Sequence[Student] = (), title: str | None = None, ignored: Sequence[Path] = ()
) -> Results:
    """Grade the homework with this `title`, or else the one that most of the files hold."""
    if not folder.is_dir():
        raise UserError(f"{folder} is not a folder. Put the submissions in one, and unpack any archive.")
    remarks: list[tuple[str, str]] = []
    opened: list[tuple[Record, Graded, float]] = []
    for path in tqdm(_files(folder, ignored), "Grading", unit="file", delay=3, mininterval=2):
        name = one_line(path.relative_to(folder).as_posix())
        try:
            submission = read_submission(path, key)
        except UserError as error:
            remarks.append((name, f"{error} (not graded)"))
            continue
        graded = mark(submission, name)
        if path.name != (issued := f"{submission.record.stem}.ipynb"):
            graded.notes.append(f"{RENAMED} from {issued}")
        opened.append((submission.record, graded, path.stat().st_mtime))

    counts = Counter(record.assignment for record, _, _ in opened if title in (None, record.title))
    if not counts:
        titles = ", ".join(sorted({repr(record.title) for record, _, _ in opened}))
        reasons = [f"The titles there are {titles}."] if opened else [f"{name} {why}." for name, why in remarks[:5]]
        raise UserError(" ".join([f"{folder} has no homework to grade with this key.", *reasons]))
    assignment = counts.most_common(1)[0][0]
    handed_in = defaultdict(list)
    for record, graded, saved in opened:
        if record.assignment == assignment:
            handed_in[record.student.identity].append((graded, saved))
        else:
            numbers = ", ".join(record.assignment[1])
            remarks.append((graded.file, f"is another homework, {record.title!r}, with {numbers} (not graded)"))

    students = {identity: _one_of(copies, remarks) for identity, copies in sorted(handed_in.items())}
    questions = next(iter(students.values())).questions
    listed = [students.pop(s.identity, Graded(s, notes=["nothing gradable was handed in"])) for s in roster]
    for graded in students.values() if roster else ():
        graded.notes.append("is from a student who is not on the roster")
    everyone = [*listed, *students.values()]
    remarks += [(graded.file, note) for graded in everyone if graded.file for note in graded.notes]
    return Results(assignment[0], questions, everyone, sorted(remarks))


def _one_of(copies: list[tuple[Graded, float]], remarks: list[tuple[str, str]]) -> Graded:
    """Of one student's files, the newest that has answers. Never the best: that would reward guessing."""
    *others, chosen = [graded for graded, _ in sorted(copies, key=lambda copy: (copy[0].attempted, copy[1]))]
    for other in others:
        same = (other.marked, other.written) == (chosen.marked, chosen.written)
        contents = "the same answers" if same else f"other answers, which would score {other.score}"
        remarks.append((other.file, f"is a duplicate of {chosen.file}, with {contents} (not graded)"))
        if other.attempted and not same:
            chosen.notes.append(f"was graded in place of its duplicate {other.file}: check that this is the right one")
    return chosen
