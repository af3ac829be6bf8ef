"""A random picture goes in through the BFM and comes back from the glass, on every board."""

import itertools

import pytest
from support import CHIPS, lcdcosim

STN = {"bus": ["4bit", "serial"], "dir": ["0", "1"], "m": ["pin", "internal"]}
# The first value of each is the default.
OPTIONS = {
    "gt9128a": {},
    "sa8807a": {"backplanes": ["4", "3"]},
    "a31w33128": {"bus": ["8080", "6800", "serial"]},
    "sa3086d": {
        "width": ["320", "100"],
        "height": ["240", "50"],
        **STN,
        "scan": ["single", "dual"],
    },
    "sa3128": {"width": ["256", "100"], "height": ["128", "50"], **STN, "mix": ["off", "on"]},
}
for options in OPTIONS.values():
    options["vdd"] = ["5", "3.3"]


def picture(chip, settings, *flags, out):
    words = [word for setting in settings.items() for word in ("--set", "=".join(setting))]
    outcome = lcdcosim("run", f"{chip}/picture", *words, *flags, out=out)
    assert outcome.status == 0 and not outcome.findings(), outcome.text
    for run in outcome.runs:
        glass = run["glass"]
        assert settings.items() <= run["settings"].items()
        assert 0.2 < glass["dark_pixels"] / (glass["width"] * glass["height"]) < 0.8
    return outcome.runs


def test_every_board_is_here():
    assert sorted(OPTIONS) == sorted(CHIPS)


@pytest.mark.parametrize("chip", CHIPS)
def test_the_defaults_are_as_promised(tmp_path, chip):
    sizes = {
        "gt9128a": (32, 4),
        "sa8807a": (24, 4),
        "a31w33128": (128, 33),
        "sa3086d": (320, 240),
        "sa3128": (256, 128),
    }
    (run,) = picture(chip, {}, "--sim", "model", out=tmp_path)
    assert (run["glass"]["width"], run["glass"]["height"]) == sizes[chip]
    assert {key: run["settings"][key] for key in OPTIONS[chip]} == {
        key: values[0] for key, values in OPTIONS[chip].items()
    }


def changes_only(chip, values):
    return {
        key: value
        for key, value in zip(OPTIONS[chip], values, strict=True)
        if value != OPTIONS[chip][key][0]
    }


@pytest.mark.parametrize("chip", CHIPS)
def test_every_combination_on_the_model(tmp_path, chip):
    for values in itertools.product(*OPTIONS[chip].values()):
        picture(chip, changes_only(chip, values), "--sim", "model", out=tmp_path)


@pytest.mark.parametrize("chip", CHIPS)
def test_every_value_on_both_simulators(tmp_path, chip):
    """Run n takes the nth value of every option; the regression has the run with the first ones."""
    for n in range(1, max(len(values) for values in OPTIONS[chip].values())):
        values = [values[min(n, len(values) - 1)] for values in OPTIONS[chip].values()]
        runs = picture(chip, changes_only(chip, values), out=tmp_path)
        assert sorted(run["sim"] for run in runs) == ["icarus", "verilator"]
