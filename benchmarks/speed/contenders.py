"""How each contender is built and run. A workload's folder has a file for each."""

import json
import math
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from .processes import BUILD, LCDCOSIM, ROOT, SOURCES, Command, Failure, Finished, Words, run

COCOTB = "cocotb==1.9.2"  # the last that works with Debian's Verilator
DIGEST = r"digest (\w{16})"
# The optimisation that lcdcosim gives a Verilated model, and Verilator's runtime.
MODEL_FLAGS = ["-O2", "-DVL_INLINE_OPT=inline"]
RUNTIME_FLAGS = ["-O1"]
DRIVER_OUTPUTS = 80


@dataclass(frozen=True)
class Workload:
    folder: Path
    chip: str
    unit: str = "frame"  # of its length
    size: tuple[int, int] | None = None  # of a panel, if not the board's default

    @property
    def name(self) -> str:
        return f"large_{self.folder.name}" if self.size else self.folder.name

    @property
    def verilog(self) -> list[Path]:
        rtl = [*(ROOT / "rtl" / self.chip).glob("*.v"), *(ROOT / "rtl/common").glob("*.v")]
        return [self.folder / "board.v", *sorted(rtl)]

    def size_flags(self, width: str, height: str, pixels: int = 1) -> list[str]:
        """The two flags, each followed by the size in units of so many pixels."""
        sides = zip((width, height), self.size, strict=True) if self.size else ()
        return [f"{flag}={math.ceil(side / pixels)}" for flag, side in sides]


PANEL = Workload(SOURCES / "panel", "sa3086d")
LARGE_PANEL = Workload(SOURCES / "panel", "sa3086d", size=(1024, 750))
BUS = Workload(SOURCES / "bus", "a31w33128", "burst")


class Contender(ABC):
    def __init__(self, name: str, workload: Workload, scratch: Path) -> None:
        self.name, self.workload, self.scratch = name, workload, scratch
        self.folder = scratch / workload.name / name
        self.folder.mkdir(parents=True, exist_ok=True)

    @abstractmethod
    def build(self) -> None: ...

    @abstractmethod
    def command(self, length: int, digesting: bool = False) -> Command: ...

    def prebuilt_command(self, length: int) -> Command:
        """The same work, with no compiler among its processes."""
        return self.command(length)

    def run(self, length: int, digesting: bool = False) -> Finished:
        return self.command(length, digesting).run(self.folder)

    def digest(self, length: int) -> str:
        return self.run(length, digesting=True).find(DIGEST)

    def result(self, key: str) -> Any:
        """From the results of lcdcosim's last run."""
        return json.loads((self.folder / "out/results.json").read_text())["runs"][0][key]


def variables(length: int, digesting: bool = False) -> dict[str, object]:
    return {"BENCHMARK_LENGTH": length, **({"BENCHMARK_DIGEST": 1} if digesting else {})}


@cache
def link_scenario(scenario: Path, scratch: Path) -> Path:
    """The command with the scenario linked in, at the optimisation that `lcdcosim run` gives."""
    program, library = scratch / f"{scenario.parent.name}-linked", BUILD / "lib"
    flags: Words = ["-I", BUILD / "include", "-L", library, f"-Wl,-rpath,{library}", "-llcdcosim"]
    run(["cc", "-O1", "-g", scenario, SOURCES / "main.c", *flags, "-o", program], scratch)
    return program


class Lcdcosim(Contender):
    def __init__(self, name: str, workload: Workload, scratch: Path, *flags: str) -> None:
        super().__init__(name, workload, scratch)
        self.flags = [*flags, *workload.size_flags("--set=width", "--set=height"), "--timeout=0"]
        self.scenario = workload.folder / "scenario.c"

    def build(self) -> None:
        self.run(0)

    def command(self, length: int, digesting: bool = False) -> Command:
        pattern = "*/digested" if digesting else "*/timed"
        return Command([LCDCOSIM, "run", self.scenario, pattern, *self.flags], variables(length))

    def prebuilt_command(self, length: int) -> Command:
        program = link_scenario(self.scenario, self.scratch)
        return Command([program, "run", "*/timed", *self.flags], variables(length))

    def digest(self, length: int) -> str:
        """A run's own digest ties the scenario that is timed to the one that reads the pins."""
        self.run(length)
        timed = self.result("digest")
        self.run(length, digesting=True)
        if self.result("digest") != timed:
            raise Failure(f"{self.workload.name}: the two scenarios differ on {self.name}")
        return Finished(0, 0, self.result("output")).find(DIGEST)


class IcarusFloor(Contender):
    def build(self) -> None:
        bench = self.workload.folder / "floor.v"
        flags: Words = ["-g2005", "-I", SOURCES, "-s", "floor", "-o", "floor.vvp"]
        size = self.workload.size_flags("-Pfloor.WIDTH", "-Pfloor.HEIGHT")
        run(["iverilog", *flags, *size, bench, *self.workload.verilog], self.folder)

    def command(self, length: int, digesting: bool = False) -> Command:
        arguments = [f"+length={length}", *(["+digest"] if digesting else [])]
        return Command(["vvp", "-N", "floor.vvp", *arguments])


