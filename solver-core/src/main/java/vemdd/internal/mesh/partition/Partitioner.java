package vemdd.internal.mesh.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import vemdd.internal.base.Groups;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.parallel.Team;

/**
 * Divides any mesh into balanced, compact parts that are connected wherever the mesh is. {@link
 * Bisection} makes straight cuts. Where they sever a part, as beside a hole, it keeps its largest
 * fragment, and each other fragment joins the neighbour with which it shares most facets. {@link
 * Balancer} then restores the sizes. The result does not depend on the threads.
 */
public final class Partitioner {

  /**
   * The nodal unknowns of a 2D subdomain that {@link #automaticCount} aims for. Larger subdomains
   * cost more to factor per unknown, and smaller ones enlarge the interface and the coarse problem.
   */
  private static final int NODES_PER_SUBDOMAIN = 2500;

  /**
   * In 3D a subdomain has this many times the cube root of all nodal unknowns N. With n in each,
   * the subdomains cost about N n, and the coarse problem (N / n)², so the best n grows as that
   * root.
   */
  private static final double NODES_PER_ROOT = 8;

  /** The same for the blocks of a lattice, which have fewer primal unknowns each. */
  private static final double BLOCK_NODES_PER_ROOT = 4;

  /** Below this, most of a 3D subdomain is interface. */
  private static final int FEWEST_SOLID_NODES = 300;

  private Partitioner() {}

  /** Divides the mesh into parts of the size that solves fastest at an order. */
  public static Partition automatic(CellMesh mesh, int order, Team team) {
    return automatic(mesh, order, 0, team);
  }

  /** The same for a mesh whose parts will be split some more times. */
  public static Partition automatic(CellMesh mesh, int order, int splits, Team team) {
    return LatticeBlocks.of(mesh, count(mesh, order, splits, BLOCK_NODES_PER_ROOT))
        .map(blocks -> GivenPartition.of(mesh, blocks, order, team))
        .orElseGet(() -> partition(mesh, automaticCount(mesh, order, splits), team));
  }

  /** Returns the number of bisected parts that solves fastest at an order. */
  static int automaticCount(CellMesh mesh, int order) {
    return automaticCount(mesh, order, 0);
  }

  /** The same after some more splits, but no more than the mesh has cells. */
  public static int automaticCount(CellMesh mesh, int order, int splits) {
    return count(mesh, order, splits, NODES_PER_ROOT);
  }

  private static int count(CellMesh mesh, int order, int splits, double nodesPerRoot) {
    // An entity of dimension d has binomial(k - 2 + d, d) unknowns, and most facets have two sides.
    double nodes = mesh.vertexCount();
    double each = 1;
    for (int d = 1; d < mesh.dimension(); d++) {
      each = each * (order - 2 + d) / d;
      nodes += each * (d == mesh.dimension() - 1 ? mesh.sideCount() / 2.0 : mesh.entityRange(d));
    }
    nodes = Math.scalb(nodes, mesh.dimension() * splits);
    double aim =
        mesh.dimension() == 2
            ? NODES_PER_SUBDOMAIN
            : Math.max(FEWEST_SOLID_NODES, nodesPerRoot * StrictMath.cbrt(nodes));
    return (int) Math.max(1, Math.min(mesh.cellCount(), Math.round(nodes / aim)));
  }

  /** Divides the mesh into the number of parts wanted, or into single cells if it has fewer. */
  public static Partition partition(CellMesh mesh, int wanted, Team team) {
    int parts = Math.min(wanted, mesh.cellCount());
    if (parts < wanted) {
      team.warn(
          "using " + parts + " subdomains instead of " + wanted + ": the mesh has no more cells");
    }
    Incidence neighbours = mesh.neighbours(team);
    int[] partOf = Bisection.split(mesh, parts, team);
    List<int[]> cut = Groups.members(partOf, parts);
    Rims rims = new Rims(mesh, partOf, parts, team);
    List<List<int[]>> fragments =
        team.map(
            parts,
            part ->
                mesh.provesConnected(rims.vertices(part, part + 1))
                    ? List.of(cut.get(part))
                    : new CellGraph(neighbours, cut.get(part)).components());
    Partition severed = Partition.of(fragments);
    if (severed.subdomains().size() == parts) {
      return severed;
    }
    Patches patches = new Patches(neighbours, severed.subdomains());
    boolean[] settled = new boolean[patches.count()];
    for (int part = 0, first = 0; part < parts; first += fragments.get(part++).size()) {
      settled[first + Groups.largest(fragments.get(part))] = true;
    }
    absorbStrays(patches, settled);
    Balancer.balance(patches, (double) mesh.cellCount() / parts);
    List<List<int[]>> subdomains = team.map(parts, part -> new ArrayList<>());
    for (int patch = 0; patch < patches.count(); patch++) {
      if (patches.size(patch) > 0) {
        subdomains.get(severed.partOfSubdomain()[patch]).add(patches.cells(patch));
      }
    }
    return Partition.of(subdomains);
  }

  /** Merges each fragment that is not settled into one that is, outwards from the settled ones. */
  private static void absorbStrays(Patches patches, boolean[] settled) {
    Queue<Integer> queue = new ArrayDeque<>();
    IntStream.range(0, settled.length).filter(patch -> !settled[patch]).forEach(queue::add);
    drain(queue, patches, settled);
    for (int patch = 0; patch < settled.length; patch++) {
      if (!settled[patch] && patches.size(patch) > 0) {
        // No part has its largest fragment in this body, so the body stays a subdomain of its own.
        settled[patch] = true;
        queue.addAll(patches.contacts(patch).keySet());
        drain(queue, patches, settled);
      }
    }
  }

  private static void drain(Queue<Integer> queue, Patches patches, boolean[] settled) {
    while (!queue.isEmpty()) {
      int stray = queue.remove();
      if (settled[stray] || patches.size(stray) == 0) {
        continue;
      }
      Map<Integer, Integer> contacts = patches.contacts(stray);
      int host = -1;
      int most = 0;
      for (Map.Entry<Integer, Integer> contact : contacts.entrySet()) {
        if (settled[contact.getKey()] && contact.getValue() > most) {
          host = contact.getKey();
          most = contact.getValue();
        }
      }
      if (host >= 0) {
        patches.move(stray, new int[0], host);
        queue.addAll(contacts.keySet());
      }
    }
  }
}
