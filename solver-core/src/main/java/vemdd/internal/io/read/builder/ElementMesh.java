package vemdd.internal.io.read.builder;

import java.util.function.IntUnaryOperator;
import vemdd.InputException;
import vemdd.internal.base.IntList;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.repair.Origin;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Collects elements of any dimensions. Those of the highest are the cells, and the others only name
 * parts of them.
 */
public final class ElementMesh {
  public final MeshBuilder mesh;
  private final PolyhedronBuilder solids;

  public ElementMesh(String file) {
    mesh = new MeshBuilder(file);
    solids = new PolyhedronBuilder(mesh);
  }

  /**
   * Adds an element, and returns what a {@link #group} lists for it.
   *
   * @param curved whether the file gives it other nodes than its corners
   * @param origin what lets the reader find it in the file again
   */
  public int[] add(ElementShape shape, int[] corners, boolean curved, int origin) {
    if (shape.dimension == 3) {
      if (curved) {
        solids.countHighOrderCell();
      }
      return new int[] {solids.addCell(shape.solid(), corners, origin)};
    }
    if (shape.dimension == 2) {
      if (curved) {
        mesh.countHighOrderCell();
      }
      for (int corner : corners) {
        mesh.addVertex(corner);
      }
      return new int[] {mesh.endCell(origin)};
    }
    return corners;
  }

  /** Returns the dimension of the cells, once all are added. Refuses a mesh without any. */
  public int dimension() {
    if (solids.cellCount() == 0 && mesh.cellCount() == 0) {
      throw new InputException(
          mesh.remarks.file()
              + ": the file holds no 2D cell and no 3D cell; it is truncated, or was not meshed");
    }
    return solids.cellCount() > 0 ? 3 : 2;
  }

  /** Returns the members of a region of elements of one dimension, once all cells are added. */
  public IntList group(int dimension, String name, int tag) {
    return mesh.group(Kind.of(dimension, dimension()), name, tag);
  }

  /** Returns each cell's origin. */
  public IntUnaryOperator origins() {
    return dimension() == 3 ? solids::origin : mesh::origin;
  }

  public int cellCount() {
    return dimension() == 3 ? solids.cellCount() : mesh.cellCount();
  }

  public RawCells build(Origin source) {
    return dimension() == 3 ? solids.build(source) : mesh.build(source);
  }
}
