"""The problems that are timed, and how far ahead of the fastest peer vemdd should be."""

from dataclasses import dataclass

# Ten wavy channels, each a hundredth wide, that cross subdomains and do not reach the boundary.
CHANNELS = "if(abs(x - 0.5) < 0.45 and abs(mod(y + 0.02*sin(6*pi*x), 0.1) - 0.05) < 0.005, 1e6, 1)"


@dataclass(frozen=True)
class Workload:
    """A problem. With voronoi_cells, its mesh comes from a file and partitioning is timed."""

    name: str
    title: str
    target: float
    options: tuple[str, ...]
    voronoi_cells: int = 0
    has_moments: bool = False


def workloads(quick: bool) -> list[Workload]:
    """Returns the five workloads, at their real sizes or at about a sixtieth."""
    tiles = ("--tiles", "4x4" if quick else "32x32")
    cells = 16_000 if quick else 1_000_000
    hexagons = ("--mesh", "hex:34x40", *tiles)
    auto = ("--subdomains", "auto")
    order4 = ("--mesh", "hex:8x10", *tiles, "--order", "4")
    return [
        Workload("hex", "Hexagons, k=1", 2, hexagons),
        Workload("jumps", "Hexagons, k=1, random rho", 3, (*hexagons, "--rho", "random")),
        Workload("voronoi", "Voronoi file, k=1", 2, auto, voronoi_cells=cells),
        Workload("order4", "Hexagons, k=4", 4, order4, has_moments=True),
        Workload(
            "channels",
            "Voronoi file, k=1, channels",
            1,
            (*auto, "--rho", CHANNELS),
            voronoi_cells=cells,
        ),
    ]
