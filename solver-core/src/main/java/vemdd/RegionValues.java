package vemdd;

/**
 * What a solution amounts to on a named set of cells or of facets, on the boundary or inside. On a
 * body of revolution the measure and the integral are over the full turn.
 *
 * @param name the region's name, or else its tag, or {@code (all)} for all cells
 * @param dimension that of the mesh for cells, and one less for facets
 * @param measure its length, area or volume
 * @param integral that of Π⁰ u_h
 * @param min the least value at a node
 * @param max the greatest value at a node
 */
public record RegionValues(
    String name, int dimension, double measure, double integral, double min, double max) {
  /** Returns the integral over the measure; NaN on the axis of a body of revolution. */
  public double mean() {
    return integral / measure;
  }
}
