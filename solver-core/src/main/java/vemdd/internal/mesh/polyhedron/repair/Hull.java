package vemdd.internal.mesh.polyhedron.repair;

import java.util.BitSet;
import java.util.stream.IntStream;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.Joining;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.Tolerance;

/** The faces that have only one cell, in a mesh whose cells are oriented. */
final class Hull {
  final PolyhedronMesh mesh;

  /** The side of each face. */
  final int[] sides;

  private final double[] thicknessOfCell;

  /** Refuses a face that does not lie between at most two cells. */
  Hull(PolyhedronMesh mesh, double[] thicknessOfCell, Origin source) {
    this.mesh = mesh;
    this.thicknessOfCell = thicknessOfCell;
    int[] faces = mesh.cellEntities(2).items();
    BitSet paired = new BitSet(faces.length);
    int overlapping = -1;
    for (int side = 0; side < faces.length; side++) {
      int first = faces[side];
      if (first == side) {
        continue;
      }
      if (paired.get(first)) {
        throw source.error(
            mesh.cellOf(side),
            ("is the third cell with the face at " + centre(side) + "; the first is ")
                + (name(first, source) + ". A face has at most two cells; is one listed twice?"));
      }
      paired.set(first);
      paired.set(side);
      if (overlapping < 0 && runAlike(first, side)) {
        overlapping = side;
      } else if (side < mesh.sideStart()[mesh.cellOf(first) + 1]) {
        throw source.error(mesh.cellOf(side), "has the face at " + centre(side) + " twice");
      }
    }
    if (overlapping >= 0) {
      throw source.error(
          mesh.cellOf(overlapping),
          ("overlaps " + name(faces[overlapping], source) + ": both lie on the same side of their")
              + (" face at "
                  + centre(overlapping)
                  + ". One is turned inside out, or listed twice"));
    }
    sides = IntStream.range(0, faces.length).filter(side -> !paired.get(side)).toArray();
  }

  int size() {
    return sides.length;
  }

  /** Returns a label for each face, which those connected through vertices share. */
  int[] surfaces() {
    DisjointSets sets = new DisjointSets(mesh.vertexCount());
    int[] first = new int[sides.length];
    for (int face = 0; face < sides.length; face++) {
      int[] loop = mesh.loops().list(sides[face]);
      first[face] = loop[0];
      for (int vertex : loop) {
        sets.join(loop[0], vertex);
      }
    }
    return IntStream.of(first).map(sets::find).toArray();
  }

  /** Returns 2 volume / area of a face's cell. */
  double thickness(int face) {
    return thicknessOfCell[mesh.cellOf(sides[face])];
  }

  /** Returns the distance from a face up to which a place counts as on it. */
  double tolerance(int face, Joining joining) {
    int vertex = mesh.loops().items()[mesh.loops().start()[sides[face]]];
    double magnitude = Vec.at(mesh, vertex).magnitude();
    return joining.gap().isPresent()
        ? Math.max(joining.width(), Tolerance.tight(thickness(face), magnitude))
        : Tolerance.loose(3 * thickness(face), magnitude);
  }

  /** Names the cell of a side within a message that has already named the file. */
  String name(int side, Origin source) {
    String cell = source.cell().apply(mesh.cellOf(side));
    return cell.substring(Math.max(0, cell.lastIndexOf(": cell") + 1)).strip();
  }

  private Vec centre(int side) {
    return new SideShape(mesh, side).centre;
  }

  private boolean runAlike(int a, int b) {
    int[] items = mesh.loops().items();
    int[] start = mesh.loops().start();
    int at = start[b];
    while (items[at] != items[start[a]]) {
      at++;
    }
    return items[at + 1 < start[b + 1] ? at + 1 : start[b]] == items[start[a] + 1];
  }
}
