package vemdd.internal.io.read.builder;

import java.util.Arrays;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.Limits;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.polyhedron.repair.LoopList;
import vemdd.internal.mesh.polyhedron.repair.RawPolyhedra;
import vemdd.internal.mesh.repair.Origin;

/**
 * Collects the polyhedra that a reader meets. Points, regions and remarks go to a {@link
 * MeshBuilder}, whose polygons are the named faces: a region of facets lists their numbers. So a
 * reader need not know the dimension before it has met every element.
 *
 * <p>Vertices count from 0. Their range and the direction of faces are left to the repair.
 */
public final class PolyhedronBuilder {
  /** A corner is held in a growing list and two copies, and a side in as many tables again. */
  private static final int BYTES_PER_CORNER = 20;

  private final MeshBuilder mesh;
  private final long mostCorners =
      Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_PER_CORNER);
  private final LoopList sides = new LoopList();
  private final IntList sideStart = new IntList();
  private final IntList origins = new IntList();
  private int highOrder;

  public PolyhedronBuilder(MeshBuilder mesh) {
    this.mesh = mesh;
    sideStart.add(0);
  }

  /** Adds a face to the open cell. */
  public void addSide(int... loop) {
    // Cells that list faces by number can ask for far more than the file's size.
    if (sides.corners() + sides.count() + (long) loop.length >= mostCorners) {
      throw new InputException(
          (mesh.remarks.file() + ": the cells' faces have more than " + mostCorners + " corners,")
              + " which is the limit for this heap; use a smaller mesh, or more memory");
    }
    sides.add(loop);
  }

  /**
   * Closes the open cell and returns its number.
   *
   * @param origin what lets the reader find the cell in the file again: a position or a number
   */
  public int endCell(int origin) {
    sideStart.add(sides.count());
    origins.add(origin);
    return origins.size() - 1;
  }

  /** Adds a cell whose first nodes are its corners, and returns its number. */
  public int addCell(StandardCell shape, int[] nodes, int origin) {
    if (nodes.length > shape.corners()) {
      countHighOrderCell();
    }
    shape.addFaces(nodes, this);
    return endCell(origin);
  }

  /** Notes that a cell's nodes other than its corners were left out. */
  public void countHighOrderCell() {
    highOrder++;
  }

  /** Returns the number by which a region of facets lists the face with these vertices. */
  public int nameFace(int... loop) {
    for (int vertex : loop) {
      mesh.addVertex(vertex);
    }
    return mesh.endCell(0);
  }

  public int origin(int cell) {
    return origins.get(cell);
  }

  public int cellCount() {
    return origins.size();
  }

  /** Returns the mesh of a text file whose cells' origins are positions in it. */
  public RawPolyhedra buildFromText(Cursor text, int first) {
    return build(
        new Origin(
            text.name(), first, cell -> text.place(origin(cell)) + ": cell " + (cell + first)));
  }

  public RawPolyhedra build(Origin source) {
    Limits.requireHeld(source.name(), cellCount(), 3);
    double[] xyz = new double[3 * mesh.pointCount()];
    Arrays.setAll(xyz, i -> mesh.coordinate(i / 3, i % 3));
    PolyhedronMesh cells =
        new PolyhedronMesh(xyz, sideStart.toArray(), sides.build(), mesh.regions());
    mesh.remarks.straightened(highOrder);
    return mesh.remarks.attachTo(cells, mesh.polygons(), source, mesh.arrays.all());
  }
}
