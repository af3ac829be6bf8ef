"""The scenario's pin changes from cocotb. Every read is checked, and every LCD pin once a line."""
# mypy: disable-error-code="import-not-found, untyped-decorator"

from itertools import count
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, ReadOnly, RisingEdge, Timer
from cocotb.utils import get_sim_time

from ..common import DIGESTING, LEAD_IN_PS, LENGTH, Digest, level_planes, random_words

BURST, COMMONS, SEGMENTS, CYCLES_A_LINE = 8, 32, 128, 8
SHORT_NS, GAP_NS, STROBE_NS, READ_DELAY_NS, POWER_ON_NS = 50, 100, 500, 90, 10_000
OSCILLATOR_PERIOD_PS = 55_555_556
SUPPLY_ON, DISPLAY_ON, PAGE, COLUMN_HIGH = 0x25, 0xAF, 0xB0, 0x10
VSS, V1, V2, V3, V4, V5 = range(6)


class Host:
    def __init__(self, dut: Any) -> None:
        self.dut = dut
        self.short, self.strobe = Timer(SHORT_NS, "ns"), Timer(STROBE_NS, "ns")
        self.gap, self.read_delay = Timer(GAP_NS + SHORT_NS, "ns"), Timer(READ_DELAY_NS, "ns")
        self.is_data = False
        self.ram = bytearray(COMMONS // 8 * SEGMENTS)

    async def select(self, is_data: bool) -> None:
        if self.is_data != is_data:
            await self.short
            self.dut.a0.value = self.is_data = is_data
        await self.short
        self.dut.cs_n.value = 0
        await self.strobe

    async def deselect(self) -> None:
        await self.short
        self.dut.cs_n.value = 1

    async def write(self, value: int, address: int | None = None) -> None:
        """A command, or the data that is to land at `address`."""
        await self.gap
        self.dut.d.value = value
        await self.select(address is not None)
        self.dut.rw.value = 0
        await self.strobe
        self.dut.rw.value = 1
        if address is not None:
            self.ram[address] = value
        await self.deselect()

    async def read(self) -> int:
        await self.gap
        await self.select(True)
        self.dut.e.value = 0
        await self.read_delay
        answer = int(self.dut.answer.value)
        await self.strobe
        self.dut.e.value = 1
        await self.deselect()
        return answer

    async def go_to(self, page: int, column: int) -> None:
        for command in (PAGE + page, COLUMN_HIGH + column // 16, column % 16):
            await self.write(command)

    async def burst(self, place: int, data: bytes) -> bytes:
        page, column = place % 4, (place >> 8) % (SEGMENTS // BURST) * BURST
        await self.go_to(page, column)
        for address, value in enumerate(data, page * SEGMENTS + column):
            await self.write(value, address)
        await self.go_to(page, column)
        await self.read()
        return bytes([await self.read() for _ in data])

    async def switch_on(self) -> None:
        dut = self.dut
        for pin in (dut.por_n, dut.a0, dut.d, dut.osc):
            pin.value = 0
        for pin in (dut.cs_n, dut.rw, dut.e):
            pin.value = 1
        await Timer(750, "ns")
        dut.por_n.value = 1
        await Timer(250, "ns")
        cocotb.start_soon(Clock(dut.osc, OSCILLATOR_PERIOD_PS).start(start_high=False))
        await Timer(POWER_ON_NS, "ns")
        await self.write(SUPPLY_ON)
        await self.write(DISPLAY_ON)

    async def check_scan(self) -> None:
        await RisingEdge(self.dut.osc)
        for step in count():
            frame, line = divmod(step, COMMONS + 1)
            page = self.ram[line // 8 * SEGMENTS :][:SEGMENTS]  # empty for the icons
            lit = sum((byte >> line % 8 & 1) << x for x, byte in enumerate(page))
            common = (1 if line < COMMONS else 3) << line
            selected, unselected, on, off = (V5, V1, VSS, V2) if frame % 2 else (VSS, V4, V5, V3)
            await ReadOnly()
            assert self.dut.com.value == level_planes(common, COMMONS + 2, 3, selected, unselected)
            assert self.dut.seg.value == level_planes(lit, SEGMENTS, 3, on, off)
            await ClockCycles(self.dut.osc, CYCLES_A_LINE)


@cocotb.test()
async def bursts(dut: Any) -> None:
    host, digest, words = Host(dut), Digest(), random_words(0)
    await host.switch_on()
    cocotb.start_soon(host.check_scan())
    for _ in range(LENGTH):
        place, data = next(words), next(words).to_bytes(BURST, "little")
        answers = await host.burst(place, data)
        assert answers == data
        if DIGESTING:
            digest.fold(int.from_bytes(answers, "little"))
            digest.fold(get_sim_time() - LEAD_IN_PS)
            digest.fold_words(int(dut.com.value), 4)
            digest.fold_words(int(dut.seg.value), 12)
    digest.show()
