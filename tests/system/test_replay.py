"""What a replay finds and writes."""

import gzip
import struct
import zlib

import pytest
from support import BACKENDS, ROOT, lcdcosim, plant
from traffic import (
    NIBBLES,
    PARALLEL_WIRES,
    SWITCH_ON,
    WRITE,
    WRITTEN,
    Traffic,
    commands,
    parallel_bus,
    parallel_commands,
    picture,
    pixels,
    raster,
    replay,
    three_wire,
    transactions,
)

SMALL_PANEL = ["--set", "width=80", "--set", "height=4", "--set", "m=internal"]


def test_the_example_from_standard_input(tmp_path):
    packed = tmp_path / "packed"
    packed.write_bytes(gzip.compress((ROOT / "examples/captures/thermometer.csv").read_bytes()))
    with packed.open("rb") as file:
        outcome = replay("-", "--transactions", out=tmp_path, stdin=file)
    assert (outcome.status, outcome.findings()) == (0, [])
    assert picture(outcome)[0][:9] == [0, 1, 0, 0, 1, 1, 1, 1, 0]
    for words in ("command 0xAF: LCD ON", "Registers", "0E030"):
        assert words in outcome.stdout


def test_both_ends_of_the_traffic_are_printed_and_a_diagnosis_once(tmp_path):
    capture = ROOT / "examples/captures/thermometer.csv"
    outcome = lcdcosim("replay", capture, "--board", "ht1621", out=tmp_path)
    listed = outcome.stdout.split("Transactions\n")[1].split("Registers")[0].splitlines()
    whole = (tmp_path / outcome.runs[0]["files"]["transactions"]).read_text().splitlines()
    assert listed[:8] + listed[9:] == whole[:8] + whole[-6:]
    assert f"... {len(whole) - 14} more" in listed[8]
    assert outcome.stdout.count("Try --board gt9128a") == 1


def test_every_backend_gives_the_picture_the_ram_and_the_same_outputs(tmp_path):
    outcome = replay(three_wire(WRITE, SWITCH_ON).csv(tmp_path / "bus.csv"), "--sim", "all")
    assert (outcome.status, outcome.findings()) == (0, [])
    assert sorted(run["sim"] for run in outcome.runs) == sorted(BACKENDS)
    assert len({run["digest"] for run in outcome.runs}) == 1
    assert list(bytes.fromhex(outcome.runs[0]["state"]["ram"])) == NIBBLES
    assert picture(outcome) == WRITTEN


def test_real_traffic_finds_a_fault_in_a_users_rtl(tmp_path):
    capture = three_wire(WRITE, SWITCH_ON).csv(tmp_path / "bus.csv")
    top = ROOT / "rtl/gt9128a/gt9128a.v"
    others = [*(ROOT / "rtl/common").glob("*.v"), *(set(top.parent.glob("*.v")) - {top})]
    broken = plant(top, tmp_path / "top.v", "(data_i)", "(~data_i)")
    files = ",".join(map(str, [broken, *others]))
    outcome = replay(capture, "--sim", "icarus", "--dut", f"gt9128a={files}")
    assert outcome.status == 1
    assert any(rule.startswith("scoreboard.") for rule in outcome.rules("error"))


@pytest.mark.parametrize(
    "flags, status",
    [
        (["--sample-rate", "10MHz"], 0),
        (["--sample-rate", "50MHz"], 1),
        (["--sample-rate", "exact"], 1),
        ([], 0),
    ],
)
def test_a_miss_within_a_sample_is_uncertain(tmp_path, flags, status):
    """TSU is 120 ns, so 100 ns misses it by one period of 50 MHz."""
    outcome = replay(three_wire(WRITE, SWITCH_ON, setup=100).csv(tmp_path / "bus.csv"), *flags)
    (finding,) = outcome.findings()
    assert (outcome.status, finding["rule"]) == (status, "timing.TSU")
    assert finding.get("uncertain", False) == (status == 0)
    assert picture(outcome) == WRITTEN


@pytest.mark.parametrize(
    "header, status", [("$version Icarus Verilog $end", 1), ("$comment 1 MS/s $end", 0)]
)
def test_a_clock_edge_takes_the_data_of_its_own_sample(tmp_path, header, status):
    outcome = replay(three_wire(WRITE, SWITCH_ON, setup=0).vcd(tmp_path / "bus.vcd", header))
    assert (outcome.status, outcome.rules()) == (status, {"timing.TSU"})
    assert picture(outcome) == WRITTEN


def test_a_capture_that_starts_after_the_set_up(tmp_path):
    bus = three_wire(WRITE, commands(0x01))
    capture = bus.csv(tmp_path / "bus.csv")
    late = replay(three_wire(WRITE).csv(tmp_path / "late.csv"))
    assert "--init on" in late.runs[0]["glass"]["blank"] and "--init on" in late.stdout
    assert not any(map(any, picture(late)))
    for steps in ("on", "88,0xA8,af"):
        outcome = replay(capture, "--init", steps)
        (finding,) = outcome.findings()
        assert bus.now - 20_000 < finding["time_ps"] // 1000 < bus.now
        assert len(transactions(outcome)) == 33
        assert picture(outcome) == WRITTEN


def test_a_cut_capture_replays_with_a_warning(tmp_path):
    capture = three_wire(WRITE, SWITCH_ON).after(1000).csv(tmp_path / "bus.csv")
    capture.write_text(capture.read_text()[:-4])
    outcome = replay(capture)
    assert (outcome.status, outcome.rules("warning")) == (0, {"capture.cut_off"})
    assert picture(outcome) == WRITTEN


