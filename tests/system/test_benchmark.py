"""The benchmark's contenders do the same work, and it notices when one does not."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, plant

sys.path.append(str(ROOT / "benchmarks"))
from speed import capture, contenders, controller, figures, meters, processes, race  # noqa: E402


def give_up(reason):
    (pytest.fail if os.environ.get("LCDCOSIM_REQUIRE_ALL") == "1" else pytest.skip)(reason)


def cocotb_or_skip():
    try:
        return contenders.install_cocotb()
    except processes.Failure as failure:
        give_up(f"needs python3-venv and PyPI: {failure}")


def test_every_contender_gives_the_same_digest():
    cocotb_or_skip()
    done = subprocess.run(
        [ROOT / "benchmarks/run", "--quick", "--json"], capture_output=True, text=True, timeout=900
    )
    assert done.returncode == 0, done.stderr
    panel, bus, replayed, monitored = json.loads(done.stdout).values()
    assert replayed["contenders"] == ["inspect", "replay"]
    assert monitored["contenders"] == ["bare", "monitor"]
    assert len({panel["digest"], bus["digest"], "0" * 16}) == 3
    wanted = {"icarus", "icarus_floor", "cocotb_icarus", "verilator", "verilator_floor", "model"}
    assert wanted <= set(panel["contenders"]) == set(bus["contenders"])


@pytest.mark.parametrize(
    ("old", "new"),
    [("READ_DELAY = 90", "READ_DELAY = 91"), ("{6'b0, page}", "{6'b0, ~page}")],
    ids=["other times", "other pixels"],
)
def test_a_floor_with_another_stimulus_fails_the_benchmark(tmp_path, old, new):
    folder = shutil.copytree(contenders.BUS.folder, tmp_path / "altered")
    plant(folder / "floor.v", folder / "floor.v", old, new)
    pair = [
        contenders.Lcdcosim("model", contenders.BUS, tmp_path, "--sim", "model"),
        contenders.IcarusFloor("floor", contenders.Workload(folder, "a31w33128"), tmp_path),
    ]
    race.build(pair)
    with pytest.raises(processes.Failure, match="digests of workload bus differ"):
        race.prove(pair, 60)


def test_a_bare_bench_with_other_pins_fails_the_benchmark(tmp_path):
    pair = [
        controller.Bare("bare", controller.CONTROLLER, tmp_path),
        controller.Monitored("monitor", controller.CONTROLLER, tmp_path),
    ]
    race.build(pair)
    pair[0].bench = pair[0].bench.replace("7'd79", "7'd78")
    with pytest.raises(processes.Failure, match="digests of workload controller differ"):
        race.prove(pair, 16)


def test_a_replay_that_shows_another_picture_fails_the_benchmark(tmp_path):
    replay = capture.Replay("replay", capture.CAPTURE, tmp_path)
    (replay.folder / "noise.pbm").write_text("P1\n320 240\n" + "01" * 160 * 240)
    with pytest.raises(processes.Failure, match="gave status 1"):
        replay.digest(1)


class Loop(contenders.Contender):
    """Fills as many megabytes as its length, a byte at a time. With `forks`, it then forks."""

    forks = False

    def build(self):
        (self.folder / "loop.c").write_text("""
            #include <stdlib.h>
            #include <sys/wait.h>
            #include <unistd.h>
            int main(int argc, char **argv) {
                const int size = atoi(argv[1]) * 1000000;
                volatile char *bytes = malloc(size);
                for (int i = 0; i < size; i++) bytes[i] = 1;
                if (argc > 2 && fork()) wait(NULL);
            }""")
        processes.run(["cc", "-O1", "loop.c", "-o", "loop"], self.folder)

    def command(self, length, digesting=False):
        return processes.Command(["./loop", str(length), *["fork"] * self.forks])


def test_peak_memory_is_the_commands_own(tmp_path):
    loop = Loop("loop", contenders.BUS, tmp_path)
    loop.build()
    assert meters.peak_memory(loop, 1)[0] < 5 < 30 < meters.peak_memory(loop, 30)[0] < 35


def test_work_before_a_fork_is_counted_once(tmp_path):
    if not meters.can_count():
        give_up("needs valgrind")
    loop = Loop("loop", contenders.BUS, tmp_path)
    loop.build()
    alone = meters.count_instructions(loop, 1)
    loop.forks = True
    assert 2e6 < alone < meters.count_instructions(loop, 1) < 1.1 * alone


def race_of(cpu, instructions, real_seconds=None):
    none = race.Seconds(0, 0)
    timings = {name: race.Timing(1, race.Seconds(time, 1), none) for name, time in cpu.items()}
    return figures.Race("digest", real_seconds, dict.fromkeys(cpu, 0), timings, instructions)


def test_each_ratio_divides_the_right_costs():
    cpu = {"icarus_floor": 8, "icarus": 12, "icarus_waves": 24, "cocotb_icarus": 120}
    cpu |= {"verilator_floor": 2, "verilator": 3.5, "cocotb_verilator": 700, "model": 1}
    races = {
        "panel": race_of(cpu, {"verilator_floor": 4000, "verilator": 5000}, 7),
        "large_panel": race_of(cpu | {"icarus": 4}, {}),
        "bus": race_of(cpu | {"icarus": 10, "verilator": 5}, {}),
        "capture": race_of({"inspect": 2, "replay": 3.5}, {}),
        "controller": race_of({"bare": 8, "monitor": 9}, {}),
    }
    found = figures.Figures("a machine", 1, races=races)

    printed = figures.as_json(found)
    assert printed.items() >= {
        ("icarus_over_floor", 1.5),
        ("verilator_over_floor", 1.25),
        ("cocotb_over_icarus", 10),
        ("cocotb_over_verilator", 200),
        ("model_times_real_time", 7),
        ("waves_over_plain", 2),
        ("large_icarus_over_floor", 0.5),
        ("large_verilator_over_floor", 1.75),
        ("bus_icarus_over_floor", 1.25),
        ("bus_verilator_over_floor", 2.5),
        ("replay_over_inspect", 1.75),
        ("monitor_over_bare", 1.125),
    }
    assert printed["panel"]["ratios"]["verilator_over_floor"] == 1.75
    assert printed["measured_in"]["verilator_over_floor"] == "instructions"
    assert printed["measured_in"]["large_verilator_over_floor"] == "cpu"
    page = figures.as_markdown(found)
    assert "| `verilator_over_floor` | 1.75 (1) | 1.25 |" in page
    assert "| `bus_icarus_over_floor` | 1.25 (1) |  |" in page


def test_one_ratio_is_measured_alone_and_without_valgrind(tmp_path):
    for tool in ("iverilog", "vvp", "verilator", "g++", "perl", "sh"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    words = ["--only", "monitor_over_bare", "--repeats", "1", "--json"]
    done = subprocess.run(
        [sys.executable, ROOT / "benchmarks/run", *words],
        env=os.environ | {"PATH": str(tmp_path)},
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    assert "valgrind is not installed" in done.stderr
    assert json.loads(done.stdout)["measured_in"] == {"monitor_over_bare": "cpu"}
