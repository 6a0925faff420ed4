package vemdd.internal.dd.topology;

import java.util.Arrays;
import java.util.List;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.NullSpace;
import vemdd.internal.dd.local.ValueRange;
import vemdd.internal.linalg.RowSums;
import vemdd.internal.linalg.sparse.ElementMatrix;
import vemdd.internal.parallel.Sharing;

/**
 * A subdomain as the interface sees it: its Schur complement S_ℓ, and its neighbours. A position is
 * a place among its shared unknowns, and indexes every array here. The fields that a {@link
 * LocalSystem} has too mean the same.
 */
public final class Subdomain {
  public final int number;
  public final int label;
  public final int dimension;
  public final int interior;
  public final Sharing sharing;
  public final List<Link> links;
  public final SchurComplement schur;
  public final RowSums rowSums;
  public final double[] centre;
  public final NullSpace nullSpace;
  public final double contrast;
  public final double[] rho;
  public final ElementMatrix.Stiffness elements;

  /** 1 where a penalty fixes a shared unknown, and else 0. */
  public final double[] penalized;

  /** The stiffness of its softest element, or its whole absorption Σ |s_i| if that is less. */
  public final double softest;

  /** The diagonal of the subdomain's matrix. */
  public final double[] stiffness;

  /** See {@link Stretches}. */
  final int[] stretch;

  public Subdomain(
      int number, LocalSystem system, SchurComplement schur, ElementMatrix.Stiffness elements) {
    this.number = number;
    this.schur = schur;
    rowSums = schur.entries().rowSums();
    centre = system.matrix().centre();
    this.elements = elements;
    label = system.label();
    dimension = system.dimension();
    interior = system.interior();
    sharing = system.sharing();
    links = Link.of(sharing);
    nullSpace = system.nullSpace();
    contrast = system.contrast();
    rho = system.rho();
    penalized = new double[size()];
    for (int p = 0; p < penalized.length; p++) {
      penalized[p] = system.isPenalized(interior + p) ? 1 : 0;
    }
    double absorption = system.matrix().rowSums().magnitude();
    softest = absorption > 0 ? Math.min(absorption, elements.lowest()) : elements.lowest();
    Stretches stretches = new Stretches(system, links);
    stiffness = stretches.stiffness;
    stretch = stretches.labels();
  }

  /** Returns the number of shared unknowns. */
  public int size() {
    return sharing.count();
  }

  /** Tells whether the factor of its dual block is to stand for its {@link SchurComplement}. */
  public boolean isLean() {
    double stiffest = ValueRange.of(stiffness, 0, size()).highest();
    return SchurComplement.isLean(dimension, size(), stiffest / elements.lowest());
  }

  /** Returns the number of subdomains that hold an unknown, this one included. */
  public int holders(int position) {
    return 1 + sharing.start()[position + 1] - sharing.start()[position];
  }

  /** Tells whether this is the lowest-numbered holder of an unknown, which counts it. */
  public boolean owns(int position) {
    return sharing.isOwnedBy(number, position);
  }

  /** Returns the global number of an unknown's node. */
  public long node(int position) {
    return sharing.ids()[position] / nullSpace.components();
  }

  /** Returns the function 1 at the shared unknowns, or zeros if it is not known. */
  public double[] constant() {
    double[] z = new double[size()];
    Arrays.setAll(z, rowSums::constant);
    return z;
  }
}
