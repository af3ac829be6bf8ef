"""Generated captures: noise on a 320 x 240 STN panel, to replay or only read; and a long pause."""

import hashlib
import json
import random
import sys
from functools import cache
from pathlib import Path

from .contenders import Contender, Workload
from .processes import LCDCOSIM, ROOT, SOURCES, Command

CAPTURE = Workload(SOURCES / "capture", "sa3086d", "MB")
IDLE = Workload(SOURCES / "idle", "gt9128a", "hour")
BOARD = ["--board", "sa3086d", "--set", "m=internal"]
WIDTH, HEIGHT, HALF_CLOCK_NS = 320, 240, 250


def noise() -> list[list[str]]:
    """The picture, as lines of four pixels at a time."""
    bits = random.Random(1)
    return [[f"{bits.getrandbits(4):04b}" for _ in range(WIDTH // 4)] for _ in range(HEIGHT)]


def frame_changes() -> list[str]:
    """What changes at each half clock of one frame."""
    changes = []
    for line, nibbles in enumerate(noise()):
        for nibble in nibbles:
            changes += [f"1c\nb{nibble} d", "0c"]
        changes += [f"1l\n{int(line == 0)}f", "0l", "0f"]
    return changes


def write_panel(path: Path, size: int) -> None:
    """A VCD of whole frames, until it has that many bytes."""
    changes, now = frame_changes(), 0
    with path.open("w") as file:
        file.write("$timescale 1 ns $end\n$var wire 4 d d [3:0] $end\n")
        for code, name in (("c", "cl2"), ("l", "cl1"), ("f", "flm")):
            file.write(f"$var wire 1 {code} {name} $end\n")
        file.write("$enddefinitions $end\n#0\nb0 d\n0c\n0l\n0f\n")
        while file.tell() < size:
            times = range(now + HALF_CLOCK_NS, sys.maxsize, HALF_CLOCK_NS)
            file.write(
                "".join(f"#{time}\n{text}\n" for time, text in zip(times, changes, strict=False))
            )
            now += HALF_CLOCK_NS * len(changes)


@cache
def capture_of(megabytes: int, scratch: Path) -> Path:
    path = scratch / f"noise-{megabytes}.vcd"
    write_panel(path, megabytes * 1_000_000)
    return path


def digest_of_edges(clock: int, latch: int) -> str:
    return hashlib.sha256(f"{clock} {latch}".encode()).hexdigest()[:16]


class Inspect(Contender):
    def build(self) -> None:
        """A capture is written when its length is first asked for."""

    def command(self, length: int, digesting: bool = False) -> Command:
        flags = ["--json"] if digesting else []
        return Command([LCDCOSIM, "inspect", capture_of(length, self.scratch), *flags])

    def digest(self, length: int) -> str:
        channels = json.loads(self.run(length, digesting=True).output)["channels"]
        edges = {channel["name"]: channel["edges"] for channel in channels}
        return digest_of_edges(edges["cl2"], edges["cl1"])


class Replay(Contender):
    def build(self) -> None:
        lines = "\n".join("".join(nibbles) for nibbles in noise())
        (self.folder / "noise.pbm").write_text(f"P1\n{WIDTH} {HEIGHT}\n{lines}\n")

    def command(self, length: int, digesting: bool = False) -> Command:
        flags = [*BOARD, "--timeout=0", *(["--expect", "noise.pbm"] if digesting else [])]
        return Command([LCDCOSIM, "replay", capture_of(length, self.scratch), *flags])

    def digest(self, length: int) -> str:
        """Of the pulses whose width it checked. The glass must also show the noise."""
        self.run(length, digesting=True)
        widths = (limit for limit in self.result("slack") if limit["rule"] == "timing.tWCK")
        pulses = {limit["case"]: limit["count"] for limit in widths}
        return digest_of_edges(2 * pulses["high"], 2 * pulses["latch"])


class IdleReplay(Contender):
    """The example capture's traffic twice, as many hours apart as the length says."""

    def build(self) -> None:
        example = ROOT / "examples/captures/thermometer.csv"
        self.header, *self.rows = example.read_text().splitlines()

    def command(self, length: int, digesting: bool = False) -> Command:
        again = [f"{length * 3600 + 1}{row[1:]}" for row in self.rows]
        (self.folder / "idle.csv").write_text("\n".join([self.header, *self.rows, *again]) + "\n")
        return Command([LCDCOSIM, "replay", "idle.csv", "--board", self.workload.chip])
