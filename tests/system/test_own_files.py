"""A user's own C files, programs and RTL on the command line."""

import os
import re
import shutil
import subprocess

import pytest
from runner_support import FARMED, OUTCOMES, run, source
from support import BUILD, ROOT, lcdcosim

PASSES = "LCS_SCENARIO(gt9128a, own) { LCS_EXPECT(true); }\n"
SWITCHES_ON = """#include <lcdcosim/gt9128a.h>
LCS_SCENARIO(gt9128a, own) { lcs_gt9128a_display_on(bench); lcs_wait(bench, LCS_MS(1)); }"""
TOP = ROOT / "rtl/gt9128a/gt9128a.v"
OUR_RTL = sorted([*(ROOT / "rtl/gt9128a").glob("*.v"), *(ROOT / "rtl/common").glob("*.v")])
DUT = "gt9128a=" + ",".join(map(str, OUR_RTL))


def test_c_and_cpp_compile_together_and_keep_their_own_names(tmp_path):
    (tmp_path / "inc").mkdir()
    (tmp_path / "inc/two.h").write_text("#define TWO 2\n")
    # libc and GLib have these names too.
    helper = source(
        tmp_path,
        'extern "C" int sleep(int n) { int *p = new int(n); n = *p; delete p; return n + 40; }\n'
        'extern "C" { int g_free = 3; }\n' + PASSES,
        name="helper.cpp",
    )
    mine = source(
        tmp_path,
        '#include "two.h"\nint sleep(int); extern int g_free;\n'
        "LCS_SCENARIO(gt9128a, own_c) { LCS_EXPECT_EQ(sleep(TWO) + g_free, SUM); }",
    )
    outcome = run(tmp_path, mine, helper, "-I", "inc", "-DSUM=45", env={"TMPDIR": tmp_path / "inc"})
    assert outcome.status == 0, outcome.text
    assert [each["name"] for each in outcome.runs] == ["gt9128a/own", "gt9128a/own_c"]
    assert os.listdir(tmp_path / "inc") == ["two.h"]


@pytest.mark.parametrize(
    "text, status, message",
    [
        ("int broken = ;", 2, "mine.c:2:14: error"),
        ("void absent(void); LCS_SCENARIO(gt9128a, own) { absent(); }", 2, "absent"),
        ("int no_scenario;", 2, "no LCS_SCENARIO in mine.c"),
        ("LCS_SCENARIO(gt9182a, own) {}", 2, "did you mean 'gt9128a'?"),
        ('LCS_SCENARIO_WITH(gt9128a, own, "randon") {}', 2, "did you mean 'random'?"),
        ('LCS_SCENARIO_WITH(gt9128a, own, "vd=3") {}', 2, "mine.c: scenario gt9128a/own"),
        ("__attribute__((constructor)) void early(void) { __builtin_abort(); }", 3, "SIGABRT"),
    ],
)
def test_a_faulty_file_is_explained(tmp_path, text, status, message):
    outcome = run(tmp_path, source(tmp_path, text))
    assert outcome.status == status
    assert message in outcome.stderr


def test_a_name_may_stand_only_once(tmp_path):
    outcome = run(tmp_path, source(tmp_path, PASSES, "a.c"), source(tmp_path, PASSES, "b.c"))
    assert outcome.status == 2
    assert "two scenarios are named gt9128a/own: in a.c and in b.c" in outcome.stderr


def test_a_missing_compiler_is_a_tools_fault(tmp_path):
    outcome = run(tmp_path, source(tmp_path, PASSES), env={"CC": "absent-cc -O0"})
    assert outcome.status == 3 and "absent-cc" in outcome.stderr


def test_a_file_runs_beside_a_built_in_name(tmp_path):
    name = lcdcosim("list", "gt9128a").stdout.split()[0]
    outcome = run(tmp_path, source(tmp_path, PASSES), name)
    assert {each["name"] for each in outcome.runs} == {name, "gt9128a/own"}


