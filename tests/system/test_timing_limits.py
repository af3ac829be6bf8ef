"""For every host limit and supply grade: a pass exactly at it, and a finding one tick past it.

The cases come from the tables, so a row that no BFM can meet and break fails here.
test_timing_delays.py does the same for the rows that bind the chip.
"""

import pytest
from support import lcdcosim
from timing_table import LIMITS

HOST_LIMITS = [limit for limit in LIMITS if limit.kind != "delay"]


def aim(limit, pace, out, *flags):
    pace = f"{pace}:{limit.symbol}/{limit.case}"
    words = ["--sim", "model", "--set", f"vdd={limit.vdd}", "--pace", pace, *flags]
    return lcdcosim("run", f"{limit.chip}/timing*", *words, out=out)


def worst(outcome, limit):
    rows = [row for run in outcome.runs for row in run["slack"]]
    own = [row for row in rows if (row["rule"], row["case"]) == (limit.rule, limit.case)]
    assert own, "no timing scenario measures this limit"
    assert {row["required_ps"] for row in own} == {
        0 if limit.kind == "order" else limit.picoseconds
    }
    return min(row["slack_ps"] for row in own)


def test_rows_are_told_apart():
    assert len({str(limit) for limit in LIMITS}) == len(LIMITS)


@pytest.mark.parametrize("limit", HOST_LIMITS, ids=str)
def test_passes_at_the_limit_and_not_one_tick_past_it(tmp_path, limit):
    met = aim(limit, "at", tmp_path / "at")
    assert met.status == 0, met.text
    assert not [rule for rule in met.rules() if rule.startswith("timing.")]
    assert worst(met, limit) == 0

    missed = aim(limit, "break", tmp_path / "past")
    assert missed.status == (1 if limit.severity == "error" else 0), missed.text
    assert limit.rule in missed.rules(limit.severity)
    assert worst(missed, limit) == -1


def test_a_finding_gives_both_times_and_both_edges_once(tmp_path):
    limit = next(limit for limit in HOST_LIMITS if str(limit) == "gt9128a-TSU-2.4V")
    outcome = aim(limit, "break", tmp_path)
    (finding,) = [
        finding for finding in outcome.runs[0]["findings"] if finding["rule"] == limit.rule
    ]
    assert finding["message"].startswith("TSU is 119.999 ns but must be at least 120 ns: data ")
    assert ", then sk rise at " in finding["message"]
    assert finding["count"] > 1


def test_allow_waives_only_the_rule_it_names(tmp_path):
    limit = next(limit for limit in HOST_LIMITS if str(limit) == "gt9128a-TSU-2.4V")
    waived = aim(limit, "break", tmp_path, "--allow", "timing.TSU")
    assert waived.status == 0 and waived.rules("allowed") == {"timing.TSU"}
    assert aim(limit, "break", tmp_path, "--allow", "timing.TSU1").status == 1
