"""How each contender is built and run. A workload's folder has a file for each."""

import json
import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .processes import BUILD, ROOT, SOURCES, Failure, Finished, Words, run

COCOTB = "cocotb==1.9.2"  # the last that works with Debian's Verilator
DIGEST = r"digest (\w{16})"
# The optimisation that lcdcosim gives a Verilated model, and Verilator's runtime.
MODEL_FLAGS = ["-O2", "-DVL_INLINE_OPT=inline"]
RUNTIME_FLAGS = ["-O1"]


@dataclass(frozen=True)
class Workload:
    folder: Path
    chip: str

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def verilog(self) -> list[Path]:
        rtl = [*(ROOT / "rtl" / self.chip).glob("*.v"), *(ROOT / "rtl/common").glob("*.v")]
        return [self.folder / "board.v", *sorted(rtl)]


PANEL = Workload(SOURCES / "panel", "sa3086d")
BUS = Workload(SOURCES / "bus", "a31w33128")


class Contender(ABC):
    def __init__(self, name: str, workload: Workload, scratch: Path) -> None:
        self.name, self.workload = name, workload
        self.folder = scratch / workload.name / name
        self.folder.mkdir(parents=True)

    @abstractmethod
    def build(self) -> None: ...

    @abstractmethod
    def run(self, length: int, digesting: bool = False) -> Finished: ...

    def digest(self, length: int) -> str:
        return self.run(length, digesting=True).find(DIGEST)


def variables(length: int, digesting: bool) -> dict[str, object]:
    return {"BENCHMARK_LENGTH": length, **({"BENCHMARK_DIGEST": 1} if digesting else {})}


class Lcdcosim(Contender):
    def __init__(self, name: str, workload: Workload, scratch: Path, *flags: str) -> None:
        super().__init__(name, workload, scratch)
        self.flags = flags

    def build(self) -> None:
        self.run(0)

    def run(self, length: int, digesting: bool = False) -> Finished:
        scenario = "*/digested" if digesting else "*/timed"
        command: Words = [BUILD / "lcdcosim", "run", self.workload.folder / "scenario.c", scenario]
        return run([*command, *self.flags], self.folder, variables(length, False))

    def result(self, key: str) -> str:
        return str(json.loads((self.folder / "out/results.json").read_text())["runs"][0][key])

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
        run(["iverilog", *flags, bench, *self.workload.verilog], self.folder)

    def run(self, length: int, digesting: bool = False) -> Finished:
        arguments = [f"+length={length}", *(["+digest"] if digesting else [])]
        return run(["vvp", "-N", "floor.vvp", *arguments], self.folder)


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
        verilate(self)
        parts = [*sorted(self.folder.glob("Vboard*.cpp")), self.workload.folder / "floor.cpp"]
        (self.folder / "unit.cpp").write_text("".join(f'#include "{part}"\n' for part in parts))
        compiler = compiler_with_runtime(self.folder.parents[1])
        run([*compiler, *MODEL_FLAGS, "-I.", "-I", SOURCES, "unit.cpp", "-o", "floor"], self.folder)

    def run(self, length: int, digesting: bool = False) -> Finished:
        return run([self.folder / "floor"], self.folder, variables(length, digesting))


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
    def command(self) -> Words: ...

    def run(self, length: int, digesting: bool = False) -> Finished:
        cocotb = install_cocotb()
        env = {
            "VIRTUAL_ENV": cocotb.venv,
            "LIBPYTHON_LOC": cocotb.libpython,
            "PYTHONPATH": SOURCES.parent,
            "MODULE": f"speed.{self.workload.name}.with_cocotb",
            "TOPLEVEL": "board",
        }
        finished = run(self.command(), self.folder, {**env, **variables(length, digesting)})
        finished.find("(PASS=1 FAIL=0)")  # a failed test leaves the exit status at 0
        return finished


class IcarusCocotb(Cocotb):
    def build(self) -> None:
        flags = ["-g2005", "-s", "board", "-o", "board.vvp"]
        run(["iverilog", *flags, *self.workload.verilog], self.folder)

    def command(self) -> Words:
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

    def command(self) -> Words:
        return [self.folder / "Vtop"]
