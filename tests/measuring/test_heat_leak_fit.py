"""The fit finds a known heat leak through noise, refills and weather, and its uncertainty means what it says."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.signal import lfilter
from scipy.stats import linregress

from cryo_helpers import OutOfRange, fluid
from cryo_helpers.measuring import heat_leak
from cryo_helpers.properties.states import fluid_property
from cryo_helpers.units import Q

RATE = 8e-6  # kg/s


def log(count, noise=0.002, seed=0):
    time = np.linspace(0, 2e5, count)
    return time, 30 - RATE * time + noise * np.random.default_rng(seed).normal(size=count)


def test_shaaris_flow_is_his_heat():
    all_vented = fluid("nitrogen").idealized(all_vented=True)
    found = heat_leak(all_vented, time=[0, 1, 2], flow=Q([8.948] * 3, "mg/s"))
    assert found.heat == pytest.approx(1.782, abs=5e-4)


def test_a_scale_misses_the_helium_left_behind_and_a_level_gauge_does_not():
    days = Q([0, 1, 2], "day")
    by_level = heat_leak("He", time=days, liquid=Q([80, 79, 78], "L"))
    by_mass = heat_leak("He", time=days, mass=np.array([2, 1, 0]) * 0.12467)
    assert by_level.heat == pytest.approx(0.12467 * 20_564 / 86_400, rel=1e-4)
    assert by_level.heat / by_mass.heat == pytest.approx(0.8644, rel=1e-4)


def test_a_short_log_gives_ordinary_least_squares():
    time, mass = log(20)
    found, line = heat_leak("N2", time=time, mass=mass), linregress(time, mass)
    assert found.vent_flow == pytest.approx(-line.slope, rel=1e-9)
    assert found.uncertainty / found.heat == pytest.approx(-line.stderr / line.slope, rel=1e-6)


@pytest.mark.parametrize("memory", [0, 0.9])
@pytest.mark.parametrize("kind", ["mass", "flow"])
def test_two_deviations_cover_the_truth_nine_times_in_ten(memory, kind):
    time, generator, misses = np.linspace(0, 2e5, 600), np.random.default_rng(1), []
    for _ in range(200):
        noise = lfilter([1], [1, -memory], generator.normal(size=time.size))
        reading = 30 - RATE * time + 0.002 * noise if kind == "mass" else RATE * (1 + 0.01 * noise)
        found = heat_leak("N2", time=time, **{kind: reading})
        misses.append(abs(found.vent_flow / RATE - 1) / (found.uncertainty / found.heat))
    assert np.mean(np.less(misses, 2)) > 0.88
    assert np.median(misses) > 0.4  # and the uncertainty is not padded


@pytest.mark.parametrize("count", [12, 60, 2000, 30_000])
@pytest.mark.parametrize("pouring", [1, 3000, 30_000])
@pytest.mark.parametrize("digit", [1e-9, 0.05])
def test_a_refill_is_found_however_slow_the_pour_or_coarse_the_scale(count, pouring, digit):
    time, mass = log(count)
    mass += 4 * np.clip((time - 9.3e4) / pouring, 0, 1)
    found = heat_leak("N2", time=time, mass=digit * np.round(mass / digit))
    (event,) = found.events
    assert event.kind == "refill" and event.change == pytest.approx(4, abs=0.15)
    assert event.start < 9.5e4 and event.end > 9.2e4 + pouring
    assert found.vent_flow == pytest.approx(RATE, rel=0.04 if digit > 0.01 else 0.01)


@pytest.mark.parametrize("count", [3, 5, 8, 30, 1000])
def test_noise_alone_seldom_makes_an_event(count):
    alarms = sum(bool(heat_leak("N2", time=t, mass=m).events) for t, m in (log(count, 0.01, s) for s in range(100)))
    assert alarms == 0


def test_each_kind_of_interruption():
    time, mass = log(300)
    mass[40] += 70  # someone steps on the scale
    mass[80:] -= 1.5
    mass[120:125] = 0  # the dewar is lifted off
    mass[260:] += 0.4  # topped up during a gap, by less than was lost in it
    kept = np.r_[:160, 260:300]
    found = heat_leak("N2", time=time[kept], mass=mass[kept])
    assert [event.kind for event in found.events] == ["disturbance", "withdrawal", "disturbance", "refill"]
    assert found.vent_flow == pytest.approx(RATE, rel=0.005)


@pytest.mark.parametrize("weeks", [2, 3, 12])
def test_weighed_only_before_and_after_each_fill(weeks):
    time = (604_800 * np.arange(weeks)[:, None] + [0, 604_000]).ravel()
    mass = 30 - RATE * (time % 604_800) + 0.005 * np.random.default_rng(3).normal(size=time.size)
    found = heat_leak("N2", time=time, mass=mass)
    assert [event.kind for event in found.events] == ["refill"] * (weeks - 1)
    assert found.vent_flow == pytest.approx(RATE, rel=0.005)


def test_a_surge_of_flow_is_left_out_with_its_tail():
    time = np.linspace(0, 2e5, 500)
    surge = np.where(time > 8e4, 20 * np.exp(-(time - 8e4) / 3000), 0)
    found = heat_leak("N2", time=time, flow=RATE * (1 + surge + 0.01 * np.random.default_rng(2).normal(size=500)))
    assert [event.kind for event in found.events] == ["refill"]
    assert found.vent_flow == pytest.approx(RATE, rel=0.002)


def test_settling_leaves_out_the_cool_down():
    time, mass = log(300, noise=0)
    mass += 0.03 * np.exp(-time / 4000)
    hasty, patient = (heat_leak("N2", time=time, mass=mass, settle=Q(hours, "h")) for hours in (0, 8))
    assert abs(patient.vent_flow / RATE - 1) < 1e-5 < 1e-3 < abs(hasty.vent_flow / RATE - 1)


def test_a_loss_that_changes_is_pointed_out():
    time, mass = log(100)
    cooling, dry = mass + 0.5 * np.exp(-time / 5e4), np.maximum(mass, 29.2)
    said = ["not steady" in " ".join(heat_leak("N2", time=time, mass=m).notes) for m in (mass, cooling, dry)]
    assert said == [False, True, True]
    noisy = (heat_leak("N2", time=t, mass=m).notes for t, m in (log(60, 0.1, seed) for seed in range(100)))
    assert sum("not steady" in " ".join(notes) for notes in noisy) <= 2


@pytest.mark.parametrize("kind", ["mass", "liquid", "flow"])
def test_the_barometer_against_an_entropy_balance(kind):
    """Helium under a rising barometer, integrated from T dS = dQ - T s dm, which the fit does not use."""
    heat, volume, time = 0.03, 0.1, np.linspace(0, 2e5, 41)

    def pressure(t):
        return 100_325 + 0.01 * t

    def vent(t, mass):
        def entropy(t, mass):
            return mass * fluid_property("He", "entropy", density=mass / volume, pressure=pressure(t))

        temperature, leaving = fluid_property("He", "temperature", "entropy", pressure=pressure(t), quality=1)
        by_time = (entropy(t + 500, mass) - entropy(t - 500, mass)) / 1000
        by_mass = (entropy(t, mass + 0.01) - entropy(t, mass - 0.01)) / 0.02
        return (heat / temperature - by_time) / (leaving - by_mass)

    mass = solve_ivp(lambda t, m: -vent(t, m[0]), (0, 2e5), [10.0], t_eval=time, rtol=1e-8).y[0]
    now = fluid("He", pressure(time))
    liquid = (mass - volume * now.vapor_density) / (now.liquid_density - now.vapor_density)
    readings = {"mass": mass, "liquid": liquid, "flow": -np.gradient(mass, time, edge_order=2)}
    weather = {"barometer": pressure(time), "volume": volume, "fill": liquid.mean() / volume}
    assert heat_leak("He", time=time, **{kind: readings[kind]}, **weather).heat == pytest.approx(heat, rel=1e-3)
    assert abs(heat_leak("He", time=time, **{kind: readings[kind]}).heat / heat - 1) > 0.1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({}, "exactly one"),
        ({"mass": [3, 2, 1], "flow": [1, 1, 1]}, "exactly one"),
        ({"mass": [3, 2]}, "same length"),
        ({"mass": [3, np.nan, 1]}, "finite"),
        ({"mass": Q([3, 2, 1], "L")}, "convertible"),
        ({"mass": [3, 2, 1], "time": [2, 1, 0]}, "must increase"),
        ({"flow": [0, 0, 0]}, "no loss"),
        ({"mass": [3, 2, 1], "barometer": [1e5] * 3}, "all three"),
        ({"mass": [3, 2, 1], "barometer": [1013] * 3, "volume": 1, "fill": 0.5}, "pascals"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(OutOfRange, match=cause):
        heat_leak("N2", **{"time": [0, 1, 2]} | arguments)
