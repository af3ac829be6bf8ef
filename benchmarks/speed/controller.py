"""examples/controller on Icarus: with its monitor, and with that instance taken out."""

import hashlib
import re
import shlex
from pathlib import Path

from .contenders import Contender, Workload
from .processes import LCDCOSIM, ROOT, Command, Failure, run

CONTROLLER = Workload(ROOT / "examples/controller", "sa3086d", "ms")
LENGTH = r"(?<=repeat \()\d+"  # in milliseconds
MONITOR = r"(?s)sa3086d_monitor #.*?\) panel \(.*?\);"
END = r"(?=endmodule)"
PRINT_PINS = 'initial $monitor("pins", $time, d, cl2, cl1, flm, m, dispoff_n);\n'


def replace(pattern: str, new: str, bench: str) -> str:
    changed, count = re.subn(pattern, new, bench)
    if count != 1:
        raise Failure(f"expected '{pattern}' once in {CONTROLLER.folder / 'tb.v'}")
    return changed


class Bare(Contender):
    def build(self) -> None:
        self.bench = replace(MONITOR, "", (self.workload.folder / "tb.v").read_text())
        self.sources: list[Path] = []
        self.flags = ["-N"]

    def command(self, length: int, digesting: bool = False) -> Command:
        """The length is a constant of the testbench, so each is compiled for itself."""
        bench = replace(LENGTH, str(length), self.bench)
        (self.folder / "tb.v").write_text(replace(END, PRINT_PINS, bench) if digesting else bench)
        sources = [self.workload.folder / "stn_controller.v", *self.sources]
        run(["iverilog", "-o", "tb.vvp", "-Ptb.FIXED=1", "tb.v", *sources], self.folder)
        return Command(["vvp", *self.flags, "tb.vvp"])

    def digest(self, length: int) -> str:
        """Of every change of the panel's pins, with its time."""
        changes = re.findall(r"^pins.*", self.run(length, digesting=True).output, re.MULTILINE)
        if not changes:
            raise Failure(f"{self.name}: the testbench printed no pins")
        return hashlib.sha256("".join(changes).encode()).hexdigest()[:16]


class Monitored(Bare):
    def build(self) -> None:
        module = self.folder / "sa3086d_monitor.v"
        module.write_text(run([LCDCOSIM, "monitor", self.workload.chip], self.folder).output)
        self.bench = (self.workload.folder / "tb.v").read_text()
        self.sources = [module]
        self.flags = shlex.split(run([LCDCOSIM, "monitor", "--flags", "vvp"], self.folder).output)

    def digest(self, length: int) -> str:
        digest = super().digest(length)
        if self.result("duration_ps") < length * 10**9:
            raise Failure("the monitor did not watch the whole simulation")
        return digest