def test_a_day_of_idle_time(tmp_path):
    bus = three_wire(SWITCH_ON).after(86_400 * 10**9)
    outcome = replay(three_wire(WRITE, bus=bus).csv(tmp_path / "bus.csv"))
    assert (outcome.status, picture(outcome)) == (0, WRITTEN)
    failed = replay(three_wire(commands(0x01), bus=bus).csv(tmp_path / "bus.csv"))
    assert failed.status == 1 and "no waves, since the run is so long" in failed.stdout


def test_doubtful_levels_are_reported(tmp_path):
    waking = Traffic(csb="x", sk="x", data="x").after(9, csb=1, sk=1).after(9, data=0)
    bus = three_wire(WRITE, SWITCH_ON, bus=waking)
    assert replay(bus.vcd(tmp_path / "bus.vcd")).findings() == []
    bus.after(1000, sk=0).after(0, sk=1).after(1000, data="x").after(1000, sk=0)
    outcome = replay(bus.vcd(tmp_path / "bus.vcd"))
    assert outcome.rules("warning") == {"capture.lost_pulse", "capture.unknown_level"}


@pytest.mark.parametrize(
    "idle, lets_go, delay, rules",
    [
        ("0", False, 50, set()),
        ("z", True, 50, set()),
        ("z", True, 0, set()),
        ("z", False, 50, {"protocol.bus_contention"}),
    ],
)
def test_the_chips_answer_on_a_shared_bus_is_no_contention(tmp_path, idle, lets_go, delay, rules):
    bus = parallel_commands([0xAF], parallel_bus(idle))
    bus.after(1000, **({"d": "z" * 8} if lets_go else {})).after(1000, cs_n=0).after(1000, e=0)
    bus.after(delay, d="01000000").after(1000, e=1).after(delay, d=idle * 8).after(1000, cs_n=1)
    parallel_commands([0xA1], bus)
    outcome = replay(bus.vcd(tmp_path / "bus.vcd", variables=PARALLEL_WIRES), board="a31w33128")
    assert outcome.rules() == {"panel.blank", *rules}
    assert [line.split(":")[0].split()[0] for line in transactions(outcome)] == [
        "command",
        "read",
        "command",
    ]
    assert "0xA1" in transactions(outcome)[2]


def first_grey(png):
    """The top left pixel, which no PNG filter changes."""
    data, at, packed = png.read_bytes(), 8, b""
    while at < len(data):
        size, kind = struct.unpack(">I4s", data[at : at + 8])
        packed += data[at + 8 : at + 8 + size] if kind == b"IDAT" else b""
        at += size + 12
    return zlib.decompress(packed)[1]


def test_any_frame_all_frames_and_their_average(tmp_path):
    frames = [[[int(x == n) for x in range(80)]] * 4 for n in (0, 1, 2, 3, 4)]
    capture = raster([*frames[:4], frames[4][:2]]).csv(tmp_path / "panel.csv")
    files = ("--frames", tmp_path / "film/f.pbm", "--average", tmp_path / "grey.png")
    outcome = replay(capture, *SMALL_PANEL, *files, "--frame", 2, board="sa3086d")
    assert outcome.status == 0, outcome.text
    assert [pixels(path) for path in sorted(tmp_path.glob("film/f-0000?.pbm"))] == frames[:4]
    assert picture(outcome) == frames[1]
    assert first_grey(tmp_path / "grey.png") == 255 - 64
    outcome = replay(capture, *SMALL_PANEL, "--frame", 9, board="sa3086d")
    assert outcome.status == 2 and "no frame 9: the glass showed 4" in outcome.text


def test_a_capture_that_starts_in_the_middle_of_a_line(tmp_path):
    frame = [[(x + y) % 3 // 2 for x in range(80)] for y in range(4)]
    bus = raster([frame] * 3)
    bus.rows = bus.rows[60:]
    outcome = replay(bus.csv(tmp_path / "panel.csv"), *SMALL_PANEL, board="sa3086d")
    assert (outcome.status, picture(outcome)) == (0, frame), outcome.text


@pytest.mark.parametrize("flags", [[], ["--deglitch", "50ns", "--from", "1ms", "--to", "50ms"]])
def test_the_result_does_not_depend_on_room_for_temporary_files(tmp_path, flags):
    """The capture starts in mid-frame, is too long to stay in memory, and has a fault late on."""
    bus = three_wire(*[WRITE] * 30)
    bus.rows = bus.rows[20:]
    three_wire(SWITCH_ON, setup=10, bus=bus)
    capture = three_wire(*[WRITE] * 30, bus=bus).vcd(tmp_path / "bus.vcd")

    def result(name, **options):
        outcome = replay(capture, *flags, out=tmp_path / name, **options)
        assert outcome.status == 1, outcome.text
        return outcome.runs[0]["digest"], outcome.findings(), transactions(outcome)

    usual = result("usual", env={"TMPDIR": tmp_path})
    assert result("no folder", env={"TMPDIR": tmp_path / "missing"}) == usual


@pytest.mark.parametrize(
    "flags, cause",
    [
        ([], "needs --board"),
        (["--board", "gt9128"], "did you mean 'gt9128a'"),
        (["--board", "gt9128a"], "--time-unit"),
        (["--board", "gt9128a", "--init", "1FF"], "not '1FF'"),
        (["--board", "sa3086d", "--init", "AF"], "takes no commands"),
        (["--board", "gt9128a", "--sample-rate", "fast"], "not 'fast'"),
    ],
)
def test_bad_usage(tmp_path, flags, cause):
    outcome = lcdcosim("replay", ROOT / "tests/samples/vcd/bare.vcd", *flags, out=tmp_path)
    assert outcome.status == 2 and cause in outcome.stderr
