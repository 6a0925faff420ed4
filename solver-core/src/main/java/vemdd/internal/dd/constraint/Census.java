package vemdd.internal.dd.constraint;

import java.util.List;
import java.util.stream.Stream;

/**
 * What the set-up built, over all ranks.
 *
 * @param vertices primal unknowns at vertices, anchors included
 * @param constraints means and eigenvectors, on edges and faces
 * @param adaptive the edges and faces whose eigenproblem was solved
 * @param deluxe those with deluxe weights
 * @param strengthenings how often an iteration has found the choice too weak
 * @param caveats what in the settings no bound on the condition number covers
 * @param levels the sizes of all levels, from this one on
 */
public record Census(
    long unknowns,
    long interfaceUnknowns,
    long vertices,
    long edges,
    long faces,
    long constraints,
    long adaptive,
    long deluxe,
    int strengthenings,
    List<String> caveats,
    List<Level> levels) {

  /** Returns the order of the coarse problem. */
  public long coarseUnknowns() {
    return vertices + constraints;
  }

  /** Returns this census with further levels. */
  public Census below(List<Level> above) {
    return new Census(
        unknowns,
        interfaceUnknowns,
        vertices,
        edges,
        faces,
        constraints,
        adaptive,
        deluxe,
        strengthenings,
        caveats,
        Stream.concat(levels.stream(), above.stream()).toList());
  }
}
