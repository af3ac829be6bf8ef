"""Runs a command, and times it together with all its children."""

import os
import re
import resource
import shlex
import subprocess
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LCDCOSIM_BUILD", ROOT / "build")).resolve()
LCDCOSIM = BUILD / "lcdcosim"
SOURCES = ROOT / "benchmarks/speed"
Words = Sequence[str | Path]


class Failure(Exception):
    """The benchmark cannot give figures that mean anything."""


@dataclass(frozen=True)
class Finished:
    cpu: float
    wall: float
    output: str

    def find(self, pattern: str) -> str:
        found = re.search(pattern, self.output)
        if not found:
            raise Failure(f"expected '{pattern}' in this output:\n{self.output}")
        return found[1]


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass(frozen=True)
class Command:
    words: Words
    env: Mapping[str, object] = field(default_factory=dict)

    def run(self, folder: Path, *wrapper: str | Path) -> Finished:
        return run([*wrapper, *self.words], folder, self.env)


def run(words: Words, folder: Path, env: Mapping[str, object] | None = None) -> Finished:
    command = [str(word) for word in words]
    variables = {**os.environ, **{key: str(value) for key, value in (env or {}).items()}}
    cpu, wall = children_cpu(), time.perf_counter()
    try:
        done = subprocess.run(
            command,
            cwd=folder,
            env=variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
        )
    except OSError as error:
        raise Failure(f"cannot run {command[0]}: {error.strerror}") from error
    if done.returncode != 0:
        raise Failure(f"{shlex.join(command)} gave status {done.returncode}:\n{done.stdout}")
    return Finished(children_cpu() - cpu, time.perf_counter() - wall, done.stdout)
