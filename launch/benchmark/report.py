"""The results as Markdown, as CSV with every run, and as a chart."""

import csv
import io
import statistics
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

from .contest import Outcome
from .runs import LAUNCH, Entry

PHASES = ("mesh", "partition", "assemble", "setup", "solve", "total")
FAMILIES = ("BoomerAMG", "GAMG", "MUMPS", "CHOLMOD")


def markdown(outcomes: list[Outcome], command: str, machine: str) -> str:
    headline = ("Workload", "Unknowns", "vemdd, s", "Fastest peer", "Peer, s", "Ratio", "Target")
    details = ("Solver", "Set-up + solve, s", "Range", "Runs", "Iterations", "True residual")
    sections = [
        f"# Benchmark\n\n`{command}`\n\n{machine}",
        _table(headline, map(_headline, outcomes)),
        "Times are medians of set-up plus solve. vemdd's include warming up a fresh JVM and, on a"
        " mesh file, partitioning. A peer's whole command starts from a binary matrix; condensing"
        " the moments and recovering them is not charged to it.",
        "## Where vemdd's time goes, in seconds",
        _table(("Workload", *PHASES, "Bytes an unknown"), map(_phases, outcomes)),
    ]
    for outcome in outcomes:
        entries = (outcome.ours, *outcome.others)
        sections += [
            f"## {outcome.problem.workload.title}",
            f"Tolerance on the true relative residual: {outcome.tolerance:.1e}.",
            _table(
                (*details, "Command, s", "Peak, MB", "Note"),
                (_details(e, outcome.tolerance) for e in entries),
            ),
        ]
    return "\n\n".join(sections) + "\n"


def every_run(outcomes: list[Outcome]) -> str:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    measured = ("seconds", "command_seconds", "memory", "iterations", "residual")
    rows.writerow(("workload", "unknowns", "tolerance", "solver", *measured, "note"))
    for outcome in outcomes:
        problem = (outcome.problem.workload.name, outcome.problem.unknowns, outcome.tolerance)
        for entry in (outcome.ours, *outcome.others):
            runs = [[getattr(run, name) for name in measured] for run in entry.runs]
            for values in runs or [[""] * len(measured)]:
                rows.writerow((*problem, entry.name, *values, entry.note))
    return text.getvalue()


def draw(outcomes: list[Outcome], path: Path) -> None:
    """Draws vemdd beside the best variant of each peer."""
    bars: list[str] = []
    for outcome in outcomes:
        title = outcome.problem.workload.title
        bars += ["vemdd", title, repr(outcome.ours.seconds)]
        for family in FAMILIES:
            times = [e.seconds for e in outcome.finishers if e.name.startswith(family)]
            bars += [family, title, repr(min(times)) if times else "NaN"]
    chart = (str(LAUNCH / "vemdd-java"), "vemdd.plot.BenchmarkChart", str(path))
    subprocess.run([*chart, *bars], check=True)


def _table(heading: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [heading, ["---"] * len(heading), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def _headline(outcome: Outcome) -> Sequence[str]:
    workload, fastest = outcome.problem.workload, outcome.fastest
    ours = (workload.title, f"{outcome.problem.unknowns:,}", f"{outcome.ours.seconds:.2f}")
    if fastest is None:
        return (*ours, "none finished", "", "", "")
    ratio = fastest.seconds / outcome.ours.seconds
    verdict = "met" if ratio >= workload.target else "missed"
    if outcome.ours.residual > outcome.tolerance:
        verdict = "missed, residual too large"
    peer = (fastest.name, f"{fastest.seconds:.2f}")
    return (*ours, *peer, f"{ratio:.2f}", f"{workload.target:g}: {verdict}")


def _phases(outcome: Outcome) -> Sequence[str]:
    runs = outcome.ours.runs
    seconds = [statistics.median(run.phases[phase] for run in runs) for phase in PHASES]
    per_unknown = outcome.ours.median(lambda run: run.memory) / outcome.problem.unknowns
    return (outcome.problem.workload.title, *(f"{s:.2f}" for s in seconds), f"{per_unknown:.0f}")


def _details(entry: Entry, tolerance: float) -> Sequence[str]:
    if not entry.runs:
        return (entry.name, *[""] * 7, entry.note)
    times = [run.seconds for run in entry.runs]
    return (
        entry.name,
        f"{entry.seconds:.2f}",
        f"{min(times):.2f} to {max(times):.2f}" if len(times) > 1 else "",
        str(len(times)),
        str(entry.runs[0].iterations or ""),
        f"{entry.residual:.1e}",
        f"{entry.median(lambda run: run.command_seconds):.2f}",
        f"{entry.median(lambda run: run.memory) / 1e6:.0f}",
        entry.note if entry.residual <= tolerance else "above the tolerance",
    )
