"""The random numbers and the digest, as common.h and common.vh also make them."""

import os
from collections.abc import Iterator

LENGTH = int(os.environ.get("BENCHMARK_LENGTH", "1"))
DIGESTING = "BENCHMARK_DIGEST" in os.environ
LEAD_IN_PS = 1_000_000
MASK = 2**64 - 1


def random_words(state: int) -> Iterator[int]:
    """SplitMix64."""
    while True:
        state = word = (state + 0x9E3779B97F4A7C15) & MASK
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 & MASK
        word = (word ^ word >> 27) * 0x94D049BB133111EB & MASK
        yield word ^ word >> 31


def level_planes(active: int, pins: int, planes: int, active_code: int, idle_code: int) -> int:
    """A port as the RTL packs it, with each pin at one of two levels."""
    idle = ~active & (1 << pins) - 1
    return sum(
        (active * (active_code >> plane & 1) | idle * (idle_code >> plane & 1)) << plane * pins
        for plane in range(planes)
    )


class Digest:
    def __init__(self) -> None:
        self.value = 0

    def fold(self, word: int) -> None:
        self.value = next(random_words(self.value ^ word))

    def fold_words(self, words: int, count: int) -> None:
        for i in range(count):
            self.fold(words >> 32 * i & 0xFFFFFFFF)

    def show(self) -> None:
        print(f"digest {self.value:016x}", flush=True)
