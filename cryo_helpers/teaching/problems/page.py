"""Exercises as the reader meets them: the statement, a way to check an answer, and a folded solution."""

import ast
import html
import inspect
import json
import textwrap
from typing import Any

from cryo_helpers.teaching.equations import latex
from cryo_helpers.teaching.output import block, markdown, with_unit
from cryo_helpers.teaching.problems import Exercise, find, of_chapter

__all__ = ["solution_code", "solution_markdown", "exercises", "check"]


def solution_code(exercise: Exercise) -> str:
    """The solution as a script that a reader can paste into a notebook."""
    lines = textwrap.dedent(inspect.getsource(exercise.work)).splitlines()
    function = ast.parse("\n".join(lines)).body[0]
    assert isinstance(function, ast.FunctionDef)
    header_end = function.returns.end_lineno if function.returns else function.lineno
    body = textwrap.dedent("\n".join(lines[header_end:])).strip().splitlines()
    script = "\n".join(f"answer = {line[7:]}" if line.startswith("return ") else line for line in body)
    given = [
        f"{name} = {value:.6g}  # {exercise.inputs[name].text(exercise.inputs[name].value)}"
        for name, value in exercise.arguments().items()
    ]
    return "\n".join([*given, ""] if given else []) + ("\n" if given else "") + script


def solution_markdown(exercise: Exercise) -> str:
    """The worked solution: the reasoning, the code, and what the code gives."""
    result, printed = exercise.run(**exercise.arguments())
    parts = [exercise.filled(exercise.solution), f"```python\n{solution_code(exercise)}\n```"]
    if printed:
        parts.append(f"```text\n{printed.rstrip()}\n```")
    if exercise.unit is not None:
        parts.append(exercise.filled("Answer: **<<answer>>**."))
    elif result is not None:
        parts += [f"$$\n{latex(item)}\n$$" for item in (result if isinstance(result, list) else [result])]
    return "\n\n".join(parts)


def _answer_box(exercise: Exercise) -> str:
    data = {"answer": exercise.answer(), "tolerance": exercise.tolerance, "slips": exercise.wrong_answers()}
    return (
        f'<form class="answer" data-key="{html.escape(json.dumps(data))}"><label>Your answer '
        f'<input type="text" autocomplete="off" aria-label="Your answer to exercise {exercise.number}"> '
        f"{html.escape(with_unit('', exercise.unit or ''))}</label> <button>Check</button>"
        '<output aria-live="polite"></output></form>'
    )


def exercises(chapter: int) -> None:
    """Show a chapter's exercises, each with its solution folded away."""
    for exercise in of_chapter(chapter):
        head = f"**Exercise {exercise.number} · {exercise.title}** *({exercise.kind})*"
        head += f"\n\n{exercise.filled(exercise.statement)}"
        folded = f"<details><summary>Solution</summary>\n\n{solution_markdown(exercise)}\n\n</details>"
        prompt = box = ""
        if exercise.unit is not None:
            prompt = f'To check your answer, run `check("{exercise.number}", Q(…, "{exercise.unit}"))`.\n\n'
            box = _answer_box(exercise) + "\n\n"
        notebook, site = (block("exercise", f"{head}\n\n{ask}{folded}") for ask in (prompt, box))
        markdown(notebook, site=site)


def check(number: str, answer: Any) -> None:
    """Say whether `answer` solves an exercise, and name the likely slip if it doesn't.

    Give a quantity in any unit of the right dimension, as in ``check("12.2", Q(25, "mW"))``.
    """
    mark = find(number).mark(answer)
    markdown(f"{'✓' if mark.correct else '✗'} {mark.message}")
