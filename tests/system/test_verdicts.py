"""What turns findings into a verdict: evidence, warnings, --strict, --deny and --expect."""

import re

import pytest
from support import lcdcosim
from traffic import SWITCH_ON, WRITE, WRITTEN, Traffic, commands, raster, replay, three_wire

WIDTH, HEIGHT = 8, 4
PANEL = ["--set", f"width={WIDTH}", "--set", f"height={HEIGHT}"]
ROWS = [[int((x + y) % 3 == 0) for x in range(WIDTH)] for y in range(HEIGHT)]
MILLISECOND = 1_000_000


def pbm(path, rows):
    path.write_text(
        f"P1 {len(rows[0])} {len(rows)}\n" + "\n".join(" ".join(map(str, row)) for row in rows)
    )
    return path


def replay_panel(tmp_path, bus, *flags):
    return replay(
        bus.csv(tmp_path / "bus.csv"), *PANEL, "--sample-rate", "exact", *flags, board="sa3086d"
    )


def message_of(outcome, rule):
    (message,) = [each["message"] for each in outcome.findings() if each["rule"] == rule]
    return message


@pytest.fixture
def never_switched_on(tmp_path):
    return three_wire(WRITE).csv(tmp_path / "bus.csv")


def test_empty_frames_are_no_traffic_and_the_still_pin_is_named(tmp_path):
    outcome = replay(three_wire("", "", "").csv(tmp_path / "bus.csv"), "--init", "on")
    assert outcome.status == 1 and outcome.rules("error") == {"capture.no_traffic"}
    assert re.findall(r"(\w+) never moved", outcome.stdout) == ["sk"]


@pytest.mark.parametrize("frame", [commands(0x88), "1010000001111", "1100000001111"])
def test_one_command_write_or_read_is_traffic(tmp_path, frame):
    assert replay(three_wire(frame).csv(tmp_path / "bus.csv")).status == 0


@pytest.mark.parametrize(
    ("pin", "rule"),
    [("flm", "no_frame_marker"), ("cl2", "no_data_clock"), ("cl1", "no_latch")],
)
@pytest.mark.parametrize("good_frames", [0, 2])
def test_a_raster_pin_that_is_dead_or_dies_is_named(tmp_path, pin, rule, good_frames):
    bus = raster([ROWS] * (good_frames + 2))
    for _, levels in bus.rows[len(raster([ROWS] * good_frames).rows) :]:
        levels[pin] = 0
    outcome = replay_panel(tmp_path, bus, "--set", "m=internal")
    assert outcome.status == 1 and pin in message_of(outcome, f"protocol.{rule}")


def test_a_single_frame_needs_its_marker(tmp_path):
    flags = ["--set", "m=internal", "--map", "flm=low"]
    assert replay_panel(tmp_path, raster([ROWS]), *flags).rules("error") == {
        "protocol.no_frame_marker"
    }
    assert replay_panel(tmp_path, raster([ROWS[:-1]]), *flags).rules() == {"panel.blank"}


def test_a_host_may_scan_more_lines_than_the_glass_has(tmp_path):
    bus = raster([ROWS * 3] * 3)
    del bus.rows[1:20]  # the capture begins after the first marker
    assert not replay_panel(tmp_path, bus, "--set", "m=internal").rules("error")


def test_repeats_of_one_fault_are_one_finding(tmp_path):
    outcome = replay_panel(tmp_path, raster([ROWS] * 9), "--map", "m=low")
    (stalled,) = [each for each in outcome.findings() if each["rule"] == "protocol.m_stalled"]
    assert stalled["count"] == 7


def test_each_undefined_command_is_a_finding_of_its_own(tmp_path):
    outcome = replay(three_wire(commands(0x88, 0x01, 0x02, 0x01)).csv(tmp_path / "bus.csv"))
    assert [each["count"] for each in outcome.findings("error")] == [2, 1]


