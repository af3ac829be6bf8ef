"""The figures of one run, as JSON and as the tables of docs/performance.md."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from .contenders import COCOTB
from .growth import Cost
from .processes import ROOT, run
from .race import Seconds, Timing

REAL_TIME = "model_times_real_time"
QUOTIENTS = {
    "icarus_over_floor": ("icarus", "icarus_floor"),
    "verilator_over_floor": ("verilator", "verilator_floor"),
    "cocotb_over_icarus": ("cocotb_icarus", "icarus"),
    "cocotb_over_verilator": ("cocotb_verilator", "verilator"),
    "waves_over_plain": ("icarus_waves", "icarus"),
}
TARGETS = {
    "icarus_over_floor": ("at most", 1.25),
    "verilator_over_floor": ("at most", 2),
    "cocotb_over_icarus": ("at least", 6),
    "cocotb_over_verilator": ("at least", 100),
    REAL_TIME: ("at least", 5),
    "waves_over_plain": ("at most", 3),
}
LABELS = {
    "icarus_floor": "Icarus: floor",
    "icarus": "Icarus: lcdcosim",
    "icarus_waves": "Icarus: lcdcosim `--waves`",
    "cocotb_icarus": "Icarus: cocotb",
    "verilator_floor": "Verilator: floor",
    "verilator": "Verilator: lcdcosim",
    "cocotb_verilator": "Verilator: cocotb",
    "model": "model: lcdcosim",
}


@dataclass(frozen=True)
class Race:
    digest: str
    real_seconds: float  # of one frame or burst
    build_seconds: dict[str, float]
    timings: dict[str, Timing]

    def ratios(self, clock: str) -> dict[str, float]:
        each = {name: getattr(timing.each, clock) for name, timing in self.timings.items()}
        ratios = {key: each[over] / each[under] for key, (over, under) in QUOTIENTS.items()}
        ratios[REAL_TIME] = self.real_seconds / each["model"]
        return {key: ratios[key] for key in TARGETS}


@dataclass(frozen=True)
class Figures:
    machine: str
    repeats: int
    panel: Race
    bus: Race
    edit_to_verdict: Seconds
    growth: dict[str, dict[str, Cost]]


def describe_machine() -> str:
    def version(*command: str) -> str:
        return run(command, ROOT).find(r"(\d+\.[\d.]+)")

    cpus = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpus.read_text() if cpus.exists() else "")
    return (
        f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}, "
        f"load {os.getloadavg()[0]:.1f} at the start; GCC {version('g++', '-dumpfullversion')}, "
        f"Icarus {version('vvp', '-V')}, Verilator {version('verilator', '--version')}, "
        f"{COCOTB.replace('==', ' ')} on Python {platform.python_version()}"
    )


def as_json(figures: Figures) -> dict[str, object]:
    whole = asdict(figures)
    for name, race in (("panel", figures.panel), ("bus", figures.bus)):
        whole[name] |= {"ratios": race.ratios("cpu"), "wall_ratios": race.ratios("wall")}
    return {**figures.panel.ratios("cpu"), **whole}


def rounded(number: float) -> str:
    """To three figures, without an exponent."""
    return f"{float(f'{number:.3g}'):g}"


def both(time: Seconds, scale: float = 1) -> str:
    return f"{rounded(time.cpu * scale)} ({rounded(time.wall * scale)})"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (heads, *rows)]
    return "\n".join([lines[0], "|---" * len(heads) + "|", *lines[1:]])


def ratio_row(figures: Figures, key: str) -> list[str]:
    side, bound = TARGETS[key]
    panel, bus = (
        Seconds(race.ratios("cpu")[key], race.ratios("wall")[key])
        for race in (figures.panel, figures.bus)
    )
    met = panel.cpu <= bound if side == "at most" else panel.cpu >= bound
    return [f"`{key}`", f"{side} {bound}", both(panel), "yes" if met else "**no**", both(bus)]


def time_row(figures: Figures, name: str) -> list[str]:
    panel, bus = figures.panel.timings[name], figures.bus.timings[name]
    build = f"{figures.panel.build_seconds[name]:.1f}"
    return [
        LABELS[name],
        both(panel.each, 1e3),
        both(bus.each, 1e6),
        both(panel.start_up, 1e3),
        build,
    ]


def growth_row(sim: str, costs: dict[str, Cost]) -> list[str]:
    cells = [f"{both(cost.time)} s, {cost.peak_mb:.1f} MB" for cost in costs.values()]
    return [sim, str(costs["base"].frames), *cells]


def as_markdown(figures: Figures) -> str:
    blocks = [
        f"Medians of {figures.repeats} repeats on {figures.machine}.\n"
        "Each figure is of processor time, with that of wall time in brackets.",
        table(
            ["Ratio", "Target for the panel", "Panel", "Met", "Bus"],
            (ratio_row(figures, key) for key in TARGETS),
        ),
        table(
            ["Contender", "A frame (ms)", "A burst (µs)", "Start-up (ms)", "Build (wall s)"],
            (time_row(figures, name) for name in LABELS),
        ),
        f"All contenders gave the digests `{figures.panel.digest}` (panel) and "
        f"`{figures.bus.digest}` (bus).\n"
        f"From an edit to its verdict takes {both(figures.edit_to_verdict)} s; "
        "the target is under 1 s of wall time.",
        table(
            ["Backend", "Frames", "320 x 240", "Ten times the frames", "Ten times the pixels"],
            (growth_row(sim, costs) for sim, costs in figures.growth.items()),
        ),
    ]
    return "\n\n".join(blocks)
