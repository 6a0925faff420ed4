package vemdd.internal.mesh.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import vemdd.InputException;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.repair.Origin;

/**
 * A mesh with some pairs of sides joined. Each copy of a vertex is moved to exactly the first plus
 * a translation. Twin faces then have the same shape to the last bit, and so the same basis for
 * their moments, which rounding could otherwise turn.
 */
public final class JoinedMesh {
  private final CellMesh given;
  private final List<SidePair> pairs;
  private final int dimension;
  private final ExactShifts translations;
  private final List<Shift> shifts = new ArrayList<>();
  private final int[] twins;
  private final double[] coordinates;
  private final Periodicity periodicity;

  /** Vertex {@code to} is vertex {@code from} plus a translation. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Shift(int from, int to, double[] translation) {}

  /** Joins the pairs, or refuses them with the place at which they do not fit. */
  public JoinedMesh(CellMesh mesh, List<SidePair> pairs) {
    given = mesh;
    this.pairs = pairs;
    dimension = mesh.dimension();
    translations = new ExactShifts(dimension, mesh.bounds());
    twins = new int[mesh.sideCount()];
    Arrays.fill(twins, CellMesh.NONE);
    pairs.forEach(this::join);
    DisjointSets copies = new DisjointSets(mesh.vertexCount());
    shifts.forEach(shift -> copies.join(shift.from(), shift.to()));
    int[] first = copies.labels();
    coordinates = mesh.coordinates().clone();
    int axes = roundFirstCopies(first);
    periodicity = Periodicity.of(first, first.length, twins, axes);
    requireTwoCellsAcross();
    placeOtherCopies();
  }

  /** Returns the mesh with its copies in their exact places. */
  public CellMesh mesh() {
    return given.another(coordinates, given.topology(), given.regions());
  }

  public Periodicity periodicity() {
    return periodicity;
  }

  /**
   * Returns this mesh after a change that may split faces, and keeps the parts in their regions.
   */
  public JoinedMesh after(UnaryOperator<CellMesh> splitting) {
    List<Region> regions = new ArrayList<>(given.regions());
    for (SidePair pair : pairs) {
      regions.add(Region.ofSides("", given, pair.from()));
      regions.add(Region.ofSides("", given, pair.to()));
    }
    CellMesh split = splitting.apply(mesh().with(regions));
    if (split.sideCount() == given.sideCount()) {
      return this;
    }
    int own = given.regions().size();
    Iterator<Region> parts = split.regions().listIterator(own);
    List<SidePair> splitPairs = new ArrayList<>();
    for (SidePair pair : pairs) {
      splitPairs.add(
          new SidePair(
              pair.fromName(), parts.next().members(), pair.toName(), parts.next().members()));
    }
    return new JoinedMesh(split.with(split.regions().subList(0, own)), splitPairs);
  }

  private void join(SidePair pair) {
    SideMatch match = new SideMatch(given, pair);
    for (int i = 0; i < match.twins.length; i++) {
      setTwin(pair.from()[i], match.twins[i]);
      setTwin(match.twins[i], pair.from()[i]);
    }
    double[] translation = translations.exact(match.translation, match.tolerance);
    for (int i = 0; i < match.copies.size(); i += 2) {
      shifts.add(new Shift(match.copies.get(i), match.copies.get(i + 1), translation));
    }
  }

  private void setTwin(int side, int twin) {
    if (twins[side] != CellMesh.NONE && twins[side] != twin) {
      throw new InputException(
          "the boundary at "
              + Origin.point(given, given.sideEntities(0, given.cellOf(side), side)[0])
              + " is joined to two other sides; give each side one partner");
    }
    twins[side] = twin;
  }

  /** Rounds the coordinates in which a vertex's copies differ, and returns all such axes. */
  private int roundFirstCopies(int[] first) {
    int axes = 0;
    for (Shift shift : shifts) {
      for (int axis = 0; axis < dimension; axis++) {
        if (shift.translation()[axis] != 0) {
          int at = dimension * first[shift.from()] + axis;
          coordinates[at] = translations.round(axis, coordinates[at]);
          axes |= 1 << axis;
        }
      }
    }
    return axes;
  }

  /** Spreads from the first copies. The far corner of a box is reached in the third sweep. */
  private void placeOtherCopies() {
    BitSet waiting = new BitSet();
    for (int v = 0; v < given.vertexCount(); v++) {
      waiting.set(v, periodicity.first(v) != v);
    }
    while (!waiting.isEmpty()) {
      for (Shift shift : shifts) {
        if (waiting.get(shift.from()) != waiting.get(shift.to())) {
          place(shift, waiting.get(shift.to()));
          waiting.clear(shift.from());
          waiting.clear(shift.to());
        }
      }
    }
    shifts.forEach(this::requireExact);
  }

  private void place(Shift shift, boolean forwards) {
    for (int axis = 0; axis < dimension; axis++) {
      int from = dimension * shift.from() + axis;
      int to = dimension * shift.to() + axis;
      if (forwards) {
        coordinates[to] = coordinates[from] + shift.translation()[axis];
      } else {
        coordinates[from] = coordinates[to] - shift.translation()[axis];
      }
    }
  }

  private void requireExact(Shift shift) {
    for (int axis = 0; axis < dimension; axis++) {
      double from = coordinates[dimension * shift.from() + axis];
      if (coordinates[dimension * shift.to() + axis] - from != shift.translation()[axis]) {
        throw new InputException(
            "the translations of the periodic sides that meet at "
                + Origin.point(given, shift.from())
                + " do not add up; save the mesh with more digits");
      }
    }
  }

  private void requireTwoCellsAcross() {
    Incidence corners = given.cellEntities(0);
    int[] lastCell = new int[given.vertexCount()];
    Arrays.fill(lastCell, CellMesh.NONE);
    for (int cell = 0; cell < given.cellCount(); cell++) {
      for (int i = corners.start()[cell]; i < corners.start()[cell + 1]; i++) {
        int vertex = corners.items()[i];
        if (lastCell[periodicity.first(vertex)] == cell) {
          throw new InputException(
              "a cell at "
                  + Origin.point(given, vertex)
                  + " reaches from one periodic side to the other; use at least two cells across");
        }
        lastCell[periodicity.first(vertex)] = cell;
      }
    }
  }
}
