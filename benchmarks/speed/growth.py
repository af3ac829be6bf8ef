"""What lcdcosim alone is measured for: the wait after an edit, and longer and larger runs."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from .capture import CAPTURE, IDLE
from .contenders import BUS, LARGE_PANEL, PANEL, Workload, variables
from .controller import CONTROLLER
from .line_ups import make
from .meters import peak_memory
from .processes import LCDCOSIM, SOURCES, run
from .race import Seconds, median

# The workload, the contender, and the length of the shorter run.
ROWS = {
    "icarus": (PANEL, "icarus", 1),
    "icarus_waves": (PANEL, "icarus_waves", 1),
    "verilator": (PANEL, "verilator", 20),
    "model": (PANEL, "model", 20),
    "bus_icarus": (BUS, "icarus", 200),
    "bus_verilator": (BUS, "verilator", 5000),
    "bus_model": (BUS, "model", 5000),
    "replay": (CAPTURE, "replay", 10),
    "idle_replay": (IDLE, "idle_replay", 10),
    "monitor": (CONTROLLER, "monitor", 30),
}
ALSO_LARGE = {"icarus", "verilator", "model"}


@dataclass(frozen=True)
class Cost:
    frames: int  # or whatever the workload's unit is
    time: Seconds
    peak_mb: float


def edit_to_verdict(scratch: Path, repeats: int) -> Seconds:
    """Compiles a changed scenario, and sends one frame in both simulators."""
    folder = shutil.copytree(SOURCES, scratch / "edited", dirs_exist_ok=True) / PANEL.name
    scenario, runs = folder / "scenario.c", []
    original = scenario.read_text()
    for edit in range(1 + repeats):  # the first makes sure of the simulators' builds
        changed = original.replace("frame(bench, frame)", f"frame(bench, frame + {edit + 1})")
        scenario.write_text(changed)
        runs.append(run([LCDCOSIM, "run", scenario, "*/timed"], folder, variables(1)))
    return median(runs[1:])


def cost(workload: Workload, name: str, length: int, scratch: Path) -> Cost:
    contender = make(name, workload, scratch)
    contender.build()
    megabytes, finished = peak_memory(contender, length)
    return Cost(length, Seconds(finished.cpu, finished.wall), megabytes)


def growth(scratch: Path) -> dict[str, dict[str, Cost]]:
    """One run of each, since memory hardly varies."""
    costs = {}
    for row, (workload, name, length) in ROWS.items():
        costs[row] = {
            "base": cost(workload, name, length, scratch),
            "frames_x10": cost(workload, name, 10 * length, scratch),
        }
        if row in ALSO_LARGE:
            costs[row]["pixels_x10"] = cost(LARGE_PANEL, name, length, scratch)
    return costs
