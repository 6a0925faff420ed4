package vemdd.internal.vem.assemble;

import java.util.Arrays;
import java.util.List;
import vemdd.internal.linalg.PreciseVector;
import vemdd.internal.linalg.sparse.ElementMatrix;

/**
 * The nodes of a piece whose unknowns are the components along a turned {@link NodeFrame}, so that
 * an oblique support fixes one of them. With the frames' directions as the rows of Q, the solver
 * sees Q A Qᵀ, Q b and Q u. Forms, loads and results have components along the axes.
 */
public final class Frames {
  private final int components;

  /** The unknowns of each frame in turn. */
  private final int[] unknowns;

  private final List<double[][]> directions;

  /** For each unknown, the number of its frame, or -1; empty if there are no frames. */
  private final int[] frameOf;

  Frames(Numbering numbering, List<double[][]> directions) {
    this.directions = directions;
    components = numbering.components;
    unknowns = numbering.ofFrames;
    frameOf = new int[directions.isEmpty() ? 0 : numbering.size];
    Arrays.fill(frameOf, -1);
    for (int i = 0; i < unknowns.length; i++) {
      frameOf[unknowns[i]] = i / components;
    }
  }

  /** Returns the unit vector of an unknown that is component c of its node. Nobody changes it. */
  public double[] direction(int unknown, int c) {
    return isTurned(unknown) ? directions.get(frameOf[unknown])[c] : NodeFrame.axis(components, c);
  }

  /** Overwrites v with Q v, and returns it. */
  public double[] toFrames(double[] v) {
    return turnAll(v, false);
  }

  /** Returns Qᵀ u, which is u itself if there are no frames. */
  public PreciseVector toAxes(PreciseVector u) {
    if (directions.isEmpty()) {
      return u;
    }
    double[] low = u.low().length == 0 ? u.low() : turnAll(u.low().clone(), true);
    return new PreciseVector(turnAll(u.high().clone(), true), low);
  }

  /** Overwrites A, whose elements list their unknowns node by node, with Q A Qᵀ. */
  void turn(ElementMatrix matrix) {
    int[] offsets = directions.isEmpty() ? new int[1] : matrix.valueStart();
    for (int e = 0; e + 1 < offsets.length; e++) {
      int[] own = Arrays.copyOfRange(matrix.unknowns(), matrix.start()[e], matrix.start()[e + 1]);
      if (Arrays.stream(own).anyMatch(this::isTurned)) {
        turnElement(own, matrix.values(), offsets[e]);
      }
    }
  }

  boolean isTurned(int unknown) {
    return frameOf.length > 0 && frameOf[unknown] >= 0;
  }

  private void turnElement(int[] own, double[] packed, int from) {
    int n = own.length;
    double[] full = new double[n * n];
    for (int j = 0, at = from; j < n; j++) {
      for (int i = j; i < n; i++, at++) {
        full[n * i + j] = packed[at];
        full[n * j + i] = packed[at];
      }
    }
    int[] inRow = new int[components];
    int[] inColumn = new int[components];
    for (int first = 0; first < n; first += components) {
      if (isTurned(own[first])) {
        double[][] frame = directions.get(frameOf[own[first]]);
        for (int i = 0; i < n; i++) {
          for (int c = 0; c < components; c++) {
            inRow[c] = n * i + first + c;
          }
          turnNode(frame, false, full, inRow, 0);
        }
        for (int j = 0; j < n; j++) {
          for (int c = 0; c < components; c++) {
            inColumn[c] = n * (first + c) + j;
          }
          turnNode(frame, false, full, inColumn, 0);
        }
      }
    }
    for (int j = 0, at = from; j < n; j++) {
      for (int i = j; i < n; i++) {
        packed[at++] = full[n * i + j];
      }
    }
  }

  private double[] turnAll(double[] v, boolean back) {
    for (int f = 0; f < directions.size(); f++) {
      turnNode(directions.get(f), back, v, unknowns, components * f);
    }
    return v;
  }

  /** Multiplies the entries of v whose places begin at {@code from} by Q, or back by Qᵀ. */
  private void turnNode(double[][] frame, boolean back, double[] v, int[] places, int from) {
    double[] turned = new double[components];
    for (int c = 0; c < components; c++) {
      for (int d = 0; d < components; d++) {
        turned[c] += (back ? frame[d][c] : frame[c][d]) * v[places[from + d]];
      }
    }
    for (int c = 0; c < components; c++) {
      v[places[from + c]] = turned[c];
    }
  }
}
