"""AVR binaries in simavr, and the Arduino stand-ins against the real core."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from firmware_support import SAMPLES, pixels, run_firmware, shortest, transactions, write
from support import COMMAND, ROOT
from transcripts import follow, read_steps

ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")
FOR_AN_UNO = ["-mmcu=atmega328p", "-DF_CPU=16000000L", "-Os", "-gdwarf-2"]
CORE_FLAGS = [*FOR_AN_UNO, "-w", "-flto", "-DARDUINO=10819", "-DDECIMAL_DIG=17"]
CORE_FLAGS += [f"-I{ARDUINO / part}" for part in ["cores/arduino", "variants/standard"]]
CORE_FLAGS += [f"-I{ARDUINO / 'libraries/SPI/src'}", f"-I{SAMPLES}"]
CPP_FLAGS = ["-std=gnu++11", "-fpermissive", "-fno-exceptions", "-fno-threadsafe-statics"]
PORT_D = ["--board", "gt9128a", "--pin", "PD2=csb,PD3=sk,PD4=data"]
CYCLE_PS = 62500

# begin() fills the RAM and switches on. ask() leaves the chip driving DO with a 1, or about to.
REGISTERS = """
#include <avr/interrupt.h>
#include <avr/io.h>
#include <util/delay.h>
#ifndef CYCLES
#define CYCLES 30
#endif
static void bits(uint16_t word, uint8_t count) {
    PORTD &= ~4;
    while (count--) {
        if (word >> count & 1) PORTD |= 16; else PORTD &= ~16;
        PORTD &= ~8;
        __builtin_avr_delay_cycles(CYCLES);
        PORTD |= 8;
        _delay_us(2);
    }
}
static void frame(uint16_t word, uint8_t count) { bits(word, count); PORTD |= 4; _delay_us(1); }
static void begin(void) {
    PORTD = 12, DDRD = 28;
    for (uint8_t at = 0; at < 32; at++) frame(5 << 10 | at << 4 | 8, 13);
    frame(0x910, 12), frame(0x950, 12), frame(0x95E, 12);
}
#define ask() (bits(6 << 6, 9), PORTD &= ~8)
"""


@pytest.fixture(autouse=True, scope="module")
def tools():
    headers = [ARDUINO, Path("/usr/include/simavr"), Path("/usr/lib/avr/include")]
    if not shutil.which("avr-gcc") or not all(path.exists() for path in headers):
        give_up = pytest.fail if os.environ.get("LCDCOSIM_REQUIRE_ALL") == "1" else pytest.skip
        give_up("needs gcc-avr, avr-libc, arduino-core-avr and libsimavr-dev")


@pytest.fixture(scope="module")
def core(tmp_path_factory):
    folder = tmp_path_factory.mktemp("core")
    sources = ARDUINO / "cores/arduino"
    cpp = [*sources.glob("*.cpp"), ARDUINO / "libraries/SPI/src/SPI.cpp"]
    plain = [*sources.glob("*.c"), *sources.glob("*.S")]
    subprocess.run(["avr-g++", "-c", *CORE_FLAGS, *CPP_FLAGS, *cpp], cwd=folder, check=True)
    for source in plain:
        subprocess.run(
            ["avr-gcc", "-c", *CORE_FLAGS, source, "-o", folder / f"{source.name}.o"], check=True
        )
    subprocess.run(["avr-gcc-ar", "rcs", "core.a", *folder.glob("*.o")], cwd=folder, check=True)
    return folder / "core.a"


def link_sketch(folder, sketch, core):
    words = ["-include", "Arduino.h", "-x", "c++", sketch, "-x", "none", core, "-lm"]
    subprocess.run(["avr-g++", *CORE_FLAGS, *CPP_FLAGS, *words, "-o", folder / "s.elf"], check=True)
    return folder / "s.elf"


def link(folder, code, *flags, before=""):
    write(folder, "main.c", f"{REGISTERS}{before}\nint main(void) {{\n{code}\n}}\n")
    subprocess.run(
        ["avr-gcc", *FOR_AN_UNO, *flags, "main.c", "-o", "a.elf"], cwd=folder, check=True
    )
    return "a.elf"


@pytest.mark.parametrize(
    "name, board, pins",
    [
        ("core.ino", "gt9128a", "7=csb,8=sk,4=data,5=do,2=tout,9=low"),
        ("spi.ino", "sa8807a", "9=ce,10=none,11=mosi,12=miso,13=sck"),
    ],
)
def test_a_sketch_does_the_same_on_the_host_and_on_the_real_core(tmp_path, core, name, board, pins):
    flags = ["--mcu", "uno", "--board", board, "--pin", pins, "--time-limit", "400ms"]
    seen = []
    for program in (SAMPLES / name, link_sketch(tmp_path, SAMPLES / name, core)):
        outcome = run_firmware(tmp_path, program, *flags)
        assert outcome.status == 0, outcome.text
        output = outcome.runs[0]["output"].splitlines()
        seen.append((output, transactions(outcome), pixels(outcome), outcome.rules()))
    for host, real in zip(*seen, strict=True):
        assert host == real
    assert all(seen[0][:2]) and "1" in seen[0][2]


def test_the_unos_figures_are_those_of_the_real_core(tmp_path, core):
    edges = "digitalWrite(7, 0); digitalWrite(7, 1); digitalWrite(7, 0); delayMicroseconds(1);"
    text = f"""#include "three_wire.h"
        void setup() {{ noInterrupts(); take_pins(); digitalWrite(CSB, 0); {edges} }}
        void loop() {{}}"""
    sketch = write(tmp_path, "s.ino", "#define CSB 2\n#define SK 7\n#define DATA 4\n" + text)
    flags = ["--mcu", "uno", "--board", "gt9128a", "--pin", "2=csb,7=sk,4=data", "-I", SAMPLES]
    spans = []
    for program in (sketch, link_sketch(tmp_path, sketch, core)):
        own = flags if program == sketch else flags[:-2]
        outcome = run_firmware(tmp_path, program, *own, "--time-limit", "1ms")
        spans.append(sum(shortest(outcome, "timing.TCLK", case) for case in ("low", "high")))
    assert abs(spans[0] - spans[1]) <= 2 * CYCLE_PS


@pytest.mark.parametrize("cycles, rules", [(30, set()), (29, {"timing.TCLK"})])
def test_a_limit_is_judged_to_the_cycle(tmp_path, cycles, rules):
    """SBI itself takes two cycles, so 30 more make the 2 us."""
    outcome = run_firmware(tmp_path, link(tmp_path, "begin();", f"-DCYCLES={cycles}"), *PORT_D)
    assert outcome.rules() == rules, outcome.text
    assert shortest(outcome, "timing.TCLK", "low") == (cycles + 2) * CYCLE_PS
    assert outcome.runs[0]["firmware"]["end"] == "idle"
    assert pixels(outcome) == "1" * 32 + "0" * 96


def test_every_backend_gives_the_same_run(tmp_path):
    code = "begin(); ask(); _delay_us(1); UCSR0B = 8; UDR0 = PIND & 32 ? '1' : '0';"
    flags = [*PORT_D, "--pin", "PD5=do", "--sim", "icarus,model"]
    outcome = run_firmware(tmp_path, link(tmp_path, code), *flags)
    assert outcome.status == 0, outcome.text
    assert [run["output"] for run in outcome.runs] == ["1", "1"]
    assert len({run["digest"] for run in outcome.runs}) == 1


@pytest.mark.parametrize(
    "code, rules",
    [
        ("ask(); if (PIND & 32) GPIOR0 = 1;", {"firmware.early_read"}),
        ("if (PIND & 32) GPIOR0 = 1;", {"firmware.floating_read"}),
        ("GPIOR0 = PIND & 32;", {"firmware.floating_read"}),
        ("GPIOR0 = PIND & 64;", set()),
        ("GPIOR0 = PIND;", set()),
        ("if (PIND & 128) GPIOR0 = 1;", {"firmware.floating_read"}),
        ("PORTD |= 128; if (!(PIND & 128)) DDRB = 1;", set()),
        ("ask(); DDRD |= 32;", {"protocol.bus_contention"}),
        ("PIND |= 16; _delay_us(5); PIND |= 16;", set()),
    ],
)
def test_only_the_pins_that_the_code_uses_count_as_read(tmp_path, code, rules):
    binary = link(tmp_path, f"begin(); {code}")
    outcome = run_firmware(tmp_path, binary, *PORT_D, "--pin", "PD5=do,PD6=high")
    assert outcome.rules() == rules, outcome.text


def test_a_timer_drives_its_pin(tmp_path):
    code = "begin(); PORTD &= ~4; OCR2A = 99; OCR2B = 50; TCCR2A = 0x12; TCCR2B = 1; for (;;);"
    outcome = run_firmware(
        tmp_path, link(tmp_path, code, "-DCYCLES=200"), *PORT_D, "--time-limit", "20ms"
    )
    assert abs(shortest(outcome, "timing.TCLK", "low") - 100 * CYCLE_PS) <= CYCLE_PS
    assert outcome.runs[0]["firmware"]["end"] == "time_limit"


def test_entering_an_interrupt_takes_four_cycles(tmp_path):
    """SK falls (CBI), and rises after NOP, the entry, the vector's JMP and SBI: 1 + 4 + 3 + 2."""
    handler = "ISR(TIMER0_OVF_vect, ISR_NAKED) { PORTD |= 8; TIMSK0 = 0; reti(); }"
    code = """begin(); PORTD &= ~4; TCCR0B = 1; TIMSK0 = 1; _delay_us(50);
        asm volatile("sei\\n cbi 11, 3\\n nop\\n nop\\n nop"); _delay_us(9);"""
    outcome = run_firmware(tmp_path, link(tmp_path, code, before=handler), *PORT_D)
    assert shortest(outcome, "timing.TCLK", "low") // CYCLE_PS in (9, 10)


