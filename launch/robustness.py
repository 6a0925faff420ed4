#!/usr/bin/env python3
"""Prints the tables of docs/robustness.md: hard coefficients and meshes."""

import argparse
import itertools
import json
import math
import re
import subprocess
import tempfile
from array import array
from collections.abc import Callable
from pathlib import Path
from typing import Any

VEMDD = str(Path(__file__).resolve().parent / "vemdd")
NOT_CONVERGED = 3

PER_CELL = "10^(6*mod(43758*sin(12989*x + 78233*y{}), 1))"

COEFFICIENTS = {
    "Thin channels": [
        "--rho",
        "if(abs(x-0.5) < 0.45 and abs(mod(y + 0.02*sin(6*pi*x), 0.05) - 0.025) < 0.004, 1e6, 1)",
    ],
    "Inclusions across interfaces": ["--rho", "if(cos(32*pi*x) + cos(32*pi*y) > 1, 1e6, 1)"],
    "Random per cell": ["--rho", PER_CELL.format("")],
    "Anisotropy 1e3, at 30 degrees": ["--rho-tensor", "750.25;432.58;250.75"],
    "A jump in the reaction": ["--reaction", "if(cos(32*pi*x) + cos(32*pi*y) > 1, 1e10, 0)"],
}

# For each axis, the largest step of the grid over the smallest.
GRADINGS = {"Boundary layer": (1.0, 1e6), "Graded towards a corner": (1e6, 1e6)}

SETTINGS: dict[str, list[str]] = {
    "Defaults": [],
    "Vertices, rho": "--primal vertices --scaling rho --max-iterations 300".split(),
}

SOLID_COEFFICIENTS = {
    "Channels": "if(abs(x-0.5) < 0.45 and cos(12*pi*(y + 0.03*sin(4*pi*x))) + cos(12*pi*z) < -1.2,"
    " 1e6, 1)",
    "Inclusions": "if(cos(12*pi*x) + cos(12*pi*y) + cos(12*pi*z) < -1, 1e6, 1)",
    "Random per cell": PER_CELL.format(" + 37719*z"),
}

KINDS = ["Voronoi", "Tetrahedra", "Boxes"]
ASPECT = 1000.0

# VTK's types of cells, by dimension. A mesh file lists named facets as cells too.
CELL_TYPES = {2: (5, 7, 9), 3: (10, 12, 42)}

RUBBER = ["--poisson", "0.4999"]
STIFF = "cos(8*pi*x) + cos(8*pi*y){} < -1"


class Program:
    """Runs vemdd."""

    def __init__(self, command: str) -> None:
        self.command = command

    def convert(self, mesh: str, file: Path, *options: str) -> Path:
        run(self.command, "mesh", "--mesh", mesh, *options, "--output", str(file))
        return file

    def solve(self, options: list[str]) -> tuple[int, str]:
        """Returns the subdomains, and a table cell: iterations (condition), coarse unknowns."""
        command = [self.command, "solve", *options, "--quiet", "--report", "-"]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode not in (0, NOT_CONVERGED):
            raise SystemExit(done.stderr)
        report: dict[str, Any] = json.loads(done.stdout)
        steps = f"{report['iterations']}" + ("" if report["converged"] else f", {report['reason']}")
        cell = f"{steps} ({report['condition']:.3g}), {report['coarseUnknowns']}"
        return report["subdomains"], cell


class Vtu:
    """A file as `vemdd mesh` writes it: raw arrays, each after 8 bytes that give its length."""

    def __init__(self, file: Path) -> None:
        self.data = file.read_bytes()

    def span(self, name: str) -> slice:
        found = re.search(rf'Name="{name}"[^>]* offset="(\d+)"'.encode(), self.data)
        if not found:
            raise SystemExit(f"the converted mesh has no array {name}")
        start = self.data.index(b"_", self.data.index(b"<AppendedData")) + 1 + int(found[1]) + 8
        return slice(start, start + int.from_bytes(self.data[start - 8 : start], "little"))

    def cells(self, dimension: int) -> list[list[int]]:
        """Returns the vertices of each cell."""
        vertices = array("i", self.data[self.span("connectivity")]).tolist()
        ends = [0, *array("i", self.data[self.span("offsets")])]
        types = enumerate(self.data[self.span("types")])
        return [vertices[ends[c] : ends[c + 1]] for c, t in types if t in CELL_TYPES[dimension]]

    def write_mapped(self, file: Path, height: Callable[[float], float]) -> Path:
        """Writes a copy with each z replaced by its height."""
        points = array("d", self.data[self.span("Points")])
        points[2::3] = array("d", map(height, points[2::3]))
        copy = bytearray(self.data)
        copy[self.span("Points")] = points.tobytes()
        file.write_bytes(copy)
        return file


