"""PETSc's solvers with their settings, and how one of them is run and checked."""

import json
import signal
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from . import systems
from .runs import CORES, LAUNCH, Run, RunFailed, timed

MAX_ITERATIONS = 500


@dataclass(frozen=True)
class Peer:
    """A solver. A threaded one is one process with BLAS on all cores; others have one a core."""

    name: str
    options: str
    direct: bool = False
    threaded: bool = False
    condensed: bool = False


def _boomeramg(*settings: str) -> str:
    return " -pc_hypre_boomeramg_".join(("-pc_type hypre -pc_hypre_type boomeramg", *settings))


# One Gauss-Seidel sweep down and its mirror up, in natural order, beats PETSc's default smoother.
_HMIS = (
    "coarsen_type HMIS",
    "interp_type ext+i",
    "P_max 4",
    "no_CF",
    "relax_type_down SOR/Jacobi",
    "relax_type_up backward-SOR/Jacobi",
)
_STRONG = "strong_threshold 0.5"
_CHOLESKY = "-pc_type cholesky -pc_factor_mat_solver_type"

# MUMPS orders by approximate minimum fill, since its default ordering costs more than the factor.
# It comes first, for its residual; then the likely winners, which shorten the others' time limit.
_PEERS = (
    Peer("MUMPS", f"{_CHOLESKY} mumps -mat_mumps_icntl_7 2", direct=True),
    Peer("BoomerAMG HMIS aggressive", _boomeramg(*_HMIS, _STRONG, "agg_nl 1")),
    Peer("BoomerAMG HMIS aggressive two-path", _boomeramg(*_HMIS, "agg_nl 1", "agg_num_paths 2")),
    Peer("BoomerAMG HMIS", _boomeramg(*_HMIS, _STRONG)),
    Peer("BoomerAMG default", _boomeramg()),
    Peer("GAMG", "-pc_type gamg -pc_gamg_threshold 0.02"),
    Peer("CHOLMOD", f"{_CHOLESKY} cholmod", direct=True, threaded=True),
)


def peers(has_moments: bool) -> list[Peer]:
    """Returns the peers; where there are moments, also each on the condensed system."""
    condensed = [replace(p, name=f"{p.name}, condensed", condensed=True) for p in _PEERS]
    return [*condensed, *_PEERS] if has_moments else list(_PEERS)


def solve(peer: Peer, system: Path, rtol: float, limit: float) -> Run:
    """Runs a peer in new processes, and computes its residual on the whole system here."""
    b = systems.load_array(system, "b")
    method = (
        "-ksp_type preonly"
        if peer.direct
        else f"-ksp_type cg -ksp_norm_type unpreconditioned -ksp_max_it {MAX_ITERATIONS}"
        f" -ksp_rtol 0 -ksp_atol {rtol * float(np.linalg.norm(b))!r}"
    )
    ranks = 1 if peer.threaded else CORES
    with tempfile.TemporaryDirectory(dir=system) as results:
        source = system / systems.CONDENSED if peer.condensed else system
        arguments = [str(source), results, str(limit), *method.split(), *peer.options.split()]
        done, wall = timed([*_launcher(ranks), *arguments], _environment(CORES // ranks))
        if done.returncode == 128 + signal.SIGALRM:
            raise RunFailed(f"stopped after {limit:.1f} s")
        if done.returncode != 0:
            print(done.stdout, done.stderr, file=sys.stderr)
            raise RunFailed(f"failed with status {done.returncode}")
        parts = [json.loads(Path(results, f"{r}.json").read_text()) for r in range(ranks)]
        x = np.concatenate([np.load(Path(results, f"{r}.npy")) for r in range(ranks)])
    seconds, iterations = max(part["seconds"] for part in parts), parts[0]["iterations"]
    if not parts[0]["converged"]:
        raise RunFailed(f"not converged after {iterations} iterations and {seconds:.1f} s")
    if peer.condensed:
        x = systems.recover(system, x)
    residual = systems.relative_residual(systems.load_matrix(system), b, x)
    memory = sum(part["memory"] for part in parts)
    return Run(seconds, wall, memory, 0 if peer.direct else iterations, residual)


def _launcher(ranks: int) -> list[str]:
    binding = "none" if ranks == 1 else "hwthread"
    mpirun = ["mpirun", "--allow-run-as-root", "--use-hwthread-cpus", "--bind-to", binding]
    return [*mpirun, "-n", str(ranks), sys.executable, str(LAUNCH / "benchmark" / "worker.py")]


def _environment(threads: int) -> dict[str, str]:
    return {
        "OPENBLAS_NUM_THREADS": str(threads),
        "OMP_NUM_THREADS": "1",
        "OMPI_MCA_pml": "ob1",
        "OMPI_MCA_btl": "self,vader",
        "OMPI_MCA_oob_tcp_if_include": "lo",
    }
