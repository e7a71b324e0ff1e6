"""A reader's type checker passes what works, and catches what doesn't."""

import ast
import functools
import inspect
import re
import subprocess
import sys
import typing

import pytest

from cryo_helpers.teaching.location import ROOT

from documented import FUNCTIONS

RIGHT = """\
import numpy as np
import pint
from cryo_helpers import BathShield, Cylinder, Insulation, Neck, Q, Sphere, Support, VaporShield, Vessel, fluid, solid
from cryo_helpers.heat.conduction import bar_heat
from cryo_helpers.vapor_cooling import neck_heat, shield_theta

round(shield_theta(65, np.float32(1)), 2)
shield_theta([1, 2.5], np.arange(3)[:, None])
shield_theta([[1], [2]], (1, np.int64(2)))
bar_heat(solid("304"), length=Q(30, "cm"), area=[Q("1 cm**2"), 2e-4], cold=4, warm=range(100, 300, 100))
neck_heat(fluid("He"), lambda T: 0.05 * T, length=pint.Quantity(30, "cm"), area=1e-4, flow=0)
wall = [Insulation(1e-3, thickness=Q(5, "cm")), VaporShield(), Insulation("evacuated perlite", thickness=0.1)]
tank = Vessel("LH2", Cylinder(0.5, 2), wall=wall, supports=Support("304", length=1, area=1e-5, intercepts={0: 0.5}))
depth: float = Insulation(1e-3, thickness=pint.Quantity(5, "cm")).thickness + BathShield("nitrogen").temperature
name: str = tank.fluid.name
"""
WRONG = """\
shield_theta(None, {})
shield_theta("65", 1)
shield_theta(["65"], 1)
bar_heat(None, length=1, area=1, cold=4, warm=300)
neck_heat("He", "304", length="30 cm", area=1e-4, flow=0)
Sphere("1 m")
Neck("304", length=[0.3, 0.4], area=1e-4)
Neck("304", length=0.3)
Vessel("He", 0.5, wall=wall)
Vessel("He", Sphere(0.5), wall=[Neck("304", length=0.3, area=1e-4)])
tank.budget().heet
from cryo_helpers import Vesel
"""


def test_the_right_calls_do_run():
    exec(RIGHT, {})


@pytest.mark.slow
def test_mypy_flags_each_wrong_call_and_no_right_one(tmp_path):
    """With mypy's own settings, as a reader would have them."""
    (tmp_path / "mine.py").write_text(RIGHT + WRONG)
    command = [sys.executable, "-m", "mypy", "--config-file=", "--follow-imports=silent", str(tmp_path / "mine.py")]
    command.append(f"--cache-dir={ROOT / '.mypy_cache' / 'as-a-reader'}")
    said = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    lines = (RIGHT + WRONG).splitlines()
    flagged = {lines[int(number) - 1] for number in re.findall(r"mine\.py:(\d+): error", said)}
    assert flagged == set(WRONG.splitlines()), said


def as_a_checker_sees(item):
    """The function itself, or the `__init__` that a class declares for type checkers alone."""
    for node in ast.walk(ast.parse(inspect.getsource(item))) if inspect.isclass(item) else ():
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            scope = dict(vars(sys.modules[item.__module__]))
            exec(ast.unparse(node.body[0]), scope)
            return functools.partial(scope["__init__"], None)
    return item


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_checker_sees_the_real_arguments_and_none_of_them_is_any(name):
    real, seen = (
        inspect.signature(f).parameters.values() for f in (FUNCTIONS[name], as_a_checker_sees(FUNCTIONS[name]))
    )
    assert [(p.name, p.kind, p.default) for p in seen] == [(p.name, p.kind, p.default) for p in real]
    assert [p.name for p in seen if p.annotation is typing.Any] == []
