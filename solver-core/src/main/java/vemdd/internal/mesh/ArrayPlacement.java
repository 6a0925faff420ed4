package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Carries arrays from the rows of a mesh's input to its cells and vertices. Vertices that were
 * welded get the mean of their values, and the hub of a split face that of the face's corners.
 */
public final class ArrayPlacement {
  private ArrayPlacement() {}

  /** Returns the input's arrays in the mesh's numbering, each with its {@link MeshArray#fault}. */
  public static List<MeshArray> of(InputMesh input) {
    return input.arrays().stream().map(array -> of(array, input)).toList();
  }

  /** Returns one array, given for the rows of an input, in the numbering of its mesh. */
  public static MeshArray of(MeshArray array, InputMesh input) {
    CellMesh mesh = input.mesh();
    Listing rows = array.onCells() ? input.order().cells() : input.order().vertices();
    double[] values = new double[array.onCells() ? mesh.cellCount() : mesh.vertexCount()];
    int[] terms = new int[values.length];
    String fault = array.fault();
    for (int row = 0; row < rows.size(); row++) {
      int entity = rows.entity().applyAsInt(row);
      if (entity != Listing.NONE) {
        double value = array.values()[row];
        addToMean(values, terms, entity, value);
        if (!Double.isFinite(value) && fault.isEmpty()) {
          fault =
              (array.origin() + (Double.isNaN(value) ? " is NaN or missing" : " is " + value))
                  + (array.onCells() ? " in cell " : " at vertex ")
                  + (rows.number().applyAsLong(row) + "; give a finite number there");
        }
      }
    }
    if (!array.onCells() && Arrays.stream(terms).anyMatch(count -> count == 0)) {
      fillHubs(mesh, values, terms);
    }
    return array.withValues(values).withFault(fault);
  }

  /** Each triangle at a hub names two corners of the face, and so each corner equally often. */
  private static void fillHubs(CellMesh mesh, double[] values, int[] terms) {
    BitSet hubs = new BitSet();
    for (int v = 0; v < terms.length; v++) {
      hubs.set(v, terms[v] == 0);
    }
    for (int cell = 0; cell < mesh.cellCount(); cell++) {
      for (int side = mesh.sideStart()[cell]; side < mesh.sideStart()[cell + 1]; side++) {
        int[] loop = mesh.sideEntities(0, cell, side);
        for (int hub : loop) {
          for (int i = 0; hubs.get(hub) && i < loop.length; i++) {
            if (!hubs.get(loop[i])) {
              addToMean(values, terms, hub, values[loop[i]]);
            }
          }
        }
      }
    }
  }

  private static void addToMean(double[] means, int[] terms, int at, double value) {
    means[at] += (value - means[at]) / ++terms[at];
  }
}
