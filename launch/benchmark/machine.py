"""The hardware, and the rates that bound a factorization and an iteration on it."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import petsc4py  # type: ignore

from .runs import CORES


def describe() -> str:
    """Returns a few sentences on the machine, with the rates measured now."""
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.split(":")[1].strip() for line in lines if line.startswith("model name"))
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    blas = "OpenBLAS" if "openblas" in Path("/proc/self/maps").read_text() else "NumPy's BLAS"
    return (
        f"{next(names, os.uname().machine)}, {CORES} cores, {memory / 2**30:.0f} GiB;"
        f" PETSc {petsc4py.__version__}. On all cores, dgemm of {blas} reaches"
        f" {_dgemm_rate() / 1e9:.0f} GFlop/s, and a streaming loop (a += b on arrays of 256 MB)"
        f" {_streaming_rate() / 1e9:.0f} GB/s."
    )


def _best_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def _dgemm_rate() -> float:
    order = 2000
    a, b, product = (np.ones((order, order)) for _ in range(3))
    return 2 * order**3 / _best_seconds(lambda: np.matmul(a, b, out=product))


def _streaming_rate() -> float:
    """Counts two reads and a write an element. NumPy lets the threads run side by side."""
    a, b = (np.ones((CORES, 32_000_000 // CORES)) for _ in range(2))
    with ThreadPoolExecutor(CORES) as threads:
        return 3 * a.nbytes / _best_seconds(lambda: list(threads.map(np.add, a, b, a)))
