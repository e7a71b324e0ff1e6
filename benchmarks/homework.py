"""Grading a class of 500, beside the least that a grader which runs notebooks must do."""

import json
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from cryo_helpers.homework import grading, keys, making, reports
from cryo_helpers.homework.roster import Student
from cryo_helpers.homework.submission import read_submission

CLASS_SIZE = 500


def _fill_in(path: Path, key: keys.Key, student: int) -> None:
    """Type the answers. One in three is wrong, which costs the grader a search through the slips."""
    text = path.read_text("utf-8")
    for count, question in enumerate(read_submission(path, key).record.questions, student):
        typed = f'"{question.number}", Q({question.answer * (1 if count % 3 else 1.3)}, "{question.unit}"))'
        text = text.replace(json.dumps(f'"{question.number}", ...)')[1:-1], json.dumps(typed)[1:-1])
    path.write_text(text, "utf-8")


def cases() -> list[tuple[str, str, float, str]]:
    """(work, against, measured ratio of their times, goal)."""
    with tempfile.TemporaryDirectory() as scratch:
        key_file, folder = Path(scratch, "course.key"), Path(scratch, "homework")
        (key := keys.Key(bytes(32))).save(key_file)
        students = [Student(f"{n:04d}", f"Student {n}") for n in range(CLASS_SIZE)]
        making.make(students, *making.select("10,12", ""), key_file, folder)
        paths = sorted(folder.iterdir())
        for student, path in enumerate(paths):
            _fill_in(path, key, student)

        start = time.perf_counter()
        results = grading.grade(folder, key)
        reports.save(results, Path(scratch, "grades.csv"))
        graded = time.perf_counter()
        NotebookClient(nbformat.read(paths[0], as_version=4), timeout=300).execute()
        ran = time.perf_counter()
    assert len(results.students) == CLASS_SIZE and all(0 < s.score < len(s.marked) for s in results.students)
    work = f"Grading {CLASS_SIZE} notebooks on chapters 10 and 12"
    return [(work, "Running one of them in a kernel", (graded - start) / (ran - graded), "At most 10 times the time")]
