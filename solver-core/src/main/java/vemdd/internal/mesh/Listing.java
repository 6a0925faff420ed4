package vemdd.internal.mesh;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * The vertices or the cells of a mesh as its input lists them. A <i>row</i> is a place in that
 * list, from 0, and its <i>number</i> is what the input calls it. Rows that were welded have one
 * entity, a row that was dropped has none, and an entity that was added has no row.
 *
 * @param size the number of rows
 * @param entity a row's vertex or cell in the mesh, or {@link #NONE}
 * @param number a row's number, such as a tag of Gmsh
 */
public record Listing(int size, IntUnaryOperator entity, IntToLongFunction number) {
  /** The entity of a row that has none, and the row and number of an entity that has none. */
  public static final int NONE = -1;

  /** Returns the rows of a mesh that is its own input, numbered from 0. */
  public static Listing plain(int size) {
    return new Listing(size, row -> row, row -> row);
  }

  /**
   * Returns these rows after a change to the mesh.
   *
   * @param renumbered what each entity has become, or {@link #NONE}
   */
  public Listing after(int[] renumbered) {
    int[] entities = new int[size];
    Arrays.setAll(entities, entity);
    Arrays.setAll(entities, row -> entities[row] == NONE ? NONE : renumbered[entities[row]]);
    return new Listing(size, row -> entities[row], number);
  }

  /** Returns these rows, and then one without a number for each of some added entities. */
  public Listing plus(int first, int count) {
    return new Listing(
        size + count,
        row -> row < size ? entity.applyAsInt(row) : first + row - size,
        row -> row < size ? number.applyAsLong(row) : NONE);
  }

  /** Returns the first row of each of the mesh's {@code count} entities, or {@link #NONE}. */
  public int[] rows(int count) {
    int[] rows = new int[count];
    Arrays.fill(rows, NONE);
    for (int row = size - 1; row >= 0; row--) {
      int found = entity.applyAsInt(row);
      if (found != NONE) {
        rows[found] = row;
      }
    }
    return rows;
  }

  /** Returns the number of the first row of each of {@code count} entities, or {@link #NONE}. */
  public IntToLongFunction numbers(int count) {
    int[] rows = rows(count);
    return index -> rows[index] == NONE ? NONE : number.applyAsLong(rows[index]);
  }
}
