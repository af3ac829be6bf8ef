"""The STN boards at sizes and settings that the regression does not use."""

import pytest
from support import lcdcosim


def show_picture(chip, settings, out):
    flags = [word for setting in settings.split() for word in ("--set", setting)]
    return lcdcosim("run", f"{chip}/picture", "--sim", "model", *flags, out=out)


@pytest.mark.parametrize("direction", [0, 1])
@pytest.mark.parametrize(
    ("chip", "settings"),
    [
        ("sa3086d", "width=1 height=2"),
        ("sa3086d", "width=81 height=81"),
        ("sa3086d", "width=83 height=80 bus=serial"),
        ("sa3086d", "width=50 height=160 scan=dual"),
        ("sa3086d", "width=33 height=75 scan=dual"),
        ("sa3086d", "width=1920 height=960 scan=dual"),
        ("sa3128", "width=1 height=2"),
        ("sa3128", "width=129 height=129"),
        ("sa3128", "width=131 height=20 bus=serial"),
        ("sa3128", "width=17 height=112 mix=on"),
        ("sa3128", "width=301 height=17 mix=on m=internal"),
    ],
)
def test_a_picture_comes_back_at_any_size(chip, settings, direction, tmp_path):
    outcome = show_picture(chip, f"{settings} dir={direction}", tmp_path)
    assert outcome.status == 0, outcome.text
    over_240_rows = "height=960" in settings
    assert outcome.rules() == ({"panel.beyond_rating"} if over_240_rows else set())
    glass = outcome.runs[0]["glass"]
    assert settings.startswith(f"width={glass['width']} height={glass['height']}")


@pytest.mark.parametrize(
    ("chip", "settings", "key", "value"),
    [
        ("sa3086d", "", "bias", "17"),
        ("sa3086d", "scan=dual", "bias", "12"),
        ("sa3086d", "bias=9", "bias", "9"),
        ("sa3128", "", "bias", "12"),
        ("sa3128", "mix=on", "height", "32"),
    ],
)
def test_presets_suit_the_other_settings(chip, settings, key, value, tmp_path):
    outcome = show_picture(chip, settings, tmp_path)
    assert outcome.status == 0, outcome.text
    assert outcome.runs[0]["settings"][key] == value


@pytest.mark.parametrize(
    ("chip", "settings", "reason"),
    [
        ("sa3128", "mix=on height=113", "at most 112 rows, not 113"),
        ("sa3086d", "scan=dual height=1", "a height of 2 or more"),
    ],
)
def test_an_impossible_panel_is_refused(chip, settings, reason, tmp_path):
    outcome = show_picture(chip, settings, tmp_path)
    assert outcome.status == 2
    assert reason in outcome.text


MISUSES = [
    ("sa3086d", "", "lcs_stn_clock(bench, 16)", "0x10 does not fit on d3..d0"),
    ("sa3086d", "", "lcs_stn_set_shape(bench, LCS_STN_SHAPES)", "there is no shape 4"),
    ("sa3086d", "m=internal", "lcs_stn_set_inversion(bench, 16)", "the board makes M"),
    ("sa3086d", "", "lcs_stn_line(bench, lcs_glass(bench), 240)", "lines 0 to 239, not 240"),
    ("sa3086d", "", "lcs_sa3128_grey_frame(bench, lcs_glass(bench), 2)", "has no lp2"),
    ("sa3086d", "board=sa3086d_chip", "lcs_stn_frame(bench, NULL)", "has no glass"),
    ("sa3086d", "board=sa3086d_chip", "lcs_sa3086d_shift_rows(bench, 16)", "does not fit"),
    ("sa3128", "", "lcs_sa3128_grey_frame(bench, lcs_glass(bench), 0)", "1 to 255, not 0"),
    ("sa3128", "board=sa3128_chip", "lcs_sa3128_straps(bench, 16, 0, 0)", "does not fit on DU3"),
    ("sa3128", "board=sa3128_chip", "lcs_sa3128_pulse(bench, 0, 0)", "not LP1, LP2 or both"),
]


def test_the_host_refuses_what_it_cannot_do(tmp_path):
    source = tmp_path / "misuses.c"
    lines = ["#include <lcdcosim/sa3086d.h>", "#include <lcdcosim/sa3128.h>"]
    for number, (chip, options, call, _) in enumerate(MISUSES):
        lines.append(f'LCS_SCENARIO_WITH({chip}, misuse{number}, "{options}") {{ {call}; }}')
    source.write_text("\n".join(lines) + "\n")

    outcome = lcdcosim("run", source, "--sim", "model", out=tmp_path / "out")
    assert outcome.status == 2
    runs = {run["name"]: run for run in outcome.runs}
    for number, (chip, _, _, reason) in enumerate(MISUSES):
        assert reason in runs[f"{chip}/misuse{number}"]["findings"][-1]["message"]
