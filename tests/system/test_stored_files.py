"""What users stored with any release opens whole."""

import json

import pytest
from support import ROOT, lcdcosim

VERSIONS = sorted((ROOT / "tests" / "samples" / "stored").iterdir())


def without_files(runs):
    """The samples come without the pictures and waves that they name."""
    return [{key: value for key, value in run.items() if key != "files"} for run in runs]


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_results_are_merged_with_nothing_lost(tmp_path, folder):
    stored = json.loads((folder / "results.json").read_text())
    merged = lcdcosim("merge", folder, out=tmp_path)
    assert merged.status == 1, merged.text
    assert without_files(merged.runs) == without_files(stored["runs"])
    assert merged.results["coverage"] == stored["coverage"]


@pytest.mark.parametrize("folder", VERSIONS, ids=lambda folder: folder.name)
def test_a_reproducer_still_breaks_its_rule(tmp_path, folder):
    outcome = lcdcosim("run", folder / "shrunk.c", "--sim", "model", out=tmp_path)
    assert outcome.status == 1 and outcome.rules() == {"timing.TCS"}, outcome.text
