"""Writes thermometer.csv: what an analyser at 4 MHz would record of a bit-banged GT9128A bus."""

from pathlib import Path

SAMPLE_NS = 250
HALF_CLOCK_NS = 2750
# Two nibbles for each digit of maps/gt9128a.csv, from COM0 down: f g e d, then a b c dp.
GLYPHS = {"2": "0111 1100", "1.": "0000 0111", "5": "1101 1010", "C": "1011 1000"}
SET_UP = [0x88, 0xA8, 0xAF]  # OSC ENABLE, 1/3 bias with four commons, LCD ON

rows = ["Time [s],CS#,WR,DATA", "0.000000000,1,1,1"]
now_ns = 0


def sample(delay_ns: int, cs: int, wr: int, data: str) -> None:
    global now_ns
    now_ns += delay_ns
    rows.append(f"{now_ns / 1e9:.9f},{cs},{wr},{data}")


def frame(bits: str) -> None:
    sample(20_000, 0, 1, "1")
    for bit in bits.replace(" ", ""):
        sample(HALF_CLOCK_NS + SAMPLE_NS, 0, 0, bit)
        sample(HALF_CLOCK_NS, 0, 1, bit)
    sample(HALF_CLOCK_NS, 1, 1, "1")


text = " ".join(GLYPHS[digit] for digit in ("2", "1.", "5", "C")).replace(" ", "")
frame("101 000000" + text.ljust(32 * 4, "0"))
frame("100" + "".join(f"{code:08b}0" for code in SET_UP))
Path(__file__).with_name("thermometer.csv").write_text("\n".join(rows) + "\n")
