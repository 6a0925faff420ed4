package vemdd.internal.mesh.polyhedron.repair;

import java.util.List;
import vemdd.internal.mesh.InputOrder;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.polyhedron.PolyhedronMesh;
import vemdd.internal.mesh.repair.CheckedCells;

/** Polyhedra that passed every check. */
public record CheckedPolyhedra(
    PolyhedronMesh mesh, InputOrder order, List<MeshArray> arrays, List<String> notices)
    implements CheckedCells {}
