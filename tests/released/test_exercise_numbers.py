"""No number ever comes to mean another exercise."""

import json
import tomllib
from pathlib import Path

from cryo_helpers.teaching import problems
from cryo_helpers.teaching.problems import ch12

REGISTER = tomllib.loads(Path(__file__).with_name("exercises.toml").read_text("utf-8"))


def entry(exercise):
    return [exercise.id, False if exercise.unit is None else exercise.unit, sorted(exercise.inputs)]


def test_each_number_means_the_exercise_that_it_always_has():
    assert {number: entry(problems.find(number)) for number in REGISTER} == REGISTER


def test_each_exercise_has_one_number_and_is_registered():
    today = [exercise for chapter in problems.chapters() for exercise in problems.of_chapter(chapter)]
    assert len({e.number for e in today}) == len({e.id for e in today}) == len(today)
    lines = [f'"{e.number}" = {json.dumps(entry(e), ensure_ascii=False)}' for e in today if e.number not in REGISTER]
    assert not lines, "Add to tests/released/exercises.toml:\n" + "\n".join(lines)


def test_an_exercise_may_stand_anywhere_in_its_module(monkeypatch):
    before, first = problems.of_chapter(12), ch12.warm_end
    monkeypatch.delattr(ch12, "warm_end")
    monkeypatch.setattr(ch12, "warm_end", first, raising=False)
    assert list(vars(ch12))[-1] == "warm_end" and problems.of_chapter(12) == before
