package vemdd.internal.mesh;

import java.util.List;

/**
 * A mesh as it was read, given or generated, with the way back to its input.
 *
 * @param arrays the file's, with a value for each row of the order
 */
public record InputMesh(CellMesh mesh, InputOrder order, List<MeshArray> arrays) {
  /** Returns this input with a mesh in which its cells and vertices keep their numbers. */
  public InputMesh with(CellMesh other) {
    return new InputMesh(other, order, arrays);
  }

  /** Returns a mesh that is its own input. */
  public static InputMesh plain(CellMesh mesh) {
    return new InputMesh(mesh, InputOrder.plain(mesh.vertexCount(), mesh.cellCount()), List.of());
  }
}
