package vemdd.internal.driver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import vemdd.InputException;
import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Groups;
import vemdd.internal.check.Wording;
import vemdd.internal.driver.Linkage.Contact;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Piece;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Team;
import vemdd.internal.vem.assemble.PieceProblem;
import vemdd.internal.vem.form.Motion;

/**
 * Finds the motions that each body is free to make. A scalar body has the constant unless something
 * anchors it. An elastic body consists of rigid parts, which are connected through facets and not
 * across a periodic seam; rank 0 examines them as a {@link Linkage}, and refuses a loose hinge.
 */
final class Mobility {
  private final DiscreteProblem problem;
  private final Team team;
  private final Ownership ownership;
  private final int dimension;
  private final Box box;
  private final List<Motion> basis;

  /** A subdomain's copy of a shared vertex. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Corner(int subdomain, double[] point) {}

  private Mobility(DiscreteProblem problem) {
    this.problem = problem;
    team = problem.team;
    ownership = problem.ownership();
    dimension = problem.decomposition.totals().dimension();
    box = problem.decomposition.totals().bounds();
    basis = Motion.basis(problem.discretization.form(), dimension, box);
  }

  /** Collective: returns each local piece's share of its body's motions, in one order. */
  static List<List<Motion>> of(DiscreteProblem problem) {
    Mobility mobility = new Mobility(problem);
    return problem.discretization.model().isElastic() ? mobility.ofSolids() : mobility.ofScalars();
  }

  private List<List<Motion>> ofScalars() {
    double[] here = new double[problem.decomposition.totals().bodies()];
    for (int local = 0; local < ownership.localCount(); local++) {
      here[problem.body(local)] += problem.isAnchored(local) ? 1 : 0;
    }
    double[] anchored = team.max(here);
    return IntStream.range(0, ownership.localCount())
        .mapToObj(local -> anchored[problem.body(local)] > 0 ? List.<Motion>of() : basis)
        .toList();
  }

  private List<List<Motion>> ofSolids() {
    List<Packet.Reader> facets = gather(this::facetNeighbours);
    Packet.Reader joined = new Packet.Reader(team.broadcast(() -> join(facets)));
    int[] part = joined.getInts();
    int[] welded = joined.getInts();
    int[] onSeam = joined.getInts();
    List<Packet.Reader> surveys = gather(local -> survey(local, part, onSeam));
    Packet.Reader in = new Packet.Reader(team.broadcast(() -> examine(surveys, part, welded)));
    List<List<Motion>> ofPart = new ArrayList<>();
    while (in.hasMore()) {
      double[] weights = in.getDoubles();
      ofPart.add(
          IntStream.range(0, weights.length / basis.size())
              .mapToObj(k -> Motion.sum(basis, weights, k * basis.size()))
              .toList());
    }
    return IntStream.range(0, ownership.localCount())
        .mapToObj(local -> ofPart.get(part[ownership.subdomain(local)]))
        .toList();
  }

  /** Collective: returns every subdomain's message on rank 0. */
  private List<Packet.Reader> gather(IntFunction<Packet.Writer> ofLocal) {
    Packet.Writer out = new Packet.Writer();
    team.map(ownership.localCount(), ofLocal).forEach(one -> out.putBytes(one.toBytes()));
    List<Packet.Reader> ranks =
        team.gather(out.toBytes()).stream().map(Packet.Reader::new).toList();
    return IntStream.range(0, team.isRoot() ? ownership.count() : 0)
        .mapToObj(s -> new Packet.Reader(ranks.get(ownership.rankOf(s)).getBytes()))
        .toList();
  }

  private static boolean isCopy(Piece piece, int vertex) {
    return piece.joinedVertex(vertex) != piece.globalVertex(vertex);
  }

  /**
   * Lists the neighbours across facets, those across a seam, and whether it has periodic copies.
   */
  private Packet.Writer facetNeighbours(int local) {
    Piece piece = problem.piece(local).piece;
    Piece.Shared facets = piece.shared(dimension - 1);
    IntStream seam =
        IntStream.range(0, facets.count())
            .filter(
                f ->
                    Arrays.stream(piece.mesh().entityVertices(dimension - 1, facets.entities()[f]))
                        .allMatch(vertex -> isCopy(piece, vertex)))
            .flatMap(f -> Arrays.stream(facets.others().list(f)));
    return new Packet.Writer()
        .putInts(Arrays.stream(facets.others().items()).distinct().toArray())
        .putInts(seam.distinct().toArray())
        .putInt(Arrays.stream(piece.shared(0).entities()).anyMatch(v -> isCopy(piece, v)) ? 1 : 0);
  }

