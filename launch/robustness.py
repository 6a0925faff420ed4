#!/usr/bin/env python3
"""Prints the tables of docs/robustness.md: hard coefficients on partitioned Voronoi meshes."""

import argparse
import json
import subprocess
import tempfile
from pathlib import Path
from typing import Any

VEMDD = str(Path(__file__).resolve().parent / "vemdd")
NOT_CONVERGED = 3

COEFFICIENTS = {
    "Thin channels": [
        "--rho",
        "if(abs(x-0.5) < 0.45 and abs(mod(y + 0.02*sin(6*pi*x), 0.05) - 0.025) < 0.004, 1e6, 1)",
    ],
    "Inclusions across interfaces": ["--rho", "if(cos(32*pi*x) + cos(32*pi*y) > 1, 1e6, 1)"],
    "Random per cell": ["--rho", "10^(6*mod(43758*sin(12989*x + 78233*y), 1))"],
    "Anisotropy 1e3, at 30 degrees": ["--rho-tensor", "750.25;432.58;250.75"],
}

SETTINGS: dict[str, list[str]] = {
    "Defaults": [],
    "Adaptive, deluxe, threshold 5": "--primal adaptive --scaling deluxe --threshold 5".split(),
    "Vertices, rho": "--primal vertices --scaling rho --max-iterations 300".split(),
}


def solve(options: list[str]) -> str:
    """Returns a table cell: iterations (condition number), coarse unknowns, seconds."""
    command = [VEMDD, "solve", *options, "--quiet", "--report", "-"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode not in (0, NOT_CONVERGED):
        raise SystemExit(done.stderr)
    report: dict[str, Any] = json.loads(done.stdout)
    seconds = report["seconds"]["setup"] + report["seconds"]["solve"]
    steps = f"{report['iterations']}" + ("" if report["converged"] else f", {report['reason']}")
    return f"{steps} ({report['condition']:.3g}), {report['coarseUnknowns']}, {seconds:.1f} s"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=int, default=100_000)
    parser.add_argument("--orders", nargs="+", default=["1", "3"])
    parser.add_argument("--subdomains", nargs="+", default=["16", "64", "256"])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        mesh = f"{folder}/voronoi.off"
        generate = [VEMDD, "mesh", "--mesh", f"voronoi:{arguments.cells}", "--output", mesh]
        subprocess.run(generate, stdout=subprocess.DEVNULL, check=True)
        for title, coefficient in COEFFICIENTS.items():
            print(f"### {title}\n\n`{coefficient[0]} '{coefficient[1]}'`\n")
            print("| k | Subdomains | " + " | ".join(SETTINGS) + " |\n|---|---|---|---|---|")
            for order in arguments.orders:
                for count in arguments.subdomains:
                    case = ["--mesh", mesh, "--order", order, "--subdomains", count, *coefficient]
                    cells = [solve(case + options) for options in SETTINGS.values()]
                    print(f"| {order} | {count} | " + " | ".join(cells) + " |", flush=True)
            print()


if __name__ == "__main__":
    main()
