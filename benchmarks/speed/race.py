"""Proves that the contenders do the same work, and then measures them side by side."""

import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from time import perf_counter

from .contenders import Contender
from .line_ups import LineUp
from .meters import count_instructions
from .processes import Failure, Finished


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


def race(line_up: LineUp, contenders: Sequence[Contender], repeats: int) -> dict[str, Timing]:
    """A run of no length shows what starting and ending cost, and is taken off the full run."""
    empty: dict[str, list[Seconds | Finished]] = {one.name: [] for one in contenders}
    full: dict[str, list[Finished]] = {one.name: [] for one in contenders}
    for _ in range(repeats * line_up.rounds):
        for one in contenders:
            empty[one.name].append(Seconds(0, 0) if line_up.whole_runs else one.run(0))
            full[one.name].append(one.run(line_up.timed[one.name]))

    timings = {}
    for name, runs in full.items():
        length, start, whole = line_up.timed[name], median(empty[name]), median(runs)
        each = Seconds((whole.cpu - start.cpu) / length, (whole.wall - start.wall) / length)
        timings[name] = Timing(length, each, start)
    return timings


def count(line_up: LineUp, contenders: Sequence[Contender]) -> dict[str, float]:
    """Instructions for each unit of length. These runs are so short that even writing the last
    picture would show, which a run of no length does not do. So one is taken off its double."""
    counts = {}
    for one in contenders:
        if length := line_up.counted.get(one.name):
            once = count_instructions(one, length)
            if line_up.counts_start_up:
                counts[one.name] = once / length
            else:
                counts[one.name] = (count_instructions(one, 2 * length) - once) / length
    return counts
