"""What the tests need to know about each chip, from its own scenarios/<chip>/self_test.toml.

docs/testing.md explains the keys. One that is missing or misspelt stops every test that reads them.
"""

import csv
import re
import tomllib
from dataclasses import dataclass, field

from altered_rtl import edited
from support import CHIPS, ROOT, lcdcosim


@dataclass
class PinFault:
    scenario: str
    port: str
    pin: str
    clock: str


@dataclass
class Fault:
    """An edit of the chip's RTL, and the scenario that must fail on it."""

    chip: str
    name: str
    file: str
    old: str
    new: str
    scenario: str
    pin: str | None = None
    shrinks: bool = False
    flags: list[str] = field(default_factory=list)
    sims: list[str] = field(default_factory=lambda: ["icarus"])

    def __str__(self):
        return f"{self.chip}: {self.name}"

    def arguments(self, folder):
        """For `lcdcosim run`, apart from the scenario and the simulator."""
        return ["--dut", edited(folder, self.chip, self.file, self.old, self.new), *self.flags]


@dataclass
class Variation:
    """A legal change of the chip's RTL."""

    edits: list[list[str]] = field(default_factory=list)
    parameters: list[str] = field(default_factory=list)


@dataclass
class ChipData:
    glass: list[int]
    settings: dict[str, list[str]]
    pin_fault: PinFault
    faults: list[Fault]
    rulings: dict[str, Variation]
    unspecified: dict[str, Variation]
    simulate_gates: bool = True
    monitor_settings: list[str] = field(default_factory=list)
    option_scenarios: list[str] = field(default_factory=list)


def read_chip_data(chip):
    path = ROOT / "scenarios" / chip / "self_test.toml"
    try:
        keys = tomllib.loads(path.read_text())
        keys["pin_fault"] = PinFault(**keys["pin_fault"])
        keys["faults"] = [Fault(chip, name, **edit) for name, edit in keys["faults"].items()]
        for table in ("rulings", "unspecified"):
            keys[table] = {name: Variation(**each) for name, each in keys.get(table, {}).items()}
        return ChipData(**keys)
    except (OSError, KeyError, TypeError, tomllib.TOMLDecodeError) as error:
        raise AssertionError(f"{path}: {error!r}; see docs/testing.md") from error


DATA = {chip: read_chip_data(chip) for chip in CHIPS}
FAULTS = [fault for data in DATA.values() for fault in data.faults]


def choices_of(chip):
    """The choices of each of the chip's rulings, by id, with ours first."""
    listing = lcdcosim("list", "--boards", chip).stdout
    found = re.findall(r"(?m)^  --ruling +(\w+)=.*\((\S+)\)$", listing)
    return {ruling: choices.split(",") for ruling, choices in found}


def level_rows_in_force(chip):
    """The line numbers of the rows of levels.csv that apply under our own choice of each ruling."""
    ours = {ruling: choices[0] for ruling, choices in choices_of(chip).items()}
    lines = (ROOT / "golden" / chip / "levels.csv").read_text().splitlines()
    numbers = [number for number, line in enumerate(lines, 1) if not line.startswith("#")]
    rows = csv.DictReader(lines[number - 1] for number in numbers)

    def applies(row):
        words = [word.split("=") for word in row.get("ruling", "").split()]
        return all(ours[ruling] in re.split("[|,+]", choices) for ruling, choices in words)

    pairs = zip(numbers[1:], rows, strict=True)
    return [number for number, row in pairs if applies(row)]
