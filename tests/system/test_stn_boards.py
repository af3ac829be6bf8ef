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
    assert outcome.findings() == []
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
