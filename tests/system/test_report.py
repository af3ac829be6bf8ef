"""report.html in headless Chromium, and markup as text in every result file."""

import json
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from browser import Browser
from support import lcdcosim

MARKUP = (
    b"</script><!--<script><img src=x onerror=window.hit=1>]]> \"q\" 'a' &amp; @DATA@ #?%41 "
    b"\x01\x1b[2J \xe2\x80\xae \xff\xc3"
)
AS_TEXT = MARKUP.decode(errors="replace")
IN_XML = AS_TEXT.replace("\x01", r"\x01").replace("\x1b", r"\x1b")
ON_PAGE = IN_XML.replace("\u202e", r"\u202e")

SCENARIOS = """
#include <lcdcosim/lcdcosim.h>
#include <stdio.h>

static void draw(lcs_bench *bench, bool shown)
{
    lcs_picture *picture = lcs_picture_random(bench, 5);
    if (shown)
        lcs_show(bench, picture);
    LCS_EXPECT_PICTURE(picture);
    lcs_picture_free(picture);
}
LCS_SCENARIO(gt9128a, a_drawn) { draw(bench, true); }
LCS_SCENARIO_WITH(gt9128a, b_drawn_again, "ruling=G7") { draw(bench, true); }
LCS_SCENARIO(gt9128a, forgotten) { draw(bench, false); }

static void shout(lcs_bench *bench)
{
    puts(MARKUP);
    lcs_expect_true(bench, "here.c", 1, MARKUP, false);
    draw(bench, true);
}
__attribute__((constructor)) static void declare(void)
{
    lcs_register_scenario("sa8807a", MARKUP, "", shout, __FILE__, false);
}
""".replace("MARKUP", '"' + "".join(f"\\{byte:03o}" for byte in MARKUP) + '"')


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program = next(filter(None, map(shutil.which, ["chromium", "chromium-browser"])), None)
    if not program:
        give_up = pytest.fail if os.environ.get("LCDCOSIM_REQUIRE_ALL") == "1" else pytest.skip
        give_up("chromium is not installed")
    started = Browser(program, tmp_path_factory.mktemp("profile"))
    yield started
    started.close()


@pytest.fixture
def visit(browser):
    def page(outcome, fragment=""):
        browser.open((outcome.out / "report.html").as_uri() + fragment)
        return browser

    yield page
    assert browser.complaints() == []


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mixed")
    (folder / "mixed.c").write_text(SCENARIOS)
    outcome = lcdcosim("run", folder / "mixed.c", "--sim", "model", out=folder / "out")
    assert [run["status"] for run in outcome.runs] == ["pass", "pass", "fail", "fail"], outcome.text
    return outcome


def made_up_run(name, seed=1, severity=None, rule="timing.tDS", **more):
    findings = [{"rule": rule, "severity": severity, "time_ps": seed, "message": f"at {seed}"}]
    return {
        "name": f"gt9128a/{name}",
        "chip": "gt9128a",
        "sim": "icarus",
        "seed": seed,
        "status": "fail" if severity == "error" else "pass",
        "checks": 1000 + seed % 1000,
        "findings": findings if severity else [],
        "rerun": f"lcdcosim run gt9128a/{name} --sim icarus --seed {seed}",
        **more,
    }


def merged(folder, runs, **more):
    (folder / "results.json").write_text(json.dumps({"schema": 1, "runs": runs, **more}))
    outcome = lcdcosim("merge", folder, out=folder / "merged")
    assert outcome.status < 2, outcome.text
    return outcome


def test_markup_stays_text_in_json_and_xml(mixed):
    run = mixed.runs[-1]
    assert run["name"] == f"sa8807a/{AS_TEXT}"
    assert AS_TEXT in run["findings"][0]["message"]
    case = ElementTree.parse(mixed.out / "junit.xml").findall(".//testcase")[-1]
    assert case.get("name").startswith(f"sa8807a/{IN_XML} [")
    assert IN_XML in case.find("failure").get("message")
    assert IN_XML in case.find("failure").text
    assert IN_XML in case.find("system-out").text


def test_markup_stays_text_on_the_page(mixed, visit):
    page = visit(mixed)
    page.unfold()
    page.each("#scenarios button", "node.click()")
    assert f"sa8807a/{ON_PAGE}" in page.each("summary strong")
    assert any(ON_PAGE in message for message in page.each(".message"))
    assert f"{ON_PAGE}\n" in page.each("pre")
    assert page.each("img:not([src^='data:image/png']), [onerror]") == []
    assert len(page.each("script")) == 2
    assert page.evaluate("window.hit") is None
    paths = page.each(".run a", "decodeURIComponent(node.pathname)")
    assert paths
    assert all(map(os.path.isfile, paths))


