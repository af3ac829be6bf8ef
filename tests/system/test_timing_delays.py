"""For every output delay and supply grade: RTL that takes exactly so long passes, and RTL that
takes one tick more fails, naming the limit."""

import re

import pytest
from altered_rtl import wrapped
from support import lcdcosim
from timing_table import LIMITS

DELAYS = [limit for limit in LIMITS if limit.kind == "delay"]
EDGES = {"+": "posedge ", "-": "negedge ", "~": ""}

# A change reaches the port after its delay, unless a later one has overtaken it.
SLOW_PORT = """
  reg [{top}:0] {port}_late;
  reg [{top}+32:0] {port}_arrival;
  reg [31:0] {port}_sent = 0, {port}_taken = 0;
  reg {port}_settled = 0;
  assign {port} = {port}_late;
  always @({events}) {port}_settled <= !{port}_settled;
  always @({port}_settled) begin
    {port}_sent = {port}_sent + 1;
    {port}_arrival <= #($time > 1000000 && {slow} ? {delay} : 0) {{{port}_sent, {port}_core}};
  end
  always @({port}_arrival)
    if ({port}_arrival[{top}+1+:32] > {port}_taken) {{{port}_taken, {port}_late}} = {port}_arrival;
"""


def as_port(pin):
    return re.sub(r"^\w+", r"\g<0>_i", pin)


def watch_cause(name, limit):
    """A variable that holds the last time at which the row's `from` fired."""
    terms = f"{limit.start} {limit.when}".split()
    edges = [EDGES[term[-1]] + as_port(term[:-1]) for term in terms if "=" not in term]
    tests = [f"{as_port(term[:-2])} == {term[-1]}" for term in terms if "=" in term]
    condition = " && ".join(tests) or "1"
    return (
        f"  time {name} = 0;\n  always @({' or '.join(edges)}) if ({condition}) {name} = $time;\n"
    )


def slow_port(port, top, aimed, delay):
    own = [
        row
        for row in DELAYS
        if (row.chip, row.vdd) == (aimed.chip, aimed.vdd) and port in row.end.split()
    ]
    causes = {f"{port}_cause{n}": row for n, row in enumerate(own) if row.start}
    if aimed.start:
        slow = next(f"{name} == $time" for name, row in causes.items() if row == aimed)
    else:
        slow = " && ".join(f"{name} != $time" for name in causes) or "1"
    watchers = "".join(watch_cause(name, row) for name, row in causes.items())
    events = " or ".join([f"{port}_core", *causes])
    return watchers + SLOW_PORT.format(port=port, top=top, events=events, slow=slow, delay=delay)


def run_slow(folder, limit, delay, sim):
    design = wrapped(
        folder, limit.chip, limit.end.split(), lambda port, top: slow_port(port, top, limit, delay)
    )
    words = ["--sim", sim, "--set", f"vdd={limit.vdd}", "--dut", design]
    return lcdcosim("run", f"{limit.chip}/timing*", *words, out=folder / "out")


@pytest.mark.parametrize("limit", DELAYS, ids=str)
def test_passes_at_the_delay_and_not_one_tick_past_it(tmp_path, limit):
    on_time = run_slow(tmp_path, limit, limit.picoseconds, "icarus")
    assert on_time.status == 0, on_time.text

    late = run_slow(tmp_path, limit, limit.picoseconds + 1, "icarus")
    assert late.status == 1, late.text
    assert limit.rule in late.rules("error")
