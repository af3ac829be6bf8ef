"""The pictures that a run writes and shows."""

import pytest
from support import ROOT, lcdcosim

SCENARIO = """
#include <lcdcosim/lcdcosim.h>
LCS_SCENARIO(gt9128a, two_pixels)
{
    lcs_picture *picture = lcs_picture_blank(bench);
    lcs_picture_set(picture, 1, 1, LCS_DARK);
    lcs_picture_set(picture, 1, 2, LCS_DARK);
    lcs_show(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}
"""


@pytest.fixture(scope="module")
def show(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pictures")
    (folder / "two.c").write_text(SCENARIO)
    words = ["run", folder / "two.c", "--sim", "model", "--show"]
    return lambda *more, locale="C": lcdcosim(
        *words, *more, out=tmp_path_factory.mktemp("out"), env={"LC_ALL": locale}
    )


def lines_of(outcome):
    return [line.rstrip() for line in outcome.stdout.splitlines()]


def test_the_chips_own_map_is_the_default(show):
    outcome = show()
    assert outcome.status == 0, outcome.text
    assert outcome.stdout.isascii()
    assert "\033" not in outcome.stdout
    clear, lit = "  |" + " " * 64 + "|", "  |  ##" + " " * 60 + "|"
    assert lines_of(outcome)[2:6] == [clear, lit, lit, clear]
    assert lines_of(outcome)[7:10] == ["", "    |", "    |"]
    for kind in ["lcd", "digits"]:
        assert (outcome.out / outcome.runs[0]["files"][kind]).read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("chip", [path.parent.name for path in ROOT.glob("boards/*/segments.csv")])
def test_a_test_card_counts_up_on_the_chips_own_map(chip, tmp_path):
    outcome = lcdcosim("run", f"{chip}/test_card", "--sim=model", "--show", out=tmp_path)
    assert outcome.status == 0, outcome.text
    zero_to_five = [
        "   _       _   _       _",
        "  | |   |  _|  _| |_| |_",
        "  |_|   | |_   _|   |  _|",
    ]
    assert [line[:25].rstrip() for line in lines_of(outcome)[7:10]] == zero_to_five


def test_a_users_map_and_locale_are_followed(show, tmp_path):
    (tmp_path / "map.csv").write_text("digit,segment,x,y\n0,g,1,1\n0,a,0,0\n1,dp,1,2\n")
    outcome = show("--segment-map", tmp_path / "map.csv", locale="xx_XX.UTF-8")
    assert lines_of(outcome)[3].startswith("  │  ██ ")
    assert lines_of(outcome)[7:10] == ["", "   _", "         ."]


def test_a_bad_map_stops_the_command_before_any_run(show, tmp_path):
    (tmp_path / "map.csv").write_text("digit,segment,x,y\n# one digit\n0,a,32,0\n")
    outcome = show("--segment-map", tmp_path / "map.csv")
    assert outcome.status == 2
    assert "map.csv:3: x must be a number from 0 to 31, not '32'" in outcome.stderr
    assert not (outcome.out / "results.json").exists()
