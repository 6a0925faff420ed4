package vemdd.internal.vem.evaluate;

import java.util.ArrayList;
import java.util.List;
import vemdd.internal.parallel.Packet;

/**
 * The cells of one piece around a node that are connected without crossing a named inner facet. Its
 * fluxes are those of the node's basis function, out of these cells.
 */
final class Sector {
  /** Who takes what the fluxes at a node leave over: the first of these that the node has. */
  enum Sink {
    /** Cells in which all is fixed. */
    FIXED_CELLS,
    /** Dirichlet and Robin facets. */
    BOUNDARY,
    /** The named facets, alike on both sides. */
    NAMED_FACETS
  }

  /**
   * A side of a named inner facet.
   *
   * @param facet a number on which both sides agree
   * @param predicted the flux by the gradient of its cell
   */
  record Gate(long facet, int side, double measure, double predicted) {}

  /** What leaves through the gates and the sinks. */
  double outflow;

  /** The weight with which it shares in each {@link Sink}. */
  final double[] claims = new double[Sink.values().length];

  final List<Gate> gates = new ArrayList<>();

  /** The ids of the facets without a name through which it goes on in another piece. */
  final List<Long> openings = new ArrayList<>();

  void write(Packet.Writer out) {
    out.putDouble(outflow).putDoubles(claims);
    out.putLongs(openings.stream().mapToLong(id -> id).toArray()).putInt(gates.size());
    for (Gate gate : gates) {
      out.putLong(gate.facet).putInt(gate.side).putDouble(gate.measure).putDouble(gate.predicted);
    }
  }

  static Sector read(Packet.Reader in) {
    Sector sector = new Sector();
    sector.outflow = in.getDouble();
    System.arraycopy(in.getDoubles(), 0, sector.claims, 0, sector.claims.length);
    for (long id : in.getLongs()) {
      sector.openings.add(id);
    }
    for (int left = in.getInt(); left > 0; left--) {
      sector.gates.add(new Gate(in.getLong(), in.getInt(), in.getDouble(), in.getDouble()));
    }
    return sector;
  }
}
