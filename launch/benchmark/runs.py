"""What a timed run yields, and how a command is run."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

LAUNCH = Path(__file__).resolve().parent.parent
CORES = len(os.sched_getaffinity(0))


class RunFailed(Exception):
    """A solver gave no answer. The message is short enough for a table."""


@dataclass(frozen=True)
class Run:
    """One solve. `seconds` is set-up plus solve, and `residual` the true relative one."""

    seconds: float
    command_seconds: float
    memory: int
    iterations: int
    residual: float
    phases: Mapping[str, float] = field(default_factory=dict)


@dataclass
class Entry:
    """One solver's runs on one workload; `solve(rtol, time_limit)` makes another."""

    name: str
    solve: Callable[[float, float], Run]
    rtol: float = 0
    runs: list[Run] = field(default_factory=list)
    note: str = ""

    def median(self, of: Callable[[Run], float]) -> float:
        return statistics.median(map(of, self.runs))

    @property
    def seconds(self) -> float:
        return self.median(lambda run: run.seconds)

    @property
    def residual(self) -> float:
        return max(run.residual for run in self.runs)


def timed(
    command: Sequence[str], environment: Mapping[str, str] | None = None
) -> tuple[subprocess.CompletedProcess[str], float]:
    """Runs a command to its end, and returns its output and its wall time."""
    start = time.perf_counter()
    done = subprocess.run(
        command,
        env={**os.environ, **(environment or {})},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=False,
    )
    return done, time.perf_counter() - start