def test_a_byte_written_during_an_spi_transfer_is_lost(tmp_path):
    code = """DDRB = 0x2E; SPCR = 0x55; PORTB = 2; _delay_us(1);
        SPDR = 0x80; SPDR = 0x55; while (!(SPSR & 0x80));
        UCSR0B = 8; UDR0 = SPSR & 0x40 ? 'W' : '-';
        SPDR = 0xC3; while (!(SPSR & 0x80)); _delay_us(1); PORTB = 0;"""
    pins = "PB1=ce,PB2=none,PB3=mosi,PB5=sck"
    outcome = run_firmware(tmp_path, link(tmp_path, code), "--board", "sa8807a", "--pin", pins)
    assert (outcome.status, outcome.runs[0]["output"]) == (0, "W"), outcome.text
    assert outcome.runs[0]["state"]["ram"].startswith("C300")


@pytest.mark.parametrize(
    "code, status, words",
    [
        ("*(volatile char *)0x1234 = 1;", 3, "address 0x1234, outside the RAM"),
        ("((void (*)(void))0x2000)();", 3, "jumps to 0x4000"),
        ('GPIOR0 = 1; asm volatile(".word 1");', 3, "not one that an ATmega328P has"),
        ("UCSR0C = 0xC0; UCSR0B = 8; UDR0 = 1;", 2, "USART as an SPI master"),
    ],
)
def test_a_crash_gives_its_cause_and_its_line(tmp_path, code, status, words):
    outcome = run_firmware(tmp_path, link(tmp_path, code), *PORT_D)
    line = (tmp_path / "main.c").read_text().splitlines().index(code) + 1
    assert outcome.status == status
    assert words in outcome.text and f"in main() at main.c:{line}" in outcome.text


