"""Who runs each workload and for how long, and which of them each ratio compares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from .capture import CAPTURE, IdleReplay, Inspect, Replay
from .contenders import (
    BUS,
    LARGE_PANEL,
    PANEL,
    Contender,
    IcarusCocotb,
    IcarusFloor,
    Lcdcosim,
    VerilatorCocotb,
    VerilatorFloor,
    Workload,
)
from .controller import CONTROLLER, Bare, Monitored

Maker = Callable[[str, Workload, Path], Contender]


def lcdcosim(*flags: str) -> Maker:
    return lambda name, workload, scratch: Lcdcosim(name, workload, scratch, *flags)


CONTENDERS: dict[str, tuple[str, Maker]] = {
    "icarus_floor": ("Icarus: floor", IcarusFloor),
    "icarus": ("Icarus: lcdcosim", lcdcosim("--sim", "icarus")),
    "icarus_waves": ("Icarus: lcdcosim `--waves`", lcdcosim("--sim", "icarus", "--waves")),
    "cocotb_icarus": ("Icarus: cocotb", IcarusCocotb),
    "verilator_floor": ("Verilator: floor", VerilatorFloor),
    "verilator": ("Verilator: lcdcosim", lcdcosim("--sim", "verilator")),
    "cocotb_verilator": ("Verilator: cocotb", VerilatorCocotb),
    "model": ("model: lcdcosim", lcdcosim("--sim", "model")),
    "inspect": ("`lcdcosim inspect`", Inspect),
    "replay": ("`lcdcosim replay`", Replay),
    "idle_replay": ("`lcdcosim replay`", IdleReplay),
    "bare": ("Icarus: no monitor", Bare),
    "monitor": ("Icarus: monitor", Monitored),
}


def make(name: str, workload: Workload, scratch: Path) -> Contender:
    return CONTENDERS[name][1](name, workload, scratch)


@dataclass(frozen=True)
class LineUp:
    """Lengths are in the workload's unit."""

    workload: Workload
    proof: int  # the length at which digests are compared
    timed: Mapping[str, int]  # each contender's length, which takes it about a second
    counted: Mapping[str, int]  # the same under callgrind, for those that work in one process
    prefix: str = ""  # of the names of its ratios
    whole_runs: bool = False  # start-up is part of the cost, since no run is of length 0
    counts_start_up: bool = False  # the same for instructions, where even one run is slow to count
    rounds: int = 1  # runs for each repeat, where one run is short


def lengths(icarus: int, verilator: int, cocotb: int) -> dict[str, int]:
    return {
        **dict.fromkeys(["icarus_floor", "icarus", "icarus_waves"], icarus),
        "cocotb_icarus": cocotb,
        **dict.fromkeys(["verilator_floor", "verilator"], verilator),
        "cocotb_verilator": cocotb,
        "model": verilator,
    }


ON_ICARUS, ON_VERILATOR = ["icarus_floor", "icarus"], ["verilator_floor", "verilator"]
LINE_UPS = [
    LineUp(PANEL, 2, lengths(6, 250, 1), dict.fromkeys([*ON_VERILATOR, "model"], 2)),
    LineUp(
        LARGE_PANEL,
        1,
        dict.fromkeys(ON_ICARUS, 1) | dict.fromkeys(ON_VERILATOR, 6),
        dict.fromkeys(ON_VERILATOR, 1),
        prefix="large_",
    ),
    LineUp(
        BUS,
        600,
        lengths(2000, 60_000, 200),
        dict.fromkeys([*ON_VERILATOR, "model"], 600),
        prefix="bus_",
    ),
    LineUp(
        CAPTURE,
        2,
        dict.fromkeys(["inspect", "replay"], 100),
        dict.fromkeys(["inspect", "replay"], 3),
        whole_runs=True,
    ),
    LineUp(
        CONTROLLER,
        16,
        dict.fromkeys(["bare", "monitor"], 30),
        dict.fromkeys(["bare", "monitor"], 16),
        whole_runs=True,
        counts_start_up=True,
        rounds=3,
    ),
]

QUOTIENTS = {
    "icarus_over_floor": ("icarus", "icarus_floor"),
    "verilator_over_floor": ("verilator", "verilator_floor"),
    "cocotb_over_icarus": ("cocotb_icarus", "icarus"),
    "cocotb_over_verilator": ("cocotb_verilator", "verilator"),
    "waves_over_plain": ("icarus_waves", "icarus"),
    "replay_over_inspect": ("replay", "inspect"),
    "monitor_over_bare": ("monitor", "bare"),
}
REAL_TIME = "model_times_real_time"


def selections(line_up: LineUp) -> dict[str, set[str]]:
    """The names that `--only` takes for this line-up, each with the contenders that it needs."""
    everyone = set(line_up.timed)
    needs = {key: set(pair) for key, pair in QUOTIENTS.items()} | {REAL_TIME: {"model"}}
    ratios = {line_up.prefix + key: names for key, names in needs.items() if names <= everyone}
    return {line_up.workload.name: everyone, **ratios}
