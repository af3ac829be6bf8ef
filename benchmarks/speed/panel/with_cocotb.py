"""The scenario's pin changes from cocotb, with every LCD pin checked once a line."""
# mypy: disable-error-code="import-not-found, untyped-decorator"

from itertools import islice
from typing import Any

import cocotb
from cocotb.triggers import ReadOnly, Timer
from cocotb.utils import get_sim_time

from ..common import DIGESTING, LEAD_IN_PS, LENGTH, Digest, level_planes, random_words

LINES, CLOCKS, OUTPUTS = 240, 80, 80
STEP_NS, SETTLE_NS, LINE_PERIOD_PS = 250, 1200, 59_500_000
V0, V12, V34, V5 = range(4)
CHIP_MASK = (1 << OUTPUTS) - 1


class Host:
    def __init__(self, dut: Any) -> None:
        self.dut = dut
        self.columns = dut.columns
        self.rows = dut.rows
        self.step = Timer(STEP_NS, "ns")
        self.m = 0
        self.next_latch = 0

    async def drive(self, wait_ns: int, pin: Any, value: int) -> None:
        await Timer(wait_ns, "ns")
        pin.value = value

    async def shift(self, pixels: int) -> None:
        """The earliest pixel is the highest bit."""
        step, d, cl2 = self.step, self.dut.d, self.dut.cl2
        for position in range(4 * CLOCKS - 4, -1, -4):
            await step
            d.value = pixels >> position & 0xF
            cl2.value = 1
            await step
            cl2.value = 0

    async def latch(self) -> None:
        for level in (1, 0):
            await self.step
            self.dut.cl1.value = level

    async def power_up(self) -> None:
        dut = self.dut
        for pin in (dut.por_n, dut.d, dut.cl2, dut.cl1, dut.m, dut.flm):
            pin.value = 0
        dut.dispoff_n.value = 1
        await self.drive(750, dut.por_n, 1)
        await self.drive(1500, dut.dispoff_n, 0)
        await Timer(SETTLE_NS, "ns")
        await self.latch()
        await self.shift(0)
        for _ in range(LINES):
            await self.latch()
        await self.drive(STEP_NS + 100_000 + SETTLE_NS, dut.dispoff_n, 1)

    async def send_line(self, line: int, pixels: int) -> None:
        if line < 2:
            await self.drive(STEP_NS, self.dut.flm, line == 0)
        await self.shift(pixels)
        if (early := self.next_latch - get_sim_time()) > 0:
            await Timer(early)
        self.next_latch = get_sim_time() + LINE_PERIOD_PS
        await self.latch()
        if line == 0:
            self.m ^= 1
            await self.drive(50, self.dut.m, self.m)

    def check(self, port: Any, active: int, selected: int) -> None:
        wanted, unselected = 0, V34 if self.m else V12
        for first in range(0, len(port) // 2, OUTPUTS):
            own = active >> first & CHIP_MASK
            wanted |= level_planes(own, OUTPUTS, 2, selected, unselected) << 2 * first
        assert int(port.value) == wanted


@cocotb.test()
async def random_frames(dut: Any) -> None:
    host, digest = Host(dut), Digest()
    await host.power_up()
    for frame in range(LENGTH):
        words = random_words(frame)
        for line in range(LINES):
            pixels = int("".join(f"{word:064b}"[::-1] for word in islice(words, 5)), 2)
            await host.send_line(line, pixels)
            await ReadOnly()
            host.check(host.columns, pixels, V5 if host.m else V0)
            host.check(host.rows, 1 << line, V0 if host.m else V5)
            if DIGESTING:
                digest.fold(get_sim_time() - LEAD_IN_PS)
                for port in (host.columns, host.rows):
                    digest.fold_words(int(port.value), len(port) // 32)
        await Timer(SETTLE_NS, "ns")
    digest.show()
