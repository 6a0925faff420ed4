package vemdd.internal.mesh;

/** A mesh as it was read, given or generated, with the way back to its input. */
public record InputMesh(CellMesh mesh, InputOrder order) {
  /** Returns a mesh that is its own input. */
  public static InputMesh plain(CellMesh mesh) {
    return new InputMesh(mesh, InputOrder.plain(mesh.vertexCount(), mesh.cellCount()));
  }
}