def test_a_warning_in_the_same_step_does_not_hide_an_error(tmp_path):
    too_wide = [[1] * 84] * HEIGHT
    capture = raster([too_wide] * 3).csv(tmp_path / "bus.csv")
    flags = ["--set", "width=80", "--set", f"height={HEIGHT}", "--map", "m=low"]
    outcome = replay(capture, *flags, board="sa3086d")
    assert {"protocol.m_stalled", "protocol.surplus_clocks"} <= outcome.rules()


def test_a_clock_count_tells_of_clocks_under_the_latch_pulse(tmp_path):
    bus = Traffic(flm=0, cl1=0, cl2=0, d3=0, d2=0, d1=0, d0=0, m=0)
    for _ in range(3):
        bus.after(1000, cl2=1).after(1000, cl2=0).after(1000, cl1=1)
        bus.after(1000, cl2=1).after(1000, cl2=0).after(1000, cl1=0)
    message = message_of(replay_panel(tmp_path, bus), "protocol.clock_count")
    assert message.endswith("takes 2; the chips ignored 1 more that came while cl1 was high")


def test_a_finding_is_not_said_to_be_during_a_transaction_that_has_ended(tmp_path):
    bus = three_wire(commands(0xAF, 0x01), setup=1, bus=three_wire(commands(0x88)))
    outcome = replay(bus.csv(tmp_path / "bus.csv"), "--sample-rate", "exact")
    places = {each["rule"]: (each.get("during"), each.get("after")) for each in outcome.findings()}
    assert places["timing.TSU"] == (None, "command 0x88: OSC ENABLE 1")
    assert places["protocol.undefined_command"] == ("command 0x01: undefined", None)
    assert "after:  command 0x88" in outcome.stdout


