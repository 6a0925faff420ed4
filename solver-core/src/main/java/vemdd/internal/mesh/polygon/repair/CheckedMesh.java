package vemdd.internal.mesh.polygon.repair;

import java.util.List;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.mesh.repair.CheckedCells;

/**
 * A mesh that passed every check. Its cells are in their original order, and its adjacency is
 * built.
 *
 * @param notices one sentence for each kind of repair made and of doubt that remains
 */
public record CheckedMesh(
    PolygonMesh mesh, InputOrder order, List<MeshArray> arrays, List<String> notices)
    implements CheckedCells {}
