"""The figures of one run, as JSON and as the tables of docs/performance.md."""

import os
import platform
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .contenders import COCOTB
from .growth import ROWS, Cost
from .line_ups import CONTENDERS, LINE_UPS, QUOTIENTS, REAL_TIME
from .processes import ROOT, run
from .race import Seconds, Timing

# At the top level of the JSON these are in instructions, if those were counted. The other ratios
# are in processor time: the kernel's work matters to them, or they are counted on a smaller input.
IN_INSTRUCTIONS = {"verilator_over_floor"}
PREFIXES = {line_up.workload.name: line_up.prefix for line_up in LINE_UPS}
UNITS = {line_up.workload.name: line_up.workload.unit for line_up in LINE_UPS}


def quotients(costs: Mapping[str, float]) -> dict[str, float]:
    return {
        key: costs[over] / costs[under]
        for key, (over, under) in QUOTIENTS.items()
        if over in costs and under in costs
    }


@dataclass(frozen=True)
class Race:
    digest: str
    real_seconds: float | None  # of one frame or burst, if the model ran
    build_seconds: dict[str, float]
    timings: dict[str, Timing]
    instructions: dict[str, float]  # for each unit of length

    def ratios(self, clock: str) -> dict[str, float]:
        each = {name: getattr(timing.each, clock) for name, timing in self.timings.items()}
        real_time = {REAL_TIME: self.real_seconds / each["model"]} if self.real_seconds else {}
        return quotients(each) | real_time


@dataclass
class Figures:
    """What was not asked for stays empty."""

    machine: str
    repeats: int
    notes: list[str] = field(default_factory=list)
    races: dict[str, Race] = field(default_factory=dict)  # by workload
    edit_to_verdict: Seconds | None = None
    growth: dict[str, dict[str, Cost]] = field(default_factory=dict)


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
    races = whole.pop("races")
    ratios, measures = {}, {}
    for name, race in figures.races.items():
        timed, counted = race.ratios("cpu"), quotients(race.instructions)
        races[name] |= {
            "ratios": timed,
            "wall_ratios": race.ratios("wall"),
            "instruction_ratios": counted,
        }
        for key in timed:
            in_instructions = key in IN_INSTRUCTIONS and key in counted
            ratios[PREFIXES[name] + key] = counted[key] if in_instructions else timed[key]
            measures[PREFIXES[name] + key] = "instructions" if in_instructions else "cpu"
    return {**ratios, "measured_in": measures, **races, **whole}


def rounded(number: float) -> str:
    """To three figures, without an exponent."""
    return f"{float(f'{number:.3g}'):,.12g}"


def both(time: Seconds, scale: float = 1) -> str:
    return f"{rounded(time.cpu * scale)} ({rounded(time.wall * scale)})"


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in (heads, *rows)]
    return "\n".join([lines[0], "|---" * len(heads) + "|", *lines[1:]])


def ratio_rows(name: str, race: Race) -> Iterable[list[str]]:
    wall, counted = race.ratios("wall"), quotients(race.instructions)
    for key, cpu in race.ratios("cpu").items():
        instructions = rounded(counted[key]) if key in counted else ""
        yield [f"`{PREFIXES[name]}{key}`", both(Seconds(cpu, wall[key])), instructions]


def cost_rows(name: str, race: Race) -> Iterable[list[str]]:
    for contender, timing in race.timings.items():
        instructions = race.instructions.get(contender)
        yield [
            f"{name}: 1 {UNITS[name]}",
            CONTENDERS[contender][0],
            both(timing.each, 1e3),
            rounded(instructions / 1e3) if instructions else "",
            both(timing.start_up, 1e3) if timing.start_up.wall else "",
            f"{race.build_seconds[contender]:.1f}",
        ]


def race_blocks(races: Mapping[str, Race]) -> list[str]:
    costs = ["Time (ms)", "Instructions (thousands)", "Start-up (ms)", "Build (wall s)"]
    digests = ", ".join(f"`{race.digest}` ({name})" for name, race in races.items())
    return [
        table(
            ["Ratio", "In time", "In instructions"],
            (row for item in races.items() for row in ratio_rows(*item)),
        ),
        table(
            ["Work", "Contender", *costs],
            (row for item in races.items() for row in cost_rows(*item)),
        ),
        f"All contenders gave the same digests: {digests}.",
    ]


def growth_row(row: str, costs: Mapping[str, Cost]) -> list[str]:
    workload, contender, length = ROWS[row]
    cells = [f"{cost.peak_mb:.1f} MB, {cost.time.cpu:.2f} s" for cost in costs.values()]
    cells += [""] * (3 - len(cells))
    return [workload.name, CONTENDERS[contender][0], f"{length} ({workload.unit})", *cells]


def as_markdown(figures: Figures) -> str:
    opening = [
        f"Medians of {figures.repeats} repeats on {figures.machine}.",
        "Times are processor time, with wall time in brackets.",
    ]
    blocks = ["\n".join(opening + figures.notes)]
    if figures.races:
        blocks += race_blocks(figures.races)
    if figures.edit_to_verdict:
        blocks.append(f"From an edit to its verdict takes {both(figures.edit_to_verdict)} s.")
    if figures.growth:
        costs = ["Peak memory, time", "Ten times the length", "Ten times the pixels"]
        rows = (growth_row(*item) for item in figures.growth.items())
        blocks.append(table(["Workload", "Contender", "Length", *costs], rows))
    return "\n\n".join(blocks)
