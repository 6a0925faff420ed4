"""Linear systems as folders of NumPy arrays, from which each process maps only its own rows."""

from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse  # type: ignore

Vector = NDArray[np.float64]
Matrix = Any  # SciPy has no type annotations.

PARTS = ("data", "indices", "indptr")
CONDENSED = "condensed"


def load_array(folder: Path, name: str) -> NDArray[Any]:
    array: NDArray[Any] = np.load(folder / f"{name}.npy", mmap_mode="r")
    return array


def load_matrix(folder: Path) -> Matrix:
    order = len(load_array(folder, "b"))
    return sparse.csr_matrix(tuple(load_array(folder, p) for p in PARTS), shape=(order, order))


def save(folder: Path, a: Matrix, b: Vector) -> None:
    folder.mkdir(exist_ok=True)
    a.sort_indices()
    for part in PARTS:
        np.save(folder / f"{part}.npy", getattr(a, part))
    np.save(folder / "b.npy", b)


def read_export(folder: Path) -> tuple[Matrix, Vector, Vector]:
    """Returns A, b and x from the files of --export. SciPy's own reader is far slower."""
    b, x = (np.loadtxt(folder / name, skiprows=2) for name in ("b.mtx", "x.mtx"))
    entry = np.dtype([("row", np.int32), ("column", np.int32), ("value", np.float64)])
    entries = np.loadtxt(folder / "A.mtx", dtype=entry, skiprows=2)
    places = (entries["row"] - 1, entries["column"] - 1)
    lower = sparse.csr_matrix((entries["value"], places), shape=(len(b), len(b)))
    return (lower + sparse.tril(lower, -1).T).tocsr(), b, x


def relative_residual(a: Matrix, b: Vector, x: Vector) -> float:
    return float(np.linalg.norm(b - a @ x) / np.linalg.norm(b))


def condense(folder: Path, a: Matrix, b: Vector, cells: int) -> None:
    """Saves the Schur complement without the cells' moments, and what recovers them.

    A moment is coupled to its own cell only, and a node to several cells, so the moments are the
    rows that are no longer than any of their neighbours.
    """
    lengths = np.diff(a.indptr)
    is_moment = lengths == np.minimum.reduceat(lengths[a.indices], a.indptr[:-1])
    moments, nodes = np.flatnonzero(is_moment), np.flatnonzero(~is_moment)
    blocks, cell_of = sparse.csgraph.connected_components(a[moments][:, moments])
    size = len(moments) // cells
    if blocks != cells or (np.bincount(cell_of) != size).any():
        raise RuntimeError(f"found {blocks} groups of moments in a mesh of {cells} cells")
    moments = moments[np.argsort(cell_of, kind="stable")]
    inverse = a[moments][:, moments].tobsr((size, size))
    inverse.data = np.linalg.inv(inverse.data)
    coupling = a[moments][:, nodes]
    lift = (inverse @ coupling).tocsr()
    schur = a[nodes][:, nodes] - coupling.T @ lift
    save(folder / CONDENSED, ((schur + schur.T) / 2).tocsr(), b[nodes] - lift.T @ b[moments])
    sparse.save_npz(folder / "lift.npz", lift, compressed=False)
    np.savez(folder / "split.npz", moments=moments, nodes=nodes, offset=inverse @ b[moments])


def recover(folder: Path, nodal: Vector) -> Vector:
    """Returns the whole system's solution from that of the condensed one."""
    split = np.load(folder / "split.npz")
    x = np.empty(len(load_array(folder, "b")))
    x[split["nodes"]] = nodal
    x[split["moments"]] = split["offset"] - sparse.load_npz(folder / "lift.npz") @ nodal
    return x
