"""One process of a PETSc solve: worker SYSTEM RESULTS SECONDS PETSC_OPTION...

It times set-up and solve of a matrix that is already assembled and distributed, and leaves its
rows of the solution and its measurements in the folder RESULTS. SIGALRM ends it after SECONDS.
"""

import json
import signal
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import petsc4py  # type: ignore


def peak_memory() -> int:
    """Returns this program's peak resident bytes. getrusage would count its parent's too."""
    status = Path("/proc/self/status").read_text().split("VmHWM:")[1]
    return 1024 * int(status.split()[0])


def load(petsc: Any, system: Path) -> tuple[Any, Any]:
    """Returns A and b. Rows go to processes in runs, which are whole regions of the domain."""

    def rows(name: str, start: int, stop: int) -> Any:
        return np.array(np.load(system / f"{name}.npy", mmap_mode="r")[start:stop])

    order = len(np.load(system / "b.npy", mmap_mode="r"))
    world = petsc.COMM_WORLD
    first, last = (order * (world.rank + i) // world.size for i in (0, 1))
    starts = rows("indptr", first, last + 1)
    csr = (starts - starts[0], *(rows(p, starts[0], starts[-1]) for p in ("indices", "data")))
    a = petsc.Mat().createAIJ(size=((last - first, order),) * 2, csr=csr)
    a.setOption(petsc.Mat.Option.SPD, True)
    b = a.createVecLeft()
    b.array[:] = rows("b", first, last)
    return a, b


def main() -> None:
    system, results, limit, *options = sys.argv[1:]
    petsc4py.init(["worker", *options])
    from petsc4py import PETSc

    a, b = load(PETSc, Path(system))
    x = b.duplicate()
    solver = PETSc.KSP().create()
    solver.setOperators(a)
    solver.setFromOptions()
    PETSc.COMM_WORLD.barrier()
    signal.setitimer(signal.ITIMER_REAL, float(limit))
    start = time.perf_counter()
    solver.setUp()
    solver.solve(b, x)
    seconds = time.perf_counter() - start
    signal.setitimer(signal.ITIMER_REAL, 0)
    measured = {
        "seconds": seconds,
        "iterations": solver.getIterationNumber(),
        "converged": solver.getConvergedReason() > 0,
        "memory": peak_memory(),
    }
    rank = PETSc.COMM_WORLD.rank
    np.save(Path(results, f"{rank}.npy"), x.array)
    Path(results, f"{rank}.json").write_text(json.dumps(measured))


if __name__ == "__main__":
    main()
