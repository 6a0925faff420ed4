"""Runs launch/vemdd: for timing, and to make the meshes and systems that are cached."""

import hashlib
import json
import math
import shutil
import sys
from pathlib import Path
from typing import Any

from . import systems
from .runs import LAUNCH, Run, RunFailed, timed
from .workloads import Workload

DEFAULT_RTOL = 1e-8


class Problem:
    """A workload with its files in the cache."""

    def __init__(self, workload: Workload, cache: Path) -> None:
        self.workload = workload
        self.options = list(workload.options)
        if workload.voronoi_cells:
            mesh = cache / f"voronoi-{workload.voronoi_cells}.off"
            if not mesh.exists():
                print(f"  writing {mesh.name}", file=sys.stderr)
                _vemdd("mesh", "--mesh", f"voronoi:{workload.voronoi_cells}", "--output", str(mesh))
            self.options += ["--mesh", str(mesh)]
        key = hashlib.sha256(repr(self.options).encode()).hexdigest()[:8]
        self.system = cache / f"{workload.name}-{key}"
        # This untimed run also builds the program and brings the mesh into the page cache.
        report, _ = self._report()
        self.unknowns: int = report["unknowns"]
        if not self._is_cached(report):
            self._export()

    def solve(self, rtol: float, _limit: float) -> Run:
        """Solves in a fresh JVM, on default settings unless the tolerance must be tighter."""
        report, wall = self._report(*(["--rtol", repr(rtol)] if rtol < DEFAULT_RTOL else []))
        phases = report["seconds"]
        seconds = phases["setup"] + phases["solve"]
        if self.workload.voronoi_cells:
            seconds += phases["partition"]
        memory, residual = report["peakMemoryBytes"], report["trueResidual"]
        return Run(seconds, wall, memory, report["iterations"], residual, phases)

    def _report(self, *more: str) -> tuple[dict[str, Any], float]:
        output, wall = _vemdd("solve", *self.options, *more, "--report", "-")
        return json.loads(output), wall

    def _is_cached(self, report: dict[str, Any]) -> bool:
        """Tells whether the saved system is still the one that the program solves."""
        stamp = self.system / "report.json"
        if not stamp.exists():
            return False
        saved = json.loads(stamp.read_text())
        same_energy = math.isclose(saved["energy"], report["energy"], rel_tol=1e-6)
        return same_energy and all(saved[key] == report[key] for key in ("unknowns", "subdomains"))

    def _export(self) -> None:
        print("  exporting the system", file=sys.stderr)
        shutil.rmtree(self.system, ignore_errors=True)
        text = self.system / "export"
        report, _ = self._report("--export", str(text))
        a, b, x = systems.read_export(text)
        shutil.rmtree(text)
        residual = systems.relative_residual(a, b, x)
        if not residual <= max(DEFAULT_RTOL, 3 * report["trueResidual"]):
            raise RunFailed(f"the exported residual {residual:.1e} is not the reported one")
        systems.save(self.system, a, b)
        if self.workload.has_moments:
            systems.condense(self.system, a, b, report["mesh"]["cells"])
        (self.system / "report.json").write_text(json.dumps(report))


def _vemdd(*arguments: str) -> tuple[str, float]:
    done, wall = timed([str(LAUNCH / "vemdd"), *arguments])
    if done.returncode != 0:
        print(done.stderr, file=sys.stderr)
        raise RunFailed(f"vemdd {arguments[0]} failed with status {done.returncode}")
    return done.stdout, wall