def test_a_failure_comes_first_with_its_evidence(mixed, visit):
    page = visit(mixed)
    assert page.each("h1") == ["✗ 2 failed, 2 passed"]
    assert page.each("section h2")[0] == "Failures"
    assert page.each(".cause h3")[0] == "gt9128a scenario.picture"
    first = ".cause:first-child"
    shown = page.each(f"{first} img", "node.decode().then(() => node.className)")
    assert shown == ["expected", "actual", "difference", "lcd", "digits"]
    assert page.each(f"{first} .notice") == [
        f"The glass is blank: {mixed.runs[2]['glass']['blank']}"
    ]
    assert page.each("#scenarios .tag.info") == ["ruling G7"]


def test_a_passing_report_opens_with_a_line_and_a_picture_for_each_chip(visit, tmp_path):
    outcome = lcdcosim(
        "run", "*/random_legal", "*/picture", "*/test_card", "--sim=model", out=tmp_path
    )
    chips = sorted({run["chip"] for run in outcome.runs})
    page = visit(outcome)
    assert page.each("section h2")[0] == "Chips"
    assert len(chips) > 1 and page.each("#chips h3") == chips
    for chip, line in zip(chips, page.each("#chips p"), strict=True):
        checks = sum(run["checks"] for run in outcome.runs if run["chip"] == chip)
        assert f" on model · {checks:,} checks · " in line
    pictured = page.each("#chips img", "node.decode().then(() => node.alt)")
    assert [alt.split(": ")[1] for alt in pictured] == [f"{chip}/test_card" for chip in chips]


def test_the_copied_command_repeats_the_failure(mixed, visit, tmp_path):
    page = visit(mixed)
    page.evaluate("navigator.clipboard.writeText = async (text) => { window.copied = text; }")
    page.each(".cause:first-child .command button", "node.onclick()")
    again = subprocess.run(
        page.evaluate("copied"), shell=True, cwd=tmp_path, capture_output=True, text=True
    )
    assert again.returncode == 1
    assert mixed.runs[2]["findings"][0]["message"] in again.stdout


def test_equal_pictures_are_stored_once(mixed, visit):
    page = visit(mixed)
    page.enter("#search", "drawn")
    assert page.each("#pictures figcaption") == ["gt9128a/a_drawn +1"]
    (picture,) = page.each("#pictures img", "node.src")
    assert (mixed.out / "report.html").read_text().count(picture) == 1


@pytest.mark.parametrize(
    ("control", "value", "names"),
    [
        ("#search", "OSCILLATOR pixels", ["forgotten"]),
        ("#search", "no such words", []),
        ("#status", "passed", ["a_drawn", "b_drawn_again"]),
        ("#status", "ruling", ["b_drawn_again"]),
        ("#chip", "gt9128a", ["forgotten", "a_drawn", "b_drawn_again"]),
    ],
)
def test_filters(mixed, visit, control, value, names):
    page = visit(mixed)
    page.enter(control, value)
    listed = page.each("#scenarios tbody th", "node.firstChild.data")
    assert listed == [f"gt9128a/{name}" for name in names]
    assert page.each("#matches") == [f"Showing {len(names)} of 4 runs"]


def test_a_runs_address_leads_back_to_it(mixed, visit):
    page = visit(mixed)
    page.each("#scenarios tr:last-child button", "node.click()")
    page = visit(mixed, page.evaluate("location.hash"))
    assert page.each("dialog[open] h2") == ["PASS gt9128a/b_drawn_again [model] seed 1 ruling G7"]


CONTRAST = """(() => {
  const light = (colour) => colour.match(/[\\d.]+/g).slice(0, 3).reduce((total, part, i) =>
    total + [0.2126, 0.7152, 0.0722][i] * ((part / 255 + 0.055) / 1.055) ** 2.4, 0.05);
  let under = node;
  while (getComputedStyle(under).backgroundColor.startsWith("rgba")) under = under.parentElement;
  const behind = light(getComputedStyle(under).backgroundColor);
  const ratio = light(getComputedStyle(node).color) / behind;
  return Math.max(ratio, 1 / ratio);
})()"""


def test_both_themes_are_legible_and_every_control_has_a_name(mixed, visit):
    page = visit(mixed)
    page.unfold()
    backgrounds = set()
    for _ in range(2):
        assert min(page.each("h1, p, a, dt, .tag, .faint, .link, li", CONTRAST)) >= 4.5
        backgrounds |= set(page.each("body", "getComputedStyle(node).backgroundColor"))
        page.each("#theme", "node.click()")
    assert len(backgrounds) == 2
    named = "node.ariaLabel || node.alt || node.firstChild?.alt || node.innerText"
    assert all(page.each("input, select, img, button:not([hidden])", named))


