package vemdd.internal.mesh.distribute;

import vemdd.internal.base.DisjointSets;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Periodicity;
import vemdd.internal.mesh.partition.Rims;

/**
 * The corners of rim sides at each vertex. Every subdomain that holds a shared entity has a rim
 * side around it, so these lists tell a subdomain all about its surroundings. Corners are numbered
 * from 1, rim side by rim side, and each list ascends: by rim side, and so by subdomain. The copies
 * of a vertex have one list.
 */
final class Junctions {
  /** Ends a list. */
  static final int END = 0;

  private final Incidence vertices;
  private final Periodicity periodicity;
  private final int[] first;
  private final int[] next;
  private final int[] rimOf;
  private final int[] body;
  private int bodies;

  Junctions(Rims rims, int vertexCount, int subdomains, Periodicity periodicity) {
    this.periodicity = periodicity;
    vertices = rims.vertices(0, subdomains);
    first = new int[vertexCount];
    next = new int[vertices.items().length + 1];
    rimOf = new int[next.length];
    DisjointSets touching = new DisjointSets(subdomains);
    for (int rim = rims.count() - 1; rim >= 0; rim--) {
      for (int corner = vertices.start()[rim + 1]; corner > vertices.start()[rim]; corner--) {
        rimOf[corner] = rim;
        int list = periodicity.first(vertex(corner));
        next[corner] = first[list];
        first[list] = corner;
      }
    }
    for (int corner = 1; corner < next.length; corner++) {
      if (next[corner] != END) {
        touching.join(rims.group(rimOf[corner]), rims.group(rimOf[next[corner]]));
      }
    }
    body = new int[subdomains];
    for (int subdomain = 0; subdomain < subdomains; subdomain++) {
      int lowest = touching.find(subdomain);
      body[subdomain] = lowest == subdomain ? bodies++ : body[lowest];
    }
  }

  int first(int vertex) {
    return first[periodicity.first(vertex)];
  }

  int vertex(int corner) {
    return vertices.items()[corner - 1];
  }

  int next(int corner) {
    return next[corner];
  }

  int rim(int corner) {
    return rimOf[corner];
  }

  /** Returns the vertex that follows a corner around its side (step 1), or precedes it (-1). */
  int beside(int corner, int step) {
    int from = vertices.start()[rimOf[corner]];
    int size = vertices.size(rimOf[corner]);
    return vertices.items()[from + (corner - 1 - from + step + size) % size];
  }

  int body(int subdomain) {
    return body[subdomain];
  }

  int bodies() {
    return bodies;
  }
}
