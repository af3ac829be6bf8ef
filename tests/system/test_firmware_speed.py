"""--mcu, the headroom, and what a firmware run says of edges, commands and crashes."""

import pytest
from firmware_support import run_firmware, run_sketch, shortest, write
from support import ROOT

NS = 1000
SPI_PINS = {
    "uno": "9=ce,13=sck,11=mosi,10=none",
    "esp32": "GPIO9=ce,GPIO18=sck,GPIO23=mosi",
    "stm32": "PA9=ce,PA5=sck,PA7=mosi",
    "pico": "GP9=ce,GP18=sck,GP19=mosi",
}


@pytest.mark.parametrize(
    "mcu, period_ns, cost_ns, start_us",
    [
        ("uno", 1000, 3625, 65000),  # 16 MHz / 16
        ("esp32", 537.5, 120, 300000),  # 80 MHz / 43
        ("stm32", 888.89, 170, 2500),  # 72 MHz / 64
        ("pico", 528, 430, 6000),  # 125 MHz / 66
    ],
)
def test_a_board_has_its_own_timing(tmp_path, mcu, period_ns, cost_ns, start_us):
    text = """#include <SPI.h>
        void setup() {
            Serial.print(millis());
            pinMode(9, OUTPUT); SPI.begin();
            SPI.beginTransaction(SPISettings(1900000, MSBFIRST, SPI_MODE3));
            digitalWrite(9, HIGH); SPI.transfer(0x80); SPI.transfer(1); digitalWrite(9, LOW);
        }
        void loop() {}"""
    flags = ["--mcu", mcu, "--board", "sa8807a", "--pin", SPI_PINS[mcu], "--time-limit", "40ms"]
    outcome = run_firmware(tmp_path, write(tmp_path, "s.ino", text), *flags)
    run = outcome.runs[0]
    assert (outcome.status, run["output"]) == (0, "0"), outcome.text
    assert shortest(outcome, "timing.t3", "") == pytest.approx(period_ns * NS / 2, abs=2)
    timing = [run["firmware"][key] for key in ("mcu", "pin_cost_ps", "start_ps", "end_ps")]
    assert timing == [mcu, cost_ns * NS, start_us * 10**6, (start_us + 40000) * 10**6]


# SK is high for one access and 1.7 us, and low for three accesses. At the usual cost the high phase
# is the shorter, but the low phase breaks first.
UNEVEN_CLOCK = """#include <Arduino.h>
    static void slow_write(uint8_t pin, uint8_t level) {
        digitalWrite(pin, level);
        if (pin == 3) level ? _delay_us(1.7) : digitalWrite(pin, level);
    }
    #define digitalWrite slow_write
    #include "three_wire.h"
    int main() { begin(); }"""
READ_AT_ONCE = """#include "lcd.c"
    int main(void) {
        lcs_hal_port_write(CS, 4, 15), lcs_hal_port_direction(CS, 4, 1), delay(10000);
        lcs_hal_port_direction(D0, 8, 1), lcs_hal_write(CS, 0), delay(1000), get(0);
    }"""


@pytest.mark.parametrize(
    "name, text, flags, rule, cost",
    [
        ("main.cpp", UNEVEN_CLOCK, ["gt9128a", "2=csb,3=sk,4=data"], "timing.TCLK", 666667),
        (
            "main.c",
            READ_AT_ONCE,
            ["a31w33128", "0=d,8=cs_n,9=a0,10=rw,11=e"],
            "firmware.early_read",
            90000,
        ),
    ],
)
def test_the_headroom_is_exact(tmp_path, name, text, flags, rule, cost):
    words = [write(tmp_path, name, text), "--board", flags[0], "--pin", flags[1]]
    words += ["-I", ROOT / "tests/system/firmware", "-I", ROOT / "examples/firmware/gauge"]
    usual = run_firmware(tmp_path, *words)
    found = usual.runs[0]["firmware"]
    assert (found["min_pin_cost_rule"], found["min_pin_cost_ps"]) == (rule, cost)
    assert f"as little as {cost / 1000:g} ns; any less would break {rule}" in usual.stdout
    exact = run_firmware(tmp_path, *words, "--pin-cost", f"{cost}ps")
    assert exact.status == 0 and "no margin" in exact.stdout
    too_fast = run_firmware(tmp_path, *words, "--pin-cost", f"{cost - 1}ps")
    assert too_fast.rules("error") == {rule} and "too fast" in too_fast.stdout


