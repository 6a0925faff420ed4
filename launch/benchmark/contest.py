"""The rules: one tolerance for all, a screening round, then interleaved repeats of the best."""

import sys
from dataclasses import dataclass
from functools import partial

from . import peers
from .ours import Problem
from .runs import Entry, Run, RunFailed

TOLERANCE = 1e-8

# A peer is stopped at this multiple of the best peer's time, but never before LEAST_LIMIT seconds.
PATIENCE = 5
LEAST_LIMIT = 5.0

# Peers within this multiple of the best peer's time are run again.
CONTENDING = 1.3

# Rounding can hold CG's true residual above a direct solver's. A peer that ends within this
# multiple of the tolerance still counts. vemdd gets no such allowance.
ALLOWANCE = 10


@dataclass(frozen=True)
class Outcome:
    """All runs on one problem."""

    problem: Problem
    tolerance: float
    ours: Entry
    others: list[Entry]

    @property
    def finishers(self) -> list[Entry]:
        return _finishers(self.others, self.tolerance)

    @property
    def fastest(self) -> Entry | None:
        finishers = self.finishers
        return min(finishers, key=lambda entry: entry.seconds) if finishers else None


def compete(problem: Problem, repeats: int, time_limit: float) -> Outcome:
    """Runs everybody once, and vemdd and the contending peers in turn until each has `repeats`."""
    tolerance = TOLERANCE
    others: list[Entry] = []
    limit = time_limit
    for peer in peers.peers(problem.workload.has_moments):
        entry = Entry(peer.name, partial(peers.solve, peer, problem.system))
        _screen(entry, tolerance, limit, tighten=not peer.direct and tolerance == TOLERANCE)
        if peer.direct and entry.runs and not others:
            tolerance = max(TOLERANCE, entry.residual)
        others.append(entry)
        for finisher in _finishers(others, tolerance):
            limit = min(limit, max(LEAST_LIMIT, PATIENCE * finisher.seconds))
    ours = Entry("vemdd", problem.solve)
    _screen(ours, tolerance, time_limit, tighten=True)
    if not ours.runs:
        raise RunFailed(ours.note)
    while due := [e for e in (*_contenders(others, tolerance), ours) if len(e.runs) < repeats]:
        for entry in due:
            entry.runs.append(_run(entry, entry.rtol, time_limit))
    return Outcome(problem, tolerance, ours, others)


def _contenders(entries: list[Entry], tolerance: float) -> list[Entry]:
    finishers = _finishers(entries, tolerance)
    best = min((entry.seconds for entry in finishers), default=0)
    return [entry for entry in finishers if entry.seconds <= CONTENDING * best]


def _finishers(entries: list[Entry], tolerance: float) -> list[Entry]:
    return [entry for entry in entries if entry.runs and entry.residual <= ALLOWANCE * tolerance]


def _screen(entry: Entry, tolerance: float, limit: float, tighten: bool) -> None:
    """Makes the first run, and may tighten the stopping test if the true residual needs that."""
    entry.rtol = tolerance
    try:
        entry.runs = [_run(entry, tolerance, limit)]
        if tighten and entry.residual > tolerance:
            tighter = min(tolerance, TOLERANCE) * max(1e-3, 0.5 * tolerance / entry.residual)
            run = _run(entry, tighter, limit)
            if run.residual <= tolerance:
                entry.rtol, entry.runs, entry.note = tighter, [run], f"rtol {tighter:.1e}"
    except RunFailed as failure:
        entry.note = "" if entry.runs else str(failure)
        print(f"  {entry.name}: {failure}", file=sys.stderr)


def _run(entry: Entry, rtol: float, limit: float) -> Run:
    run = entry.solve(rtol, limit)
    print(f"  {entry.name}: {run.seconds:.2f} s, residual {run.residual:.1e}", file=sys.stderr)
    return run
