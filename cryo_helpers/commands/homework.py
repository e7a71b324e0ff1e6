"""Make homework with each student's own numbers, and grade it without running it."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from cryo_helpers.errors import UserError

__all__ = ["arguments", "run"]


def arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, dest="action", metavar="{make,grade}")
    make = actions.add_parser("make", help="write a notebook for each student, and an answer key beside the key")
    make.add_argument("roster", type=Path, metavar="ROSTER", help="the class list, as CSV or xlsx")
    make.add_argument("--chapters", default="", metavar="LIST", help="every exercise of these, as in 10,12 or 9-11")
    make.add_argument("--exercises", default="", metavar="LIST", help="single exercises, as in 12.3,12.5")
    make.add_argument("--key", type=Path, required=True, metavar="FILE", help="the private course key; made if new")
    make.add_argument("--out", type=Path, required=True, metavar="DIR", help="the folder for what students get")
    make.add_argument("--title", help="heads each notebook and begins its file's name, as in 'Homework 3'")
    make.add_argument("--overwrite", action="store_true", help="replace notebooks in DIR, and any work in them")

    grade = actions.add_parser("grade", help="write a gradebook, feedback and a report of what needs a person")
    grade.add_argument("folder", type=Path, metavar="DIR", help="the submitted notebooks, in subfolders or not")
    grade.add_argument("--key", type=Path, required=True, metavar="FILE", help="the key that made the homework")
    grade.add_argument("--out", type=Path, required=True, metavar="CSV", help="the gradebook; the rest goes beside it")
    grade.add_argument("--roster", type=Path, metavar="ROSTER", help="also list the students who handed in nothing")
    grade.add_argument("--title", help="which homework to grade, if DIR holds several; by default, the commonest")
    grade.add_argument("--overwrite", action="store_true", help="regrade, keeping marks in the 'by hand' columns")
    for action in (make, grade):
        action.add_argument("--id-column", metavar="HEADING", help="the roster's column of IDs, if not the usual one")


def _counted(count: int, thing: str) -> str:
    return f"{count} {thing}{'' if count == 1 else 's'}"


def _make(options: Namespace) -> None:
    from cryo_helpers.homework import making, roster

    students = roster.read_roster(options.roster, options.id_column)
    exercises, title = making.select(options.chapters, options.exercises)
    made = making.make(
        students, exercises, options.title or title, options.key, options.out, overwrite=options.overwrite
    )
    if made.key_is_new:
        print(f"Made a new course key, {options.key}. Keep it private and back it up: grading needs it.")
    print(f"Wrote {_counted(made.written, 'notebook')} in {options.out}, of {_counted(len(exercises), 'exercise')}.")
    if made.kept:
        print(f"Left {_counted(made.kept, 'existing notebook')} untouched.")
    print(f"Answer key, for you alone: {made.answer_key}")


def _grade(options: Namespace) -> None:
    from cryo_helpers.homework import grading, keys, reports, roster

    key = keys.load(options.key)
    gradebook, report, feedback = outputs = reports.places(options.out)
    inputs = [path for path in (options.key, options.roster) if path]
    if gradebook.suffix.lower() != ".csv" or gradebook.resolve() in [path.resolve() for path in inputs]:
        raise UserError(f"--out must name a .csv file of its own, such as grades.csv, not {gradebook}.")
    if not options.overwrite and (taken := [path for path in outputs if path.exists()]):
        raise UserError(f"{taken[0]} exists. Choose another --out, or regrade with --overwrite.")
    students = roster.read_roster(options.roster, options.id_column) if options.roster else []
    results = grading.grade(options.folder, key, roster=students, title=options.title, ignored=[*inputs, *outputs])
    reports.save(results, gradebook)

    renamed = [remark for _, remark in results.remarks if remark.startswith(grading.RENAMED)]
    brief = len(renamed) > 10  # Canvas renames every file, and that would bury the rest
    for name, remark in results.remarks:
        if not (brief and remark.startswith(grading.RENAMED)):
            print(f"{name} {remark}.")
    if brief:
        print(f"{len(renamed)} files were renamed, and graded by the student signed inside. The report names them.")
    present = [graded for graded in results.students if graded.file]
    for graded in present:
        for number, doubt in graded.doubts.items():
            print(f"{graded.file}, exercise {number}: {doubt}.")
    if missing := len(results.students) - len(present):
        print(f"Nothing gradable from {_counted(missing, 'student')} on the roster.")
    if written := list(present[0].written):
        print(f"To mark by hand: exercise {', '.join(written)}. The answers are in the report.")
    print(f"Graded {_counted(len(present), 'student')}: {gradebook}, {report}, and feedback in {feedback}")


def run(options: Namespace) -> int:
    (_make if options.action == "make" else _grade)(options)
    return 0
