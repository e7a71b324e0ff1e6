"""A program written against a release keeps working. Never edit or regenerate the records beside this file."""

import importlib
import json
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from cryo_helpers import cli
from cryo_helpers.units import measured_in

import surface

HERE = Path(__file__).parent


@pytest.fixture(scope="module", params=sorted(HERE.glob("surface-*.json")), ids=lambda path: path.stem)
def release(request):
    return json.loads(request.param.read_text("utf-8"))


def test_no_module_name_argument_or_field_is_lost(release):
    faults = {}
    for path, was in release["names"].items():
        try:
            faults[path] = surface.losses(was, surface.describe(surface.resolve(path)))
        except (ImportError, AttributeError) as error:
            faults[path] = [str(error)]
    assert faults and {path: found for path, found in faults.items() if found} == {}


def test_no_command_or_flag_is_lost(release):
    today = surface.commands()
    assert set(release["commands"]) <= set(today)
    faults = {name: surface.lost_arguments(was, today[name]) for name, was in release["commands"].items()}
    assert {name: found for name, found in faults.items() if found} == {}


def test_no_reference_or_claim_is_lost(release):
    for kind, today in surface.keys().items():
        assert set(release["keys"][kind]) - set(today) == set(), kind


def test_boiloff_json_keeps_its_keys_and_their_meaning(capsys):
    assert cli.main(["boiloff", str(HERE / "boiloff-1.csv"), "--fluid", "nitrogen", "--json"]) == 0
    today, stored = json.loads(capsys.readouterr().out), json.loads((HERE / "boiloff-1.json").read_text("utf-8"))
    assert set(stored) <= set(today) and isinstance(today["notes"], list)
    ((event,), (stored_event,)) = today["events"], stored["events"]
    assert {key: event[key] for key in stored_event} == pytest.approx(stored_event)
    numbers = {key: value for key, value in stored.items() if key not in ("events", "notes")}
    assert {key: today[key] for key in numbers} == pytest.approx(numbers)


@pytest.mark.slow
def test_a_readers_copy_of_a_first_edition_chapter_runs(tmp_path):
    """Chapter 21, because it imports a module that has moved."""
    notebook = nbformat.read(HERE / "chapter-21.json", as_version=4)
    NotebookClient(notebook, timeout=300, startup_timeout=300).execute(cwd=str(tmp_path))
    assert "Exercise 21.1" in json.dumps(notebook)


def released(fluid, material="304", *, length, warm=300.0): ...


@pytest.mark.parametrize(
    ("today", "faults"),
    [
        (lambda fluid, material="304", extra=1, *, length=1, warm=300.0, more=None: 0, []),
        (lambda fluid, material="304", length=1, warm=300.0: 0, []),
        (lambda fluid, material="304", *, length: 0, ["warm is gone"]),
        (lambda fluid, material="304", *, length, area, warm=300.0: 0, ["area is required"]),
        (lambda fluid, material="304", *, length, warm: 0, ["warm has lost its default"]),
        (lambda fluid, material="316", *, length, warm=300.0: 0, ["material has lost its default"]),
        (lambda fluid, extra=1, material="304", *, length, warm=300.0: 0, ["material has moved"]),
        (lambda fluid, /, material="304", *, length, warm=300.0: 0, ["fluid is passed differently"]),
        (3.0, ["cannot be called"]),
    ],
)
def test_each_way_to_break_a_call_is_found(today, faults):
    assert surface.losses(surface.describe(released), surface.describe(today)) == faults


def test_a_lost_field_unit_or_base_is_found():
    @dataclass
    class Was(ValueError):
        heat: float = measured_in("W")
        flow: float = measured_in("kg/s")

    @dataclass
    class Now(Exception):
        heat: float = measured_in("mW")

    Was.__module__ = Now.__module__ = "cryo_helpers"
    faults = surface.losses(surface.describe(Was), surface.describe(Now))
    assert set(faults) == {"is no longer a ValueError", "flow is gone", "heat: is no longer in W"}


def test_a_lost_or_newly_required_flag_is_found():
    was = surface.commands()["cryo-book boiloff"]
    now = was | {"--new": was["--fluid"], "--clock": was["--clock"] | {"choices": ["24"]}}
    del now["--json"]
    assert surface.lost_arguments(was, now) == ["--new is required", "--json is gone", "--clock has fewer choices"]


@pytest.mark.parametrize("name", surface.public_modules())
def test_a_module_lists_what_it_promises_and_hides_the_rest(name):
    module = importlib.import_module(name)
    unlisted = set(surface.defined_names(module)) - set(module.__all__)
    assert unlisted == set(), "Begin these with an underscore, or promise them for good by listing them in __all__."
    assert [listed for listed in module.__all__ if not hasattr(module, listed)] == []


def test_an_old_path_gives_the_very_module_that_moved():
    code = """
import pickle, sys
import cryo_helpers.publishing.homework.keys as keys, cryo_helpers.vessel.measuring
from cryo_helpers.teaching import homework
from cryo_helpers.publishing.homework import making
from cryo_helpers import measuring
assert cryo_helpers.vessel.measuring is measuring and measuring.__spec__.name == "cryo_helpers.measuring"
assert keys is sys.modules["cryo_helpers.homework.keys"] is making.keys
assert homework is sys.modules["cryo_helpers.homework.sheet"]
assert pickle.loads(b"ccryo_helpers.vessel.measuring._fit\\nHeatLeak\\n.") is measuring.HeatLeak
"""
    subprocess.run([sys.executable, "-W", "error", "-c", code], check=True)
    with pytest.raises(ModuleNotFoundError, match="cryo_helpers.publishing.homework.nothing"):
        importlib.import_module("cryo_helpers.publishing.homework.nothing")
