"""What a run costs apart from time: its instructions and its memory."""

import re
import shutil
from functools import cache
from pathlib import Path

from .contenders import Contender
from .processes import SOURCES, Failure, Finished, run


def can_count() -> bool:
    return shutil.which("valgrind") is not None


def count_instructions(contender: Contender, length: int) -> int:
    """Of the command and all that it forks. The profiles stay in the contender's folder."""
    profiles = contender.folder / f"callgrind-{length}"
    shutil.rmtree(profiles, ignore_errors=True)
    profiles.mkdir()
    # A child starts with its parent's counts, unless a dump has just zeroed them.
    flags = ["--tool=callgrind", "--dump-before=fork", f"--callgrind-out-file={profiles.name}/%p"]
    contender.prebuilt_command(length).run(contender.folder, "valgrind", "-q", *flags)
    text = b"".join(profile.read_bytes() for profile in profiles.iterdir())
    totals = re.findall(rb"^totals: (\d+)", text, re.MULTILINE)
    if not totals:
        raise Failure(f"callgrind left no counts in {profiles}")
    return sum(map(int, totals))


@cache
def memory_meter(scratch: Path) -> Path:
    run(["cc", "-O2", SOURCES / "peak_memory.c", "-o", "peak_memory"], scratch)
    return scratch / "peak_memory"


def peak_memory(contender: Contender, length: int) -> tuple[float, Finished]:
    """The megabytes of the largest process, and the run that showed them."""
    meter = memory_meter(contender.scratch)
    finished = contender.prebuilt_command(length).run(contender.folder, meter)
    return int(finished.find(r"peak (\d+) KiB")) * 1024 / 1e6, finished