def run(*command: str) -> None:
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def graded(steps: int, ratio: float) -> list[float]:
    """Returns points from 0 to 1 whose distances grow geometrically, by the ratio in all."""
    points = [0.0, *itertools.accumulate(ratio ** (i / (steps - 1)) for i in range(steps))]
    return [point / points[-1] for point in points]


def write_grid(file: Path, n: int, ratios: tuple[float, float]) -> None:
    """Writes n by n graded rectangles in the OFF format."""
    lines = ["OFF", f"{(n + 1) ** 2} {n * n} 0"]
    lines += [f"{x} {y} 0" for y, x in itertools.product(*(graded(n, r) for r in ratios[::-1]))]
    corners = (j * (n + 1) + i for j in range(n) for i in range(n))
    lines += [f"4 {v} {v + 1} {v + n + 2} {v + n + 1}" for v in corners]
    file.write_text("\n".join(lines) + "\n")


def tetrahedra(folder: Path, cells: int) -> Path:
    """Has Gmsh fill the unit cube with about so many tetrahedra."""
    script, mesh = folder / "cube.geo", folder / "cube.msh"
    size = (4.7 / cells) ** (1 / 3)
    script.write_text(
        'SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Physical Volume(1) = {1};\n'
        f"Mesh.MeshSizeMin = {size}; Mesh.MeshSizeMax = {size};\n"
    )
    run("gmsh", "-3", str(script), "-o", str(mesh))
    return mesh


def dual_graph(mesh: Path, dimension: int) -> Path:
    """Writes for gpmetis which cells share a facet."""
    cells = Vtu(mesh).cells(dimension)
    listing, graph = mesh.with_suffix(".cells"), mesh.with_suffix(".graph")
    lines = [str(len(cells)), *(" ".join(str(v + 1) for v in cell) for cell in cells)]
    listing.write_text("\n".join(lines) + "\n")
    run("m2gmetis", f"-ncommon={dimension}", str(listing), str(graph))
    return graph


def solid_cases(mesh: Path, layers: int) -> dict[str, list[str]]:
    """Returns the cases on a mesh of so many layers of cubes, or 0 for other cells."""

    def stretched(name: str, height: Callable[[float], float]) -> list[str]:
        # With u = 0 all around, the thin direction would hold every subdomain.
        file = Vtu(mesh).write_mapped(mesh.with_suffix(f".{name}.vtu"), height)
        return ["--mesh", str(file), "--dirichlet", "x < 1e-9: 0"]

    flat = {"Flat": stretched("flat", lambda z: z / ASPECT)}
    if layers == 0:
        rules = SOLID_COEFFICIENTS.items()
        return {name: ["--mesh", str(mesh), "--rho", rho] for name, rho in rules} | flat
    planes = graded(layers, ASPECT)
    scale = 1 / (layers * (planes[-1] - planes[-2]))
    return flat | {"Boundary layer": stretched("wall", lambda z: scale * planes[round(layers * z)])}


def print_solid_table(
    vemdd: Program, folder: Path, cells: int, orders: list[str], kinds: list[str], only: str
) -> None:
    n = round(cells ** (1 / 3))
    sources: dict[str, Callable[[], str]] = {
        "Voronoi": lambda: f"voronoi3d:{cells}",
        "Tetrahedra": lambda: str(tetrahedra(folder, cells)),
        "Boxes": lambda: f"cube:{n}x{n}x{n}",
    }
    print_row("Cells", "Case", "k", "Subdomains", "vemdd's partition", "gpmetis")
    print("|---" * 6 + "|")
    for kind in kinds:
        mesh = vemdd.convert(sources[kind](), folder / f"{kind}.vtu")
        graph = dual_graph(mesh, 3)
        cases = solid_cases(mesh, n if kind == "Boxes" else 0)
        titles = [title for title in cases if re.search(only, title)]
        for title, order in itertools.product(titles, orders):
            print_row(kind, title, order, *compare(vemdd, [*cases[title], "--order", order], graph))