def test_a_program_runs_the_scenarios_linked_into_it(tmp_path):
    main = source(
        tmp_path,
        "#include <signal.h>\n#include <stdlib.h>\n"
        "static void swallow(int number) { _Exit(0); }\n"
        "int main(int argc, char **argv) {\n"
        "    signal(SIGSEGV, swallow);\n"
        "    return argv[1][0] == '=' ? lcs_run_scenario(argv[1] + 1, \"model\")\n"
        "                               : lcs_main(argc, argv); }",
    )
    sanitized = "LCDCOSIM_SANITIZE:BOOL=ON" in (BUILD / "CMakeCache.txt").read_text()
    library = [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-llcdcosim"]
    flags = [f"-I{BUILD}/include", *(["-fsanitize=address"] if sanitized else [])]
    subprocess.run(["cc", *flags, main, OUTCOMES, *library], cwd=tmp_path, check=True)

    def call(*words):
        return subprocess.run(["./a.out", *words], cwd=tmp_path, capture_output=True, text=True)

    assert call("list").stdout == lcdcosim("list", OUTCOMES).stdout
    assert all("/own_" in name for name in call("list").stdout.split())
    statuses = {"passes": 0, "fails": 1, "absent": 2, "crashes": 3}
    assert {name: call(f"=gt9128a/own_{name}").returncode for name in statuses} == statuses
    assert "SIGSEGV" in (tmp_path / "out/results.json").read_text()


def test_rulings_are_marked_told_apart_and_skipped(tmp_path):
    words = [OUTCOMES, "*/own_passes", "*/own_rests_on_rulings", "--dut", DUT]
    outcome = run(tmp_path, *words, sim="icarus")
    assert [each.get("rulings") for each in outcome.runs] == [None, ["G1", "G2"]]
    assert "about our rulings (G1, G2). If " in outcome.stdout and "--skip-ruling" in outcome.stdout
    assert "against the datasheet" not in outcome.stdout
    assert outcome.status == 1

    skipping = run(tmp_path, *words, "--skip-rulings", sim="icarus")
    assert (skipping.status, len(skipping.runs)) == (0, 1)
    assert "Left out 1 scenario " in skipping.stdout


def test_a_named_ruling_leaves_out_only_its_own_scenarios(tmp_path):
    def kept(*rulings):
        flags = [word for ruling in rulings for word in ("--skip-ruling", ruling)]
        names = ["*/own_passes", "*/own_rests_on_rulings", "sa8807a/address_wraps*"]
        outcome = run(tmp_path, OUTCOMES, *names, *flags, sim="model")
        assert f"Left out {3 - len(outcome.runs)} scenario" in outcome.stdout
        return [each.get("rulings") for each in outcome.runs]

    assert kept("G2") == [None, ["S10"]]
    assert kept("G2", "S10") == [None]
    assert kept("G10") == [None, ["G1", "G2"], ["S10"]]


@pytest.mark.parametrize(
    ("ruling", "message"),
    [
        ("s10", "did you mean 'S10'?"),
        ("nonsense", "each chip's page"),
        ("S10", "leave no scenario"),
    ],
)
def test_a_ruling_that_cannot_be_skipped_is_refused(tmp_path, ruling, message):
    outcome = run(tmp_path, "sa8807a/address_wraps*", "--skip-ruling", ruling, sim="model")
    assert outcome.status == 2
    assert message in outcome.stderr


def test_a_failed_build_is_told_once_for_all_of_that_chips_scenarios(tmp_path):
    (tmp_path / "broken.v").write_text("module gt9128a; this is no Verilog endmodule\n")
    outcome = run(tmp_path, "--dut", "gt9128a=broken.v", sim="icarus")
    assert outcome.status == 2
    assert [each["name"] for each in outcome.runs] == lcdcosim("list", "gt9128a").stdout.split()
    assert {each["status"] for each in outcome.runs} == {"error"}
    assert outcome.stdout.count("ERROR ") == 1 and "broken.v:1" in outcome.stdout


def test_a_file_list_brings_sources_folders_and_macros(tmp_path):
    design = tmp_path / "my design"
    (design / "inc").mkdir(parents=True)
    for path in OUR_RTL:
        shutil.copy(path, design)
    (design / "inc/needed.vh").write_text("`ifndef WIDE\nWIDE is missing\n`endif\n")
    (design / "first.v").write_text('`include "needed.vh"\n')
    (design / "inner.f").write_text("\n".join(path.name for path in OUR_RTL))
    (design / "all.f").write_text(
        "// a comment\n+incdir+inc +define+WIDE=8'hFF /* another\n one */\n"
        '"${DESIGN}/first.v"\n-F inner.f # a third\n'
    )
    words = [OUTCOMES, "*/own_passes", "--dut", "gt9128a", "-f", "my design/all.f"]
    outcome = run(tmp_path, *words, sim="icarus", env={"DESIGN": design})
    assert outcome.status == 0, outcome.text
    assert "all.f:4: the variable $DESIGN is not set" in run(tmp_path, *words, sim="icarus").stderr


@pytest.mark.parametrize(
    "line, message",
    [
        ("absent.v", "a.f:2: cannot read absent.v"),
        ("-x lib", "'-x'"),
        ("+defines+A", "'+defines+A'"),
        ("-f a.f", "includes itself"),
    ],
)
def test_a_faulty_file_list_is_explained(tmp_path, line, message):
    (tmp_path / "a.f").write_text(f"\n{line}\n")
    outcome = run(tmp_path, "--dut=gt9128a", "-f", "a.f", sim="icarus")
    assert outcome.status == 2 and message in outcome.stderr


def test_the_wrapper_has_the_right_ports_and_fails_while_empty(tmp_path):
    (tmp_path / "wrapper.v").write_text(lcdcosim("wrapper", "gt9128a").stdout)
    outcome = run(tmp_path, FARMED, "*/own_draws", "--dut=gt9128a=wrapper.v", sim="icarus")
    assert outcome.status == 1, outcome.text


def test_a_rerun_has_only_the_flags_that_concern_it(tmp_path):
    names = [lcdcosim("list", chip).stdout.split()[0] for chip in ("gt9128a", "sa8807a")]
    flags = ["--dut", DUT, "-DUNUSED", "--set=backplanes=3"]
    runs = run(tmp_path, *names, *flags, sim="icarus,model").runs
    assert ["--dut" in each["rerun"] for each in runs] == [True, False, False, False]
    for each in runs:
        again = subprocess.run(each["rerun"], shell=True, cwd=tmp_path)
        assert again.returncode == ["pass", "fail"].index(each["status"])


def test_a_clock_a_parameter_and_exactness_reach_the_design(tmp_path):
    """COM lags by LAG cycles of the design's own clock, and the chip allows it 1 us."""
    text = TOP.read_text().replace("module gt9128a ", "module inner ")
    ports = re.search(r"module inner \((.*?)\);", text, re.DOTALL)[1]
    wires = [f".{name}({name})" for name in re.findall(r"\w+_(?:i|o|oe)\b", ports)]
    (tmp_path / "slow.v").write_text(
        f"{text}module gt9128a #(parameter LAG = 1) (input wire clk_i, {ports});\n"
        "wire [11:0] early; reg [47:0] line; assign com_o = line[12 * (LAG - 1) +: 12];\n"
        "always @(posedge clk_i) line <= {line[35:0], early};\n"
        f"inner core({', '.join(wires).replace('(com_o)', '(early)')});\nendmodule\n"
    )
    dut = DUT.replace(str(TOP), "slow.v")
    mine = source(tmp_path, SWITCHES_ON)

    def status(*flags):
        return run(tmp_path, mine, "--dut", dut, *flags, sim="icarus").status

    assert status("--dut-clock=clk_i=2MHz") == 0
    assert status("--dut-clock=clk_i=2MHz", "--exact") == 1
    assert status("--dut-clock=clk_i=2MHz", "--param=LAG=4") == 1
    assert status("--dut-clock=clk_i=500kHz", "--param=LAG=2") == 1