def frames_with_rests(rests):
    """Frames of one picture with alternating M, each followed by a rest of that many us."""
    bus = Traffic(flm=0, cl1=0, cl2=0, d3=0, d2=0, d1=0, d0=0, m=0)
    for number, rest in enumerate(rests):
        for line in range(HEIGHT + 1):  # no row is selected during the last
            for _ in range(WIDTH // 4):
                bus.after(1000, cl2=1, d0=1).after(1000, cl2=0)
            bus.after(1000, cl1=1, flm=int(line == 0)).after(1000, cl1=0, m=number % 2)
            bus.after(100_000, flm=0)
        bus.after(1000 * rest + 1000)
    return bus


@pytest.mark.parametrize(
    ("rests", "period"),
    [
        ([0, 0, 200] * 6, None),
        ([0, 200, 0, 200, 0] * 6, None),
        ([0, 0, 0, 0, 0, 900, 0, 0, 0, 0, 0, 0], None),
        ([0, 0, 200] * 50, None),
        ([0, 200] * 6, "the 2 frames"),
        ([0, 0, 0, 200] * 6, "the 4 frames"),
        ([rest for n in range(9) for rest in (0, 200 + 13 * n * n % 90)], "uneven length"),
    ],
    ids=["threes", "fives", "one rest", "long", "twos", "fours", "irregular"],
)
def test_dc_is_judged_over_the_real_period(tmp_path, rests, period):
    outcome = replay_panel(tmp_path, frames_with_rests(rests))
    assert outcome.rules() == ({"panel.dc"} if period else set()), outcome.text
    assert not period or period in message_of(outcome, "panel.dc")


def test_a_blank_glass_warns_with_its_reason_and_is_counted(never_switched_on):
    outcome = replay(never_switched_on)
    assert outcome.status == 0 and outcome.rules() == {"panel.blank"}
    assert "the glass stayed blank: the oscillator is off" in outcome.stdout
    assert outcome.stdout.splitlines()[-2:] == ["1 warning", "1 passed, 0 failed"]


@pytest.mark.parametrize(("shown", "warns"), [(20, False), (150, True), (60_000, True)])
def test_unwritten_ram_warns_if_it_is_on_show_long_enough(tmp_path, shown, warns):
    bus = three_wire(WRITE, bus=three_wire(SWITCH_ON).after(shown * MILLISECOND))
    outcome = replay(bus.csv(tmp_path / "bus.csv"))
    assert outcome.rules() == ({"panel.undefined"} if warns else set())


@pytest.mark.parametrize(
    ("flags", "severity"),
    [
        ("--strict", "error"),
        ("--deny panel.blank", "error"),
        ("--deny panel.*", "error"),
        ("--deny timing.*", "warning"),
        ("--strict --allow panel.*", "allowed"),
        ("--deny panel.* --allow panel.blank", "allowed"),
        ("--allow panel.* --deny panel.blank", "error"),
        ("--allow panel.blank --deny panel.blank", "error"),
    ],
)
def test_strict_deny_and_allow(never_switched_on, flags, severity):
    outcome = replay(never_switched_on, *flags.split())
    assert outcome.rules(severity) == {"panel.blank"}
    assert outcome.status == (severity == "error")
    assert ("warning, made an error" in outcome.stdout) == (severity == "error")
    assert flags.split()[0] in outcome.runs[0]["rerun"]


def test_strict_leaves_what_a_scenario_provokes_or_waives(tmp_path):
    names = ["sa3128/late_line_is_uneven", "gt9128a/random_ill_formed"]
    outcome = lcdcosim("run", *names, "--sim", "model", "--strict", "--deny", "*", out=tmp_path)
    assert outcome.status == 0 and outcome.rules("expected") and outcome.rules("allowed")


@pytest.mark.parametrize(("rule", "status"), [("timing.TSUU", 2), ("protocol.m_stalled", 0)])
def test_a_scenario_cannot_count_a_rule_that_no_board_has(tmp_path, rule, status):
    (tmp_path / "count.c").write_text(f"""#include <lcdcosim/gt9128a.h>
        LCS_SCENARIO(gt9128a, count) {{ LCS_EXPECT_EQ(lcs_finding_count(bench, "{rule}"), 0); }}""")
    outcome = lcdcosim("run", tmp_path / "count.c", "--sim", "model", out=tmp_path / "out")
    assert outcome.status == status, outcome.text


def test_allow_and_deny_take_exactly_the_listed_rules(never_switched_on):
    lines = re.findall(
        r"(?m)^  (\S+) +(?:error|warning) +(\S.*)", lcdcosim("list", "--rules").stdout
    )
    rules = {rule: "cannot be allowed" not in text for rule, text in lines}
    assert {rule.split(".")[0] for rule in rules} >= {"capture", "firmware", "monitor", "timing"}
    denied = [word for rule in rules for word in ("--deny", rule)]
    allowed = [word for rule, waivable in rules.items() if waivable for word in ("--allow", rule)]
    assert replay(never_switched_on, *denied).status == 1
    assert replay(never_switched_on, *allowed).status == 0
    for flag, rule in (("--deny", "panel.blanc"), ("--allow", "scenario.no_checks")):
        outcome = replay(never_switched_on, flag, rule)
        assert outcome.status == 2 and rule in outcome.stderr


def test_expect_compares_the_last_frame_and_cannot_be_waived(tmp_path):
    capture = three_wire(WRITE, SWITCH_ON).csv(tmp_path / "bus.csv")
    assert replay(capture, "--expect", pbm(tmp_path / "right.pbm", WRITTEN)).status == 0

    wrong = [row[:] for row in WRITTEN]
    wrong[2][5] ^= 1
    outcome = replay(capture, "--expect", pbm(tmp_path / "wrong.pbm", wrong), "--allow", "*")
    assert outcome.status == 1 and "the first is (5, 2)" in message_of(outcome, "expect.picture")
    assert (outcome.out / outcome.runs[0]["files"]["difference"]).exists()


def test_an_expected_picture_that_cannot_serve_is_refused(tmp_path, never_switched_on):
    small = replay(never_switched_on, "--expect", pbm(tmp_path / "small.pbm", ROWS))
    assert small.status == 2 and "small.pbm is 8 x 4, but the glass is 32 x 4" in small.stderr
    assert replay(never_switched_on, "--expect", tmp_path / "none.pbm").status == 2

    own = pbm(tmp_path / "own.pbm", WRITTEN)
    before = own.read_text()
    assert replay(never_switched_on, "--expect", own, "--picture", own).status == 2
    assert own.read_text() == before