  /** Labels the subdomains by rigid part, by facet-connected set, and by having copies. */
  private byte[] join(List<Packet.Reader> messages) {
    int count = messages.size();
    int[][] neighbours = new int[count][];
    Set<List<Integer>> acrossSeam = new HashSet<>();
    int[] onSeam = new int[count];
    for (int s = 0; s < count; s++) {
      neighbours[s] = messages.get(s).getInts();
      for (int other : messages.get(s).getInts()) {
        acrossSeam.addAll(List.of(List.of(s, other), List.of(other, s)));
      }
      onSeam[s] = messages.get(s).getInt();
    }
    DisjointSets parts = new DisjointSets(count);
    DisjointSets welded = new DisjointSets(count);
    for (int s = 0; s < count; s++) {
      for (int other : neighbours[s]) {
        welded.join(s, other);
        parts.join(s, acrossSeam.contains(List.of(s, other)) ? s : other);
      }
    }
    int[] part = Groups.labels(parts.members(), count);
    return new Packet.Writer().putInts(part).putInts(welded.labels()).putInts(onSeam).toBytes();
  }

  /**
   * Lists a piece's body, the Gram matrix of its supports, and its vertices that may be contacts.
   */
  private Packet.Writer survey(int local, int[] part, int[] onSeam) {
    PieceProblem own = problem.piece(local);
    Piece piece = own.piece;
    int width = basis.size();
    double[] gram = new double[width * width];
    if (own.numbering.free < own.numbering.size) {
      double[][] motions = own.interpolate(basis);
      for (int i = own.numbering.free; i < own.numbering.size; i++) {
        for (int at = 0; at < gram.length; at++) {
          gram[at] += motions[at / width][i] * motions[at % width][i];
        }
      }
    }
    Packet.Writer out = new Packet.Writer().putInt(piece.body()).putDoubles(gram);
    Piece.Shared vertices = piece.shared(0);
    int s = piece.number();
    for (int v = 0; v < vertices.count(); v++) {
      if (Arrays.stream(vertices.others().list(v))
          .anyMatch(other -> part[other] != part[s] || onSeam[other] + onSeam[s] > 0)) {
        out.putLong(vertices.ids()[v]);
        out.putDoubles(piece.mesh().coordinates(new int[] {vertices.entities()[v]}));
      }
    }
    return out;
  }

  /** Returns, for each part, the weights of the basis in each of its body's motions in turn. */
  private byte[] examine(List<Packet.Reader> surveys, int[] part, int[] welded) {
    int[] bodyOf = new int[Arrays.stream(part).max().orElse(-1) + 1];
    for (int s = 0; s < part.length; s++) {
      bodyOf[part[s]] = surveys.get(s).getInt();
    }
    List<int[]> bodies = Groups.members(bodyOf, problem.decomposition.totals().bodies());
    List<Linkage> linkages = bodies.stream().map(all -> new Linkage(basis, all.length)).toList();
    int[] place = new int[part.length];
    Arrays.setAll(place, s -> Arrays.binarySearch(bodies.get(bodyOf[part[s]]), part[s]));
    Map<Long, List<Corner>> corners = new TreeMap<>();
    for (int s = 0; s < part.length; s++) {
      Packet.Reader in = surveys.get(s);
      linkages.get(bodyOf[part[s]]).support(place[s], in.getDoubles());
      while (in.hasMore()) {
        corners
            .computeIfAbsent(in.getLong(), id -> new ArrayList<>())
            .add(new Corner(s, in.getDoubles()));
      }
    }
    List<double[]> hinges = new ArrayList<>();
    for (List<Corner> copies : corners.values()) {
      Linkage linkage = linkages.get(bodyOf[part[copies.get(0).subdomain]]);
      for (int i = 0; i < copies.size(); i++) {
        Corner a = copies.get(i);
        for (Corner b : copies.subList(0, i)) {
          linkage.touch(new Contact(place[a.subdomain], place[b.subdomain], a.point, b.point));
          if (welded[a.subdomain] != welded[b.subdomain]) {
            hinges.add(a.point);
          }
        }
      }
    }
    double[][] weights = new double[bodyOf.length][];
    for (int body = 0; body < bodies.size(); body++) {
      spread(freeMotions(linkages.get(body)), bodies.get(body), weights);
    }
    if (!hinges.isEmpty()) {
      team.warn(
          hingeAt(hinges.get(0))
              + "; the supports hold it, but the stress there is infinite. If the cells are meant"
              + " to be one solid, let them share a facet");
    }
    Packet.Writer out = new Packet.Writer();
    Arrays.stream(weights).forEach(out::putDoubles);
    return out.toBytes();
  }

  private List<double[]> freeMotions(Linkage linkage) {
    Linkage.Freedom freedom = linkage.freedom();
    if (freedom.hinge().isPresent()) {
      throw new InputException(
          hingeAt(freedom.hinge().get().onFirst())
              + ", and no support is found to keep them from turning about it; join them by a"
              + " facet, or support each side");
    }
    return freedom.motions();
  }

  private String hingeAt(double[] point) {
    return "cells that are joined only at a point"
        + (dimension == 3 ? " or along an edge" : "")
        + " form a hinge at "
        + Wording.point(point, box);
  }

  /** Sorts a body's motions by part. */
  private void spread(List<double[]> motions, int[] parts, double[][] ofPart) {
    int width = basis.size();
    for (int i = 0; i < parts.length; i++) {
      ofPart[parts[i]] = new double[width * motions.size()];
      for (int k = 0; k < motions.size(); k++) {
        System.arraycopy(motions.get(k), width * i, ofPart[parts[i]], width * k, width);
      }
    }
  }
}
