package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import vemdd.internal.base.IntList;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Interval;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.vem.form.Discretization;
import vemdd.internal.vem.form.Points;
import vemdd.internal.vem.form.Where;
import vemdd.internal.vem.space.EntitySpace;
import vemdd.internal.vem.space.GaussRule;
import vemdd.internal.vem.space.PieceSpace;

/**
 * The last of some supports or rules for fixed values that selects each node of a piece.
 *
 * <p>A name selects all nodes of its cells, facets, edges or points. A condition selects the nodes
 * at which it holds, and the moments of a face or cell if it holds at all its vertices and at their
 * mean.
 */
final class NodeChoice {
  /** Points tested at once: enough to spread an expression's overhead. */
  private static final int BATCH = 1024;

  private final Discretization discretization;
  private final Piece piece;
  private final CellMesh mesh;
  private final PieceSpace space;
  private final NodeWalk walk;
  private final Box box;
  private final double[] shares;

  /** For each node its rule, and the lowest cell in which that selects it, or else no cell. */
  final int[] rules;

  final int[] cells;

  /** For each rule, how often it selects a node. */
  private final long[] matches;

  NodeChoice(
      Discretization discretization, Piece piece, PieceSpace space, NodeWalk walk, long[] matches) {
    this.discretization = discretization;
    this.matches = matches;
    this.piece = piece;
    this.space = space;
    this.walk = walk;
    mesh = piece.mesh();
    box = mesh.bounds();
    shares = GaussRule.lobatto(space.order()).points();
    rules = new int[walk.count()];
    cells = new int[walk.count()];
  }

  /** Starts a choice. */
  void clear() {
    Arrays.fill(rules, 0);
    Arrays.fill(cells, Points.NO_CELL);
  }

  /** Gives a rule its nodes; below the cells, only those of the marks that are wanted. */
  void select(int rule, Predicate<Mark> wanted) {
    Where where = discretization.where(rule);
    Kind kind = where == null ? Kind.FACETS : where.kind();
    if (where != null && kind == Kind.CELLS && where.regions().isEmpty() && where.isCondition()) {
      if (mayHold(where.condition())) {
        new Trial(rule, where).run();
      }
    } else if (where != null && kind == Kind.CELLS) {
      where.members(piece).stream()
          .forEach(
              cell -> Arrays.stream(walk.cells.list(cell)).forEach(n -> take(n, 1, rule, cell)));
    } else {
      List<Mark> marks = discretization.marks(rule, piece).stream().filter(wanted).toList();
      int[] entities = marks.stream().mapToInt(Mark::entity).toArray();
      EntitySpace named = new EntitySpace(space, piece, kind.dimension(mesh.dimension()), entities);
      for (int i = 0; i < entities.length; i++) {
        int cell = marks.get(i).cell();
        for (int place : named.places(i, cell)) {
          take(walk.cells.items()[walk.cells.start()[cell] + place], 1, rule, cell);
        }
      }
    }
  }

  /** Spares most pieces the trial of a small spot. */
  private boolean mayHold(@Nullable Expression condition) {
    return condition == null
        || !Interval.over(
                condition, box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ())
            .isFalse();
  }

  private void take(int first, int count, int rule, int cell) {
    for (int node = first; node < first + count; node++) {
      cells[node] = rules[node] == rule ? Math.min(cell, cells[node]) : cell;
      rules[node] = rule;
      matches[rule]++;
    }
  }

  /** Tests a condition in each cell around a node, since it may use the cells' data. */
  private final class Trial implements PieceSpace.EntityVisitor {
    private final int rule;
    private final Where where;
    private final Points points = new Points(piece, Points.STEADY);

    /** For each run of nodes that waits: its first, their number, and the end of its points. */
    private IntList waiting = new IntList();

    private int cell;

    Trial(int rule, Where where) {
      this.rule = rule;
      this.where = where;
    }

    void run() {
      for (cell = 0; cell < mesh.cellCount(); cell++) {
        space.listCell(cell, this);
        if (points.count() >= BATCH || cell == mesh.cellCount() - 1) {
          decide();
        }
      }
    }

    @Override
    public void visit(int d, int entity, boolean reversed) {
      int n = walk.nodesOn(d, entity);
      if (n == 0) {
        return;
      }
      int first = walk.firstNode(d, entity);
      int[] vertices =
          d == mesh.dimension() ? mesh.cellEntities(0).list(cell) : mesh.entityVertices(d, entity);
      double[] corners = mesh.coordinates(vertices);
      if (d == 1) {
        for (int j = 0; j < n; j++) {
          addBetween(corners, shares[j + 1]);
          await(first + j, 1);
        }
        return;
      }
      for (int at = 0; at < corners.length; at += mesh.dimension()) {
        points.add(cell, corners, at);
      }
      if (d > 1) {
        addBetween(corners, 1.0 / vertices.length);
      }
      await(first, n);
    }

    /**
     * Adds the first corner plus a share of the way to each other, which keeps a common x exact.
     */
    private void addBetween(double[] corners, double share) {
      int dimension = mesh.dimension();
      double[] point = Arrays.copyOf(corners, dimension);
      for (int at = dimension; at < corners.length; at++) {
        point[at % dimension] += share * (corners[at] - corners[at % dimension]);
      }
      points.add(cell, point, 0);
    }

    private void await(int first, int count) {
      waiting.add(first);
      waiting.add(count);
      waiting.add(points.count());
    }

    private void decide() {
      BitSet holds = where.holdsAt(points);
      for (int at = 0, from = 0; at < waiting.size(); from = waiting.get(at + 2), at += 3) {
        if (holds.get(from) && holds.nextClearBit(from) >= waiting.get(at + 2)) {
          take(waiting.get(at), waiting.get(at + 1), rule, points.cell(from));
        }
      }
      points.clear();
      waiting = new IntList();
    }
  }
}
