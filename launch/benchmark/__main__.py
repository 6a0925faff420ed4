"""Times vemdd and PETSc's solvers on the same systems and cores."""

import argparse
import shlex
import sys
from pathlib import Path

from . import machine, report
from .contest import Outcome, compete
from .ours import Problem
from .runs import LAUNCH, RunFailed
from .workloads import workloads


def parse_arguments() -> argparse.Namespace:
    cache = LAUNCH.parent / ".bench"
    names = [workload.name for workload in workloads(quick=False)]
    parser = argparse.ArgumentParser(prog="launch/bench", description=__doc__)
    add = parser.add_argument
    add("--workloads", nargs="+", choices=names, default=names, help="default: all")
    add("--quick", action="store_true", help="small sizes, to try the benchmark out")
    add("--repeats", type=int, default=3, help="runs of vemdd and the best peers; default 3")
    add("--time-limit", type=float, default=120, help="seconds for a peer's run; default 120")
    add("--cache", type=Path, default=cache, help="for meshes and systems; default .bench")
    add("--output", type=Path, help="for bench.md, .csv and .png; default: the cache")
    arguments = parser.parse_args()
    if arguments.repeats < 1 or not arguments.time_limit > 0:
        parser.error("--repeats and --time-limit must be positive")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    cache = arguments.cache.resolve()
    output = arguments.output or cache
    for folder in (cache, output):
        folder.mkdir(parents=True, exist_ok=True)
    command = shlex.join(["launch/bench", *sys.argv[1:]])
    hardware = machine.describe()
    outcomes: list[Outcome] = []
    chosen = [w for w in workloads(arguments.quick) if w.name in arguments.workloads]
    for workload in chosen:
        print(workload.title, file=sys.stderr)
        try:
            problem = Problem(workload, cache)
            outcomes.append(compete(problem, arguments.repeats, arguments.time_limit))
        except RunFailed as failure:
            print(f"vemdd: error: {workload.name}: {failure}", file=sys.stderr)
            continue
        (output / "bench.md").write_text(report.markdown(outcomes, command, hardware))
        (output / "bench.csv").write_text(report.every_run(outcomes))
    if outcomes:
        print(report.markdown(outcomes, command, hardware), end="")
        report.draw(outcomes, output / "bench.png")
    return 0 if len(outcomes) == len(chosen) else 1


if __name__ == "__main__":
    sys.exit(main())
