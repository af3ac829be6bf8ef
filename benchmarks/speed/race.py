"""Proves that the contenders do the same work, and then times them side by side."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from time import perf_counter

from .contenders import (
    BUS,
    PANEL,
    Contender,
    IcarusCocotb,
    IcarusFloor,
    Lcdcosim,
    VerilatorCocotb,
    VerilatorFloor,
    Workload,
)
from .processes import Failure, Finished

# In frames or bursts. Each is chosen to take about a second.
LENGTHS = {
    PANEL: {"proof": 2, "icarus": 10, "verilator": 500, "model": 500, "cocotb": 2},
    BUS: {"proof": 600, "icarus": 2000, "verilator": 100_000, "model": 100_000, "cocotb": 300},
}


@dataclass(frozen=True)
class Seconds:
    cpu: float
    wall: float


@dataclass(frozen=True)
class Timing:
    length: int
    each: Seconds
    start_up: Seconds


def median(times: Iterable[Seconds | Finished]) -> Seconds:
    cpu, wall = zip(*((time.cpu, time.wall) for time in times), strict=True)
    return Seconds(statistics.median(cpu), statistics.median(wall))


def line_up(workload: Workload, scratch: Path) -> list[Contender]:
    """A name starts with its key in LENGTHS."""
    return [
        IcarusFloor("icarus_floor", workload, scratch),
        Lcdcosim("icarus", workload, scratch, "--sim", "icarus"),
        Lcdcosim("icarus_waves", workload, scratch, "--sim", "icarus", "--waves"),
        IcarusCocotb("cocotb_icarus", workload, scratch),
        VerilatorFloor("verilator_floor", workload, scratch),
        Lcdcosim("verilator", workload, scratch, "--sim", "verilator"),
        VerilatorCocotb("cocotb_verilator", workload, scratch),
        Lcdcosim("model", workload, scratch, "--sim", "model"),
    ]


def build(contenders: Sequence[Contender]) -> dict[str, float]:
    """Wall seconds for each."""
    times = {}
    for contender in contenders:
        start = perf_counter()
        contender.build()
        times[contender.name] = perf_counter() - start
    return times


def prove(contenders: Sequence[Contender], length: int) -> str:
    """The digest that all of them give."""
    digests = {contender.name: contender.digest(length) for contender in contenders}
    if len(set(digests.values())) != 1:
        listing = "".join(f"\n  {digest}  {name}" for name, digest in digests.items())
        raise Failure(f"the digests of workload {contenders[0].workload.name} differ:{listing}")
    return digests[contenders[0].name]


def length_of(contender: Contender) -> int:
    return LENGTHS[contender.workload][contender.name.split("_")[0]]


def race(contenders: Sequence[Contender], repeats: int) -> dict[str, Timing]:
    """A run of no length shows what starting and ending cost, and is taken off the full run."""
    empty: dict[Contender, list[Finished]] = {contender: [] for contender in contenders}
    full: dict[Contender, list[Finished]] = {contender: [] for contender in contenders}
    for _ in range(repeats):
        for contender in contenders:
            empty[contender].append(contender.run(0))
            full[contender].append(contender.run(length_of(contender)))

    timings = {}
    for contender in contenders:
        length, start, whole = (
            length_of(contender),
            median(empty[contender]),
            median(full[contender]),
        )
        each = Seconds((whole.cpu - start.cpu) / length, (whole.wall - start.wall) / length)
        timings[contender.name] = Timing(length, each, start)
    return timings