def test_a_provoked_violation_does_not_hide_the_worst_slack(visit, tmp_path):
    def slack(slack_ps):
        row = {"rule": "timing.tDS", "case": "", "required_ps": 120000, "time_ps": 1500000}
        return [{**row, "slack_ps": slack_ps}]

    runs = [
        made_up_run("easy", slack=slack(9000)),
        made_up_run("late", 2**62 + 1, "error", slack=slack(-1001)),
        made_up_run("provoked", 1, "expected", slack=slack(-5000)),
    ]
    (row,) = visit(merged(tmp_path, runs)).each(
        "#timing tbody tr", "[...node.cells].map((cell) => cell.innerText.trim())"
    )
    place = f"gt9128a/late [icarus] seed {2**62 + 1} at 1.5 µs"
    assert row == ["timing.tDS", "120 ns", "118.999 ns", "-1.001 ns error", place, "-5 ns"]


def test_coverage_names_each_hole(visit, tmp_path):
    bins = {f"bin {i}": int(i != 7) for i in range(3000)}
    page = visit(merged(tmp_path, [made_up_run("a")], coverage={"gt9128a": {"command": bins}}))
    assert page.each("#coverage summary .share") == ["99.9% 2,999 of 3,000"]
    assert page.each("#coverage li") == ["bin 7"]

    hole = {"file": "rtl/a.v", "line": 12, "what": "else"}
    lines = {"gt9128a": {"line": {"hit": 9, "total": 10, "holes": [hole]}}}
    page.evaluate(f"data.rtl_coverage = {json.dumps(lines)}; showSections()")
    assert page.each("#rtl li") == ["rtl/a.v:12 else"]


def test_a_reproducer_is_shown_and_its_run_leads(visit, tmp_path):
    (tmp_path / "small.c").write_text("#include <lcdcosim/gt9128a.h>\n")
    shrunk = made_up_run("random", 2, "error", files={"reproducer": "small.c"})
    page = visit(merged(tmp_path, [made_up_run("random", 1, "error"), shrunk]))
    assert page.each(".command pre") == [shrunk["rerun"], "#include <lcdcosim/gt9128a.h>\n"]


def test_a_replay_shows_transactions_registers_and_ram(visit, tmp_path):
    name = "gt9128a/address_advances_after_each_nibble"
    recorded = lcdcosim("run", name, "--sim", "model", "--waves", out=tmp_path / "run")
    capture = recorded.out / recorded.runs[0]["files"]["vcd"]
    replay = lcdcosim("replay", capture, "--board", "gt9128a", out=tmp_path / "replay")
    assert replay.status == 0, replay.text
    (run,) = replay.runs

    page = visit(replay)
    *_, transactions, ram = page.each("#replay pre")
    assert transactions == (replay.out / run["files"]["transactions"]).read_text()
    assert ram.startswith("000  " + bytes.fromhex(run["state"]["ram"][:32]).hex(" ").upper())
    assert {*run["state"]["registers"], "csb"} <= set(page.each("#replay dt"))


def test_ten_thousand_runs_make_a_small_page(visit, tmp_path):
    runs = [
        made_up_run(f"s{i % 500}", i, None if i % 5 else "error", f"timing.t{i % 3}")
        for i in range(10000)
    ]
    outcome = merged(tmp_path, runs)
    assert (outcome.out / "report.html").stat().st_size < 1.5e6
    page = visit(outcome)
    assert page.each("h1") == ["✗ 2,000 failed, 8,000 passed"]
    assert page.each(".cause > .row .tag") == ["667 runs", "667 runs", "666 runs"]
    assert page.evaluate("document.querySelectorAll('*').length") < 2000
    page.each("#scenarios .more", "node.click()")
    assert len(page.each("#scenarios tbody tr")) == 125
    page.enter("#search", "seed 9995")
    assert page.each(".command pre") == [runs[9995]["rerun"]]


def test_runs_whose_findings_are_left_out_still_count(visit, tmp_path):
    page = visit(merged(tmp_path, [made_up_run("a", seed, "warning") for seed in range(300)]))
    assert page.each("#warnings td")[0] == "300"
    page.enter("#search", "seed 299 timing.tDS")
    page.each("#scenarios button", "node.click()")
    assert "1 more finding in results.json" in page.each("dialog p")


def test_failures_pictures_outrank_the_rest_when_there_are_too_many(mixed, visit, tmp_path):
    picture = (mixed.out / mixed.runs[0]["files"]["lcd"]).read_bytes()
    runs = []
    for i in range(16):
        (tmp_path / f"{i}.png").write_bytes(picture + bytes([i]) * 1000000)
        rule = "rare" if i == 15 else "common"
        runs.append(made_up_run("big", i, "error", rule, files={"lcd": f"{i}.png"}))
    outcome = merged(tmp_path, runs)
    assert (outcome.out / "report.html").stat().st_size < 7e6
    assert len(visit(outcome).each(".cause img", "node.decode()")) == 2