MODE_FIRST = "for (int pin = 2; pin < 5; pin++) pinMode(pin, OUTPUT);"


@pytest.mark.parametrize(
    "setup, errors, warnings",
    [
        (f"{MODE_FIRST} digitalWrite(3, 1); digitalWrite(2, 1);", [], ["protocol.frame_cut_short"]),
        (f"{MODE_FIRST} clock_out(1, 2); digitalWrite(2, 1);", ["protocol.frame_cut_short"], []),
        ("take_pins(); frame(1, 1);", ["protocol.frame_cut_short"], []),
        (f"{MODE_FIRST} digitalWrite(2, 1); digitalWrite(3, 1);", [], []),
    ],
)
def test_an_edge_that_only_pinmode_made_is_a_warning(tmp_path, setup, errors, warnings):
    outcome = run_sketch(tmp_path, f"{setup} switch_on();")
    assert (outcome.rules("error"), outcome.rules("warning")) == (set(errors), set(warnings))
    assert ("only by pinMode" in outcome.stdout) == bool(warnings)


def test_a_limit_that_is_measured_from_such_an_edge_is_a_warning(tmp_path):
    setup = """pinMode(2, OUTPUT); digitalWrite(4, 1); pinMode(3, OUTPUT); digitalWrite(3, 1);
        pinMode(4, OUTPUT); _delay_us(2);
        for (int i = 0; i < 11; i++) {
            digitalWrite(3, 0); digitalWrite(4, 0x15E >> (10 - i) & 1); _delay_us(2);
            digitalWrite(3, 1); _delay_us(2);
        }
        digitalWrite(2, 1);"""
    outcome = run_sketch(tmp_path, setup, "--pin-cost", "1us")
    (finding,) = [each for each in outcome.findings() if each["rule"] == "timing.TCLK"]
    assert finding["severity"] == "warning" and "pin 3 (sk)" in finding["message"]
    assert outcome.runs[0]["firmware"]["min_pin_cost_ps"] < 10**6


@pytest.mark.parametrize(
    "code, rules",
    [
        ("pinMode(2, INPUT); put(0, 1);", {"firmware.floating_input"}),
        ("pinMode(2, INPUT); pinMode(3, INPUT); take_pins(); put(0, 1);", set()),
    ],
)
def test_a_select_that_floats_again_is_a_warning(tmp_path, code, rules):
    assert run_sketch(tmp_path, f"begin(); {code}").rules() == rules


@pytest.mark.parametrize("kind, rules", [("int", {"firmware.exit_status"}), ("void", set())])
def test_a_status_from_main_is_a_warning(tmp_path, kind, rules):
    text = f"""#include <Arduino.h>
        #include "three_wire.h"
        int three(void) {{ return 3 + digitalRead(2); }}
        {kind} main(void) {{ begin(); return three(); }}"""
    flags = [
        "-I",
        ROOT / "tests/system/firmware",
        "--board",
        "gt9128a",
        "--pin",
        "2=csb,3=sk,4=data",
    ]
    assert run_firmware(tmp_path, write(tmp_path, "main.c", text), *flags).rules() == rules


def test_commands_in_the_wrong_bit_order_are_explained(tmp_path):
    outcome = run_sketch(tmp_path, "take_pins(); command(0x11); command(0x15); command(0xF5);")
    assert outcome.status == 1 and "bit-reversed" in outcome.stdout


@pytest.mark.parametrize(
    "code, words, hint",
    [
        (
            "*(volatile int *)0x40010810 = 1;",
            "SIGSEGV (Segmentation fault) at address 0x40010810",
            True,
        ),
        ("Serial.print((const char *)8);", "at address 0x8", False),
        ("void (*volatile nowhere)() = 0; nowhere();", "at address 0x0", False),
        ("abort();", "SIGABRT", False),
        ("volatile char frame[4096]; frame[0] = 1; fail(); frame[1] = 2;", "SIGSEGV", False),
    ],
)
def test_a_crash_gives_its_address_and_its_line(tmp_path, code, words, hint):
    before = f"__attribute__((noinline)) void fail() {{ {code} Serial.flush(); }}"
    outcome = run_sketch(tmp_path, "begin(); fail();", before=before)
    (finding,) = outcome.findings("error")
    assert outcome.status == 3 and words in finding["message"]
    assert "in fail() at s.ino:2" in finding["message"]
    assert ("hardware register" in finding["message"]) == hint
