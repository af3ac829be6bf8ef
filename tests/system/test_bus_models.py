"""The public bus models and test kits, as the author of a new BFM meets them."""

import pytest
from support import lcdcosim

HEADERS = ["serial", "parallel", "stn_testkit", "gt9128a"]
PINS = '.select = "csb", .clock = "sk", .data = "data"'
SERIAL = f".version = 1, {PINS}, .half_period = LCS_US(3), .data_delay = LCS_US(1)"
PARALLEL = '.version = 1, .select_n = "cs_n", .address = "a0", .data = "d"'
BUS_8080 = f'{PARALLEL}, .write_n = "rw", .read_n = "e"'


def on_bus(kind, fields, calls=""):
    return (
        f"static const lcs_{kind}_config config = {{{fields}}};"
        f"lcs_{kind} *bus = lcs_{kind}_open(bench, &config); (void)bus; {calls}"
    )


def serial(fields, calls=""):
    return "gt9128a", on_bus("serial", fields, calls)


def parallel(fields, calls=""):
    return "a31w33128", on_bus("parallel", fields, calls)


MISTAKES = {
    "version must be from 1 to 1, not 0": serial(PINS),
    "needs the pins select, clock and data": serial('.version = 1, .clock = "sk"'),
    "data_delay above 0 and below its half_period": serial(f".version = 1, {PINS}"),
    "SPI mode must be from 0 to 3, not 4": serial(f"{SERIAL}, .mode = 4"),
    "needs a read_delay": serial(f'{SERIAL}, .read_data = "do"'),
    "no timing limit 'TCLOCK'": serial(f'{SERIAL}, .read_data = "do", .read_delay = "TCLOCK"'),
    "has no read_data": serial(SERIAL, "lcs_serial_receive(bus, 4, LCS_LSB_FIRST);"),
    "from 0 to 31, not 32": serial(SERIAL, "lcs_serial_receive(bus, 32, LCS_LSB_FIRST);"),
    "either write_n and read_n or enable and direction": parallel(PARALLEL),
    "0x100 does not fit on the bus d": parallel(BUS_8080, "lcs_parallel_write(bus, 0, 256, 0);"),
    "has no read_delay": parallel(BUS_8080, "lcs_parallel_read(bus, 0, 0);"),
    "no panel test 'pictrue'": ("sa3128", 'lcs_stn_panel_test(bench, "pictrue");'),
    "has no pin 'psx'": ("a31w33128", 'lcs_strap(bench, "psx");'),
    "holds 'VLCD', not a number": (
        "gt9128a",
        'const lcs_golden *table = lcs_golden_open(bench, "levels"); size_t row = 0;'
        'while (!lcs_golden_is(table, row, "level", "VLCD")) row++;'
        'lcs_golden_real(table, row, "level");',
    ),
}

# A GT9128A takes data as SK rises, so it suits modes 0 and 3. 0x145 is ID 101 and address 5.
WRITE = """lcs_serial_begin(bus);
    lcs_serial_send(bus, 0x145, 9, LCS_MSB_FIRST);
    lcs_serial_send(bus, 0x1, 4, LCS_LSB_FIRST);
    lcs_serial_end(bus);
    LCS_EXPECT_EQ(lcs_gt9128a_read(bench, 5), 0x1);"""


def run_bodies(folder, bodies, *flags):
    """Runs each (chip, C statements) as a scenario, and gives the runs in that order."""
    source = folder / "bodies.c"
    source.write_text(
        "".join(f"#include <lcdcosim/{name}.h>\n" for name in HEADERS)
        + "".join(
            f"LCS_SCENARIO({chip}, body_{index:02}) {{ {body} }}\n"
            for index, (chip, body) in enumerate(bodies)
        )
    )
    outcome = lcdcosim("run", source, "--sim", "model", *flags, out=folder / "out")
    assert (outcome.out / "results.json").exists(), outcome.text
    return sorted(outcome.runs, key=lambda run: run["name"][-2:])


def test_a_mistake_ends_the_run_with_words_that_name_it(tmp_path):
    for run, words in zip(run_bodies(tmp_path, MISTAKES.values()), MISTAKES, strict=True):
        assert run["status"] == "error", words
        assert any(words in finding["message"] for finding in run["findings"]), run["findings"]


@pytest.mark.parametrize("pace", ["relaxed", "fastest", "random"])
def test_a_few_fields_make_a_host_that_is_legal_at_every_pace(tmp_path, pace):
    fields = f"{SERIAL}, .rest_gap = LCS_NS(250)"
    bodies = [serial(f"{fields}, .mode = {mode}", WRITE) for mode in (0, 3)]
    assert [run["status"] for run in run_bodies(tmp_path, bodies, "--pace", pace)] == ["pass"] * 2


KIT_CHECKS = [
    ("gt9128a", 'lcs_expect_all_at(bench, "SEG", 2, "VLCD")'),
    ("gt9128a", "lcs_show_random(bench); lcs_expect_blank(bench)"),
    ("gt9128a", "lcs_expect_only_pixel(bench, 1, 1)"),
    ("gt9128a", "lcs_expect_rows(bench, lcs_picture_random(bench, 1), 4)"),
    ("sa3128", "lcs_stn_expect_stripes(bench, 128, 1, 1)"),
    ("sa3128", 'lcs_stn_expect_all(bench, (lcs_stn_pins){"row[0].CS", 0, 1}, "V1")'),
]


def test_a_check_of_a_kit_cites_its_caller_and_later_checks_cite_themselves(tmp_path):
    lines = ["#include <lcdcosim/stn_testkit.h>"]
    for number, (chip, check) in enumerate(KIT_CHECKS):
        lines += [f"LCS_SCENARIO({chip}, kit_{number}) {{ {check};", "LCS_EXPECT(false); }"]
    (tmp_path / "mine.c").write_text("\n".join(lines))
    runs = lcdcosim("run", "mine.c", "--sim=model", cwd=tmp_path, out=tmp_path / "out").runs
    assert len(runs) == len(KIT_CHECKS)
    for number, run in enumerate(runs):
        places = {each["message"].split()[-1] for each in run["findings"]}
        assert places == {f"(mine.c:{2 * number + 2})", f"(mine.c:{2 * number + 3})"}
