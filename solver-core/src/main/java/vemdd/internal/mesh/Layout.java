package vemdd.internal.mesh;

import java.util.List;

/**
 * A whole mesh with its parts, for drawing and converting.
 *
 * @param part the part of each cell, from 0 to {@code parts} - 1
 */
@SuppressWarnings("ArrayRecordComponent")
public record Layout(CellMesh mesh, int[] part, int parts, List<MeshArray> arrays) {
  /** A mesh without arrays. */
  public Layout(CellMesh mesh, int[] part, int parts) {
    this(mesh, part, parts, List.of());
  }

  /** Returns the layout with arrays in the mesh's numbering. */
  public Layout with(List<MeshArray> values) {
    return new Layout(mesh, part, parts, values);
  }
}
