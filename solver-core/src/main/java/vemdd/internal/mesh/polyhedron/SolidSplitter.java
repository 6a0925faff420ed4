package vemdd.internal.mesh.polyhedron;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.CellSplit;

/**
 * Splits every tetrahedron, prism and hexahedron into eight, at the means of its edges, of its
 * quadrilaterals and, for a hexahedron, of its corners. A cell's children depend on it alone.
 */
public final class SolidSplitter implements CellSplit {
  private final PolyhedronMesh given;
  private final IntToLongFunction numbers;
  private final List<int[]> sources = new ArrayList<>();
  private final IntList sideStart = new IntList();
  private final IntList loopStart = new IntList();
  private final IntList loops = new IntList();

  /** The vertex in each edge and each face, or 0 before it is added. */
  private final int[] inEdge;

  private final int[] inFace;

  /** Four sides for each side of the given mesh. */
  private final int[] parts;

  /** For the cell at hand, the vertex that each mask stands for. */
  private final int[] vertexOfMask = new int[1 << 8];

  private final int[] parents;
  private final PolyhedronMesh mesh;

  /** Splits a mesh, or refuses a cell by the number that the input gives it. */
  public SolidSplitter(PolyhedronMesh given, IntToLongFunction numbers) {
    this.given = given;
    this.numbers = numbers;
    inEdge = new int[given.entityRange(1)];
    inFace = new int[given.sideCount()];
    parts = new int[4 * given.sideCount()];
    sideStart.add(0);
    loopStart.add(0);
    for (int cell = 0; cell < given.cellCount(); cell++) {
      split(cell);
    }
    parents = IntStream.range(0, 8 * given.cellCount()).map(child -> child / 8).toArray();
    Incidence faces = new Incidence(loopStart.toArray(), loops.toArray());
    mesh =
        new PolyhedronMesh(
            CellSplit.withMeans(given, sources), sideStart.toArray(), faces, List.of());
    double[] centre = new double[3];
    for (int child = 0; child < parents.length; child++) {
      if (!(mesh.centroid(child, centre) > 0)) {
        throw refusal(parents[child], "it is so distorted that a part would be inside out");
      }
    }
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
    return Arrays.copyOfRange(parts, 4 * side, 4 * side + 4);
  }

  private void split(int cell) {
    int first = given.sideStart()[cell];
    int[][] sides = new int[given.sideStart()[cell + 1] - first][];
    Arrays.setAll(sides, s -> given.loops().list(first + s));
    SolidShape shape =
        switch (sides.length) {
          case 4 -> SolidShape.TETRAHEDRON;
          case 5 -> SolidShape.PRISM;
          default -> SolidShape.HEXAHEDRON;
        };
    int[] corners = corners(shape, sides);
    int[] masks = new int[sides.length];
    Arrays.setAll(masks, s -> mask(corners, sides[s]));
    if (!fits(shape, masks) || given.cellEntities(0).size(cell) != shape.corners) {
      throw refusal(
          cell,
          ("it has " + sides.length + " faces and " + given.cellEntities(0).size(cell))
              + " vertices, and only tetrahedra, prisms and hexahedra can be split");
    }
    for (int s = 0; s < sides.length; s++) {
      provideVertices(cell, first + s, corners);
    }
    if (shape.corners == 8) {
      vertexOfMask[vertexOfMask.length - 1] = add(corners);
    }
    int[] found = new int[sides.length];
    for (int[] child : shape.children(given.coordinates(corners))) {
      for (int[] face : shape.faces) {
        int span = 0;
        for (int corner : face) {
          loops.add(vertexOfMask[child[corner]]);
          span |= child[corner];
        }
        int s = indexOf(masks, span);
        if (s >= 0) {
          parts[4 * (first + s) + found[s]++] = loopStart.size() - 1;
        }
        loopStart.add(loops.size());
      }
      sideStart.add(loopStart.size() - 1);
    }
  }

  /** Returns a cell's vertices in the order of a shape, if it has that shape. */
  private static int[] corners(SolidShape shape, int[][] sides) {
    int n = shape.faces[0].length;
    int[] base = Arrays.stream(sides).filter(s -> s.length == n).findFirst().orElse(new int[n]);
    int[] corners = new int[shape.corners];
    for (int i = 0; i < n; i++) {
      corners[shape.faces[0][i]] = base[i];
    }
    int[] below = Arrays.copyOf(corners, n);
    for (int[] loop : sides) {
      for (int i = 0; i < loop.length; i++) {
        int foot = indexOf(below, loop[i]);
        int next = loop[(i + 1) % loop.length];
        if (foot >= 0 && indexOf(below, next) < 0) {
          corners[Math.min(n + foot, corners.length - 1)] = next;
        }
      }
    }
    return corners;
  }

  private static boolean fits(SolidShape shape, int[] masks) {
    return masks.length == shape.faces.length
        && Arrays.stream(shape.faces).allMatch(face -> indexOf(masks, SolidShape.mask(face)) >= 0);
  }

  private void provideVertices(int cell, int side, int[] corners) {
    int[] loop = given.loops().list(side);
    int[] edges = given.sideEntities(1, cell, side);
    for (int i = 0; i < loop.length; i++) {
      int[] ends = {loop[i], loop[(i + 1) % loop.length]};
      inEdge[edges[i]] = inEdge[edges[i]] == 0 ? add(ends) : inEdge[edges[i]];
      vertexOfMask[mask(corners, ends)] = inEdge[edges[i]];
      vertexOfMask[mask(corners, loop[i])] = loop[i];
    }
    if (loop.length == 4) {
      int face = given.cellEntities(2).items()[side];
      inFace[face] = inFace[face] == 0 ? add(loop) : inFace[face];
      vertexOfMask[mask(corners, loop)] = inFace[face];
    }
  }

  private int add(int[] vertices) {
    sources.add(vertices);
    return given.vertexCount() + sources.size() - 1;
  }

  /** Returns the mask of some vertices, which is negative if one is no corner. */
  private static int mask(int[] corners, int... vertices) {
    int mask = 0;
    for (int vertex : vertices) {
      int corner = indexOf(corners, vertex);
      mask |= corner < 0 ? -1 : 1 << corner;
    }
    return mask;
  }

  private static int indexOf(int[] values, int value) {
    int i = values.length - 1;
    while (i >= 0 && values[i] != value) {
      i--;
    }
    return i;
  }

  private InputException refusal(int cell, String cause) {
    double[] x = new double[3];
    given.centroid(cell, x);
    return new InputException(
        String.format(
            Locale.ROOT,
            "cannot refine cell %d at (%.6g, %.6g, %.6g): %s; make a finer mesh instead",
            numbers.applyAsLong(cell),
            x[0],
            x[1],
            x[2],
            cause));
  }
}
