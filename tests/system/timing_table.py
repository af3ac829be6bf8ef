"""Reads golden/<chip>/timing.csv, apart from the checker's own reader."""

import csv
from dataclasses import dataclass

from support import CHIPS, ROOT


@dataclass(frozen=True)
class Limit:
    """One row at one supply grade."""

    chip: str
    symbol: str
    case: str
    kind: str
    start: str
    end: str
    when: str
    severity: str
    vdd: str
    picoseconds: int

    @property
    def rule(self):
        return f"timing.{self.symbol}"

    def __str__(self):
        return "-".join(filter(None, [self.chip, self.symbol, self.case, f"{self.vdd}V"]))


def read_limits(chip):
    lines = (ROOT / "golden" / chip / "timing.csv").read_text().splitlines()
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        cells = [row[key] for key in ("symbol", "case", "kind", "from", "to", "when", "severity")]
        for grade in (column for column in row if column.startswith("ns@")):
            yield Limit(chip, *cells, grade[3:-1], round(float(row[grade]) * 1000))


LIMITS = [limit for chip in CHIPS for limit in read_limits(chip)]