def test_what_cannot_run_is_refused(tmp_path):
    good = (tmp_path / link(tmp_path, "")).read_bytes()
    (tmp_path / "short.elf").write_bytes(good[:150])
    (tmp_path / "text.elf").write_text("no\n")
    shutil.copy("/bin/true", tmp_path / "host.elf")
    write(tmp_path, "empty.c", "int main(void) {}")
    subprocess.run(
        ["avr-gcc", "-mmcu=atmega32u4", "empty.c", "-o", "other.elf"], cwd=tmp_path, check=True
    )
    for words, message in [
        (["short.elf"], "cannot run short.elf: it is cut short"),
        (["text.elf"], "not an ELF file"),
        (["host.elf"], "not for an AVR"),
        (["other.elf"], "built for the atmega32u4"),
        (["a.elf", "empty.c"], "takes no other files"),
        (["a.elf", "-DFAST"], "is compiled already"),
        (["a.elf", "--mcu", "esp32"], "only with --mcu uno"),
        (["a.elf", "--pin-cost", "1us"], "timed by its cycles"),
        (["a.elf", "--pin", "20=do"], "pins end at 19"),
    ]:
        outcome = run_firmware(tmp_path, *words, "--board", "gt9128a")
        assert outcome.status == 2 and message in outcome.stderr, outcome.text


def test_without_simavr_its_package_is_named(tmp_path):
    for header in Path("/usr/include/simavr").glob("*.h"):
        write(tmp_path, f"hide/simavr/{header.name}", "#error not installed\n")
    outcome = run_firmware(tmp_path, link(tmp_path, ""), *PORT_D, env={"CPATH": tmp_path / "hide"})
    assert outcome.status == 3
    assert outcome.stderr.count("\n") == 1 and "apt-get install libsimavr-dev" in outcome.stderr


def test_the_manuals_commands_build_a_sketch(tmp_path):
    (tmp_path / "meter").symlink_to(ROOT / "examples/firmware/meter")
    steps = read_steps(ROOT / "docs/firmware-avr.md")
    assert "PASS" in steps[-1].shown
    follow(steps, tmp_path, home=tmp_path, path=[Path(COMMAND).parent])
