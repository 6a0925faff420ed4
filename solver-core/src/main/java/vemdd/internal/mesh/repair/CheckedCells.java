package vemdd.internal.mesh.repair;

import java.util.List;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.InputMesh;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;

/** A mesh of either dimension that passed every check. Its cells are in their original order. */
public interface CheckedCells {
  CellMesh mesh();

  InputOrder order();

  /** Returns the arrays as they were given, in the order of the input. */
  List<MeshArray> arrays();

  default InputMesh input() {
    return new InputMesh(mesh(), order(), arrays());
  }

  /** Returns one sentence for each kind of repair made and of doubt that remains. */
  List<String> notices();
}
