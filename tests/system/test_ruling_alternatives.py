"""Each alternative of each ruling, with RTL that takes it, from scenarios/<chip>/self_test.toml.

A whole regression on Icarus for each would take too long. So each is tried alone on the probes and
on the model, and the n-th alternatives of all a chip's rulings go through the regression together.
LCDCOSIM_EVERY_RULING=1 gives each its own regression as well, and tries every planted bug.
"""

import os
import re

import pytest
from altered_rtl import with_edits
from chip_data import DATA, FAULTS, Variation, choices_of
from support import CHIPS, ROOT, lcdcosim

CHOICES = {chip: choices_of(chip) for chip in CHIPS}
THOROUGH = bool(os.environ.get("LCDCOSIM_EVERY_RULING"))


def alternatives(chip, place=slice(1, None)):
    return [f"{ruling}={each}" for ruling, own in CHOICES[chip].items() for each in own[place]]


def mixtures(chip):
    rounds = max(map(len, CHOICES[chip].values()), default=0)
    mixed = [alternatives(chip, slice(place, place + 1)) for place in range(1, rounds)]
    alone = [[word] for word in alternatives(chip) if THOROUGH]
    return mixed + [words for words in alone if words not in mixed]


def scenarios_with(chip, option):
    lines = [line.split("\t") for line in lcdcosim("list", "--long", chip).stdout.splitlines()]
    return {name: options for name, options, _ in lines if option in options.split()}


def design(folder, chip, variations: list[Variation]):
    dut = with_edits(folder, chip, [edit for each in variations for edit in each.edits])
    parameters = [f"--param={word}" for each in variations for word in each.parameters]
    return ["--dut", dut, *parameters, "--sim", "icarus"]


def found_choices(outcome, chip):
    """Those that are not ours. Every run must record the same, and the flags must be printed."""
    (recorded,) = {tuple(run["ruling_choices"].items()) for run in outcome.runs}
    assert " ".join(f"--ruling {ruling}={choice}" for ruling, choice in recorded) in outcome.stdout
    return [
        f"{ruling}={choice}" for ruling, choice in recorded if choice != CHOICES[chip][ruling][0]
    ]


EACH = [(chip, word) for chip in CHIPS for word in alternatives(chip)]
MIXED = [(chip, " ".join(words)) for chip in CHIPS for words in mixtures(chip)]


@pytest.mark.parametrize("chip", CHIPS)
def test_the_page_and_the_test_data_have_exactly_the_chips_alternatives(chip):
    page = (ROOT / f"docs/chips/{chip}.md").read_text()
    assert re.findall(r"(?m)^\| `([A-Z]+\d+=\w+)` \|", page) == alternatives(chip, slice(None))
    assert sorted(DATA[chip].rulings) == sorted(alternatives(chip))


@pytest.mark.parametrize("chip", [chip for chip in CHIPS if CHOICES[chip]])
def test_exactly_the_ids_on_the_page_can_be_skipped(tmp_path, chip):
    ids = re.findall(r"(?m)^\| ([A-Z]\d+) \|", (ROOT / f"docs/chips/{chip}.md").read_text())
    words = ["run", f"{chip}/random*", "--sim", "model"]
    skipping = lcdcosim(*words, *(f"--skip-ruling={each}" for each in ids), out=tmp_path)
    assert skipping.status == 0, skipping.text
    assert set(scenarios_with(chip, "random")) <= {run["name"] for run in skipping.runs}

    beyond = f"{ids[0][0]}{len(ids) + 1}"
    assert f"no ruling '{beyond}'" in lcdcosim(*words, "--skip-ruling", beyond, out=tmp_path).stderr


@pytest.mark.parametrize(("chip", "word"), EACH)
def test_an_alternative_fails_by_name_and_is_found_by_probing(tmp_path, chip, word):
    words = [
        "run",
        *scenarios_with(chip, "probe"),
        *design(tmp_path, chip, [DATA[chip].rulings[word]]),
    ]
    plain = lcdcosim(*words, out=tmp_path / "out")
    assert plain.status == 1, plain.text
    assert f"--ruling {word} (" in plain.stdout and "--rulings auto" in plain.stdout

    probed = lcdcosim(*words, "--rulings", "auto", out=tmp_path / "out")
    assert probed.status == 0, probed.text
    assert found_choices(probed, chip) == [word]


@pytest.mark.parametrize(("chip", "word"), EACH)
def test_every_scenario_follows_an_alternative_on_the_model(tmp_path, chip, word):
    outcome = lcdcosim("run", chip, "--sim", "model", "--ruling", word, out=tmp_path)
    assert outcome.status == 0, outcome.text
    assert len(outcome.runs) == len(lcdcosim("list", chip).stdout.split())


@pytest.mark.parametrize(
    "fault", [each for each in FAULTS if THOROUGH or each.name == "enable off by one"], ids=str
)
def test_no_choice_of_rulings_excuses_a_bug(tmp_path, fault):
    name = f"{fault.chip}/{fault.scenario}"
    words = [name, *fault.arguments(tmp_path), "--sim", fault.sims[0], "--rulings=auto"]
    outcome = lcdcosim("run", *words, out=tmp_path / "out")
    assert outcome.status == 1, outcome.text


@pytest.mark.parametrize("judge", ["pins", "glass"])
@pytest.mark.parametrize("chip", [chip for chip in CHIPS if DATA[chip].unspecified])
def test_what_no_host_may_rely_on_is_not_compared(tmp_path, chip, judge):
    words = design(tmp_path, chip, list(DATA[chip].unspecified.values()))
    words += [f"{chip}/random_legal*", "--length=40", "--seeds=3", f"--judge={judge}"]
    outcome = lcdcosim("run", *words, out=tmp_path / "out")
    assert outcome.status == 0, outcome.text


@pytest.mark.parametrize(("chip", "words"), MIXED)
def test_a_design_with_many_alternatives_passes_the_whole_regression(tmp_path, chip, words):
    data = DATA[chip]
    variations = [*(data.rulings[word] for word in words.split()), *data.unspecified.values()]
    outcome = lcdcosim(
        "run",
        *design(tmp_path, chip, variations),
        "--rulings=auto",
        out=tmp_path / "out",
        timeout=3600,
    )
    assert outcome.status == 0, outcome.text
    assert found_choices(outcome, chip) == words.split()
    missing = set(scenarios_with(chip, "random")) - {run["name"] for run in outcome.runs}
    assert {re.split("[/.]", name)[1] for name in missing} <= set(data.option_scenarios)
