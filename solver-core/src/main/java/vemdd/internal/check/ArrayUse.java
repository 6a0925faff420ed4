package vemdd.internal.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vemdd.InputException;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.form.Coefficient;
import vemdd.internal.vem.form.Model;
import vemdd.internal.vem.form.Rule;

/** Checks the names in a model's formulas against a mesh's arrays, before any is evaluated. */
public final class ArrayUse {
  private ArrayUse() {}

  /** Refuses an unknown name and a faulty array, and returns the model that knows the arrays. */
  public static Model bind(Model model, List<MeshArray> arrays, Team team) {
    List<String> known = arrays.stream().map(MeshArray::name).toList();
    Set<String> onBoundary = new HashSet<>();
    for (Rule rule : model.allRules()) {
      for (Coefficient data : rule.data()) {
        if (data instanceof Coefficient.OfArrays named) {
          named.expression().requireVariables(known);
          if (rule.term().isOnBoundary()) {
            onBoundary.addAll(named.expression().variables());
          }
        }
      }
    }
    requireSound(arrays, arrays.isEmpty() ? Set.of() : model.words());
    for (MeshArray array : arrays) {
      if (onBoundary.contains(array.name()) && array.onFacets()) {
        team.warn(
            (array.origin() + " also has values on lines or faces, but a boundary condition takes")
                + " those of the cells beside them; for others, use a point array or regions");
      }
    }
    return model.withNames(model.names().withVariables(known));
  }

  /** Refuses a faulty array that a condition names, itself or through the model's definitions. */
  public static void requireSound(List<MeshArray> arrays, Model model, String condition) {
    requireSound(arrays, model.names().wordsIn(condition));
  }

  private static void requireSound(List<MeshArray> arrays, Set<String> used) {
    for (MeshArray array : arrays) {
      if (used.contains(array.name()) && !array.fault().isEmpty()) {
        throw new InputException(array.fault());
      }
    }
  }
}