def compare(vemdd: Program, case: list[str], graph: Path) -> tuple[int, str, str]:
    """Solves on vemdd's own partition, and on one by gpmetis into as many parts."""
    count, ours = vemdd.solve(case)
    run("gpmetis", str(graph), str(count))
    return count, ours, vemdd.solve([*case, "--partition", f"{graph}.part.{count}"])[1]


def print_elastic_table(
    vemdd: Program, folder: Path, dimension: int, cells: int, orders: list[str]
) -> None:
    voronoi, flat = ("voronoi", "") if dimension == 2 else ("voronoi3d", "x1")
    block = vemdd.convert(f"{voronoi}:{cells}", folder / "block.vtu")
    long = ["--tiles", f"100x1{flat}", "--size", f"100x1{flat}"]
    beam = vemdd.convert(f"{voronoi}:{cells // 100}", folder / "beam.vtu", *long)
    stiff = STIFF.format("" if dimension == 2 else " + cos(8*pi*z)")
    cases: dict[str, tuple[Path, list[str]]] = {
        "nu = 0.3": (block, []),
        "nu = 0.4999": (block, RUBBER),
        "Inclusions": (block, [*RUBBER, "--young", f"{stiff}: 1e5", "--poisson", f"{stiff}: 0.3"]),
        "Beam, nu = 0.3": (beam, []),
        "Beam, nu = 0.4999": (beam, RUBBER),
    }
    zeros = "0;" * (dimension - 1)
    load = ["--equation", "elasticity", "--displacement", f"left:{zeros}0", "--force", f"{zeros}-1"]
    print_row("Dimension", "Case", "k", "Subdomains", "vemdd's partition", "gpmetis")
    print("|---" * 6 + "|")
    for (title, (mesh, rules)), order in itertools.product(cases.items(), orders):
        case = ["--mesh", str(mesh), *load, *rules, "--order", order]
        print_row(dimension, title, order, *compare(vemdd, case, dual_graph(mesh, dimension)))


def print_plane_table(
    vemdd: Program, folder: Path, cells: int, orders: list[str], counts: list[str]
) -> None:
    mesh = vemdd.convert(f"voronoi:{cells}", folder / "voronoi.off")
    cases = {title: ["--mesh", str(mesh), *rule] for title, rule in COEFFICIENTS.items()}
    for title, ratios in GRADINGS.items():
        grid = folder / f"{title}.off"
        write_grid(grid, math.isqrt(cells), ratios)
        cases[title] = ["--mesh", str(grid)]
    print_row("Case", "k", "Subdomains", *SETTINGS)
    print("|---" * 5 + "|")
    for title, order, count in itertools.product(cases, orders, counts):
        case = [*cases[title], "--order", order, "--subdomains", count]
        print_row(title, order, count, *(vemdd.solve(case + s)[1] for s in SETTINGS.values()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--dimension", type=int, choices=(2, 3), default=2)
    parser.add_argument("--elastic", action="store_true", help="the table of elasticity")
    parser.add_argument("--cells", type=int, help="default: as in docs/robustness.md")
    parser.add_argument("--orders", nargs="+", help="default: as in docs/robustness.md")
    parser.add_argument("--subdomains", nargs="+", default=["16", "256"], help="in 2D")
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS, help="of cell, in 3D")
    parser.add_argument("--only", default="", help="in 3D, the cases that match this pattern")
    parser.add_argument("--vemdd", default=VEMDD, help="the program to run")
    given = parser.parse_args()
    vemdd = Program(given.vemdd)
    with tempfile.TemporaryDirectory() as folder:
        if given.elastic:
            cells = given.cells or (20_000 if given.dimension == 2 else 2_000)
            orders = given.orders or ["1", "2"]
            print_elastic_table(vemdd, Path(folder), given.dimension, cells, orders)
        elif given.dimension == 2:
            orders = given.orders or ["1", "3"]
            print_plane_table(vemdd, Path(folder), given.cells or 40_000, orders, given.subdomains)
        else:
            orders = given.orders or ["1", "2"]
            cells = given.cells or 50_000
            print_solid_table(vemdd, Path(folder), cells, orders, given.kinds, given.only)


if __name__ == "__main__":
    main()
