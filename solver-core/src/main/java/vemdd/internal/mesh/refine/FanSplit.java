package vemdd.internal.mesh.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.WarpedFaces;

/** {@link WarpedFaces#split} as a split that leaves the cells whole, for pieces to agree on. */
final class FanSplit implements CellSplit {
  private final List<int[]> sources = new ArrayList<>();
  private final int[] firstPart;
  private final int[] parents;
  private final CellMesh mesh;

  /** Replaces the warped faces, or refuses a cell by the number that the input gives it. */
  FanSplit(PolyhedronMesh given, int order, IntToLongFunction numbers) {
    PolyhedronMesh fanned = WarpedFaces.split(given, order);
    firstPart = new int[given.sideCount() + 1];
    for (int side = 0; side < given.sideCount(); side++) {
      int[] loop = given.loops().list(side);
      int[] part = fanned.loops().list(firstPart[side]);
      boolean whole = part.length == loop.length;
      if (!whole && part[2] < given.vertexCount()) {
        throw new InputException(
            ("cannot refine cell " + numbers.applyAsLong(given.cellOf(side)))
                + ": it is so distorted that a part of a face would fold; make a finer mesh");
      }
      if (part[2] == given.vertexCount() + sources.size()) {
        sources.add(loop);
      }
      firstPart[side + 1] = firstPart[side] + (whole ? 1 : loop.length);
    }
    parents = IntStream.range(0, given.cellCount()).toArray();
    mesh = fanned.another(CellSplit.withMeans(given, sources), fanned.topology(), List.of());
  }

  @Override
  public CellMesh mesh() {
    return mesh;
  }

  @Override
  public int[] parents() {
    return parents;
  }

  @Override
  public List<int[]> sources() {
    return sources;
  }

  @Override
  public int[] parts(int side) {
    return IntStream.range(firstPart[side], firstPart[side + 1]).toArray();
  }
}