def verilate(contender: Contender, *flags: str | Path) -> None:
    common = ["--cc", "--top-module", "board", "--Mdir", ".", "--output-split", "0"]
    quiet = ["--x-initial-edge", "--timescale", "1ns/1ps", "-Wno-fatal", "-Wno-lint", "-Wno-style"]
    run(["verilator", *common, *quiet, *flags, *contender.workload.verilog], contender.folder)


@cache
def compiler_with_runtime(folder: Path) -> Words:
    root = run(["verilator", "--getenv", "VERILATOR_ROOT"], folder).output.strip()
    compiler = ["g++", "-std=gnu++17", "-pthread", f"-I{root}/include", f"-I{root}/include/vltstd"]
    source = folder / "runtime.cpp"
    source.write_text("#include <verilated.cpp>\n#include <verilated_threads.cpp>\n")
    run([*compiler, *RUNTIME_FLAGS, "-c", source], folder)
    return [*compiler, folder / "runtime.o"]


class VerilatorFloor(Contender):
    def build(self) -> None:
        """One translation unit, so that the loop can be inlined as lcdcosim's bridge is."""
        verilate(self, *self.workload.size_flags("-GCOLUMNS", "-GROWS", DRIVER_OUTPUTS))
        parts = [*sorted(self.folder.glob("Vboard*.cpp")), self.workload.folder / "floor.cpp"]
        (self.folder / "unit.cpp").write_text("".join(f'#include "{part}"\n' for part in parts))
        compiler = compiler_with_runtime(self.scratch)
        flags = [*MODEL_FLAGS, *self.workload.size_flags("-DWIDTH", "-DHEIGHT")]
        run([*compiler, *flags, "-I.", "-I", SOURCES, "unit.cpp", "-o", "floor"], self.folder)

    def command(self, length: int, digesting: bool = False) -> Command:
        return Command([self.folder / "floor"], variables(length, digesting))


@dataclass(frozen=True)
class CocotbInstallation:
    venv: Path
    libraries: str
    share: str
    libpython: str


@cache
def install_cocotb() -> CocotbInstallation:
    venv = BUILD / COCOTB.replace("==", "-")
    config = venv / "bin/cocotb-config"
    if not config.exists():
        print(f"Installing {COCOTB} into {venv}", file=sys.stderr)
        run([sys.executable, "-m", "venv", venv], BUILD)
        run([venv / "bin/pip", "install", "-q", COCOTB], BUILD)
    answers = (run([config, flag], BUILD) for flag in ("--lib-dir", "--share", "--libpython"))
    return CocotbInstallation(venv, *(answer.output.strip() for answer in answers))


class Cocotb(Contender):
    @abstractmethod
    def simulator(self) -> Words: ...

    def command(self, length: int, digesting: bool = False) -> Command:
        cocotb = install_cocotb()
        env = {
            "VIRTUAL_ENV": cocotb.venv,
            "LIBPYTHON_LOC": cocotb.libpython,
            "PYTHONPATH": SOURCES.parent,
            "MODULE": f"speed.{self.workload.name}.with_cocotb",
            "TOPLEVEL": "board",
        }
        return Command(self.simulator(), {**env, **variables(length, digesting)})

    def run(self, length: int, digesting: bool = False) -> Finished:
        finished = super().run(length, digesting)
        finished.find("(PASS=1 FAIL=0)")  # a failed test leaves the exit status at 0
        return finished


class IcarusCocotb(Cocotb):
    def build(self) -> None:
        flags = ["-g2005", "-s", "board", "-o", "board.vvp"]
        run(["iverilog", *flags, *self.workload.verilog], self.folder)

    def simulator(self) -> Words:
        module = ["-M", install_cocotb().libraries, "-m", "libcocotbvpi_icarus"]
        return ["vvp", "-N", *module, "board.vvp"]


class VerilatorCocotb(Cocotb):
    def build(self) -> None:
        """As cocotb's own makefile does, but for the optimisation."""
        cocotb = install_cocotb()
        link = f"-Wl,-rpath,{cocotb.libraries} -L{cocotb.libraries} -lcocotbvpi_verilator"
        flags = ["--exe", "--vpi", "--public-flat-rw", "--prefix", "Vtop", "-LDFLAGS", link]
        verilate(self, *flags, f"{cocotb.share}/lib/verilator/verilator.cpp")
        speed = [f"OPT_FAST={' '.join(MODEL_FLAGS)}", f"OPT_GLOBAL={' '.join(RUNTIME_FLAGS)}"]
        run(["make", "-j2", "-f", "Vtop.mk", *speed], self.folder)

    def simulator(self) -> Words:
        return [self.folder / "Vtop"]
