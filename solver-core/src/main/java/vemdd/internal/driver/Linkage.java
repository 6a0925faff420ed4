package vemdd.internal.driver;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vemdd.internal.linalg.Vectors;
import vemdd.internal.linalg.dense.NullVectors;
import vemdd.internal.vem.form.Motion;

/**
 * The rigid parts of one elastic body, with their supports and the points at which they touch. Each
 * part moves by its own sum of the basis motions. A restraint is a row that such sums must
 * annihilate, and the motions that remain are the null space of the rows' Gram matrix.
 */
final class Linkage {
  /**
   * A lever below 1e-6 of the mesh's size may be the rounding of coordinates, and holds nothing.
   */
  private static final double WEAK = 1e-12;

  /** Parts that hold only one another are examined together, up to so many. */
  private static final int MOST_PARTS = 100;

  /** Rotations that differ by more, in a motion of size 1, open a hinge. */
  private static final double TURN = 1e-5;

  private final List<Motion> basis;
  private final int width;

  /** By part: the Gram matrix of what ties it to the ground. */
  private final double[][][] grounded;

  private final List<Contact> contacts = new ArrayList<>();

  /** Two parts move alike at a vertex. They see it in different places across a periodic seam. */
  @SuppressWarnings("ArrayRecordComponent")
  record Contact(int first, int second, double[] onFirst, double[] onSecond) {
    Contact reversed() {
      return new Contact(second, first, onSecond, onFirst);
    }
  }

  /**
   * The outcome.
   *
   * @param motions each is the weights of the basis for every part in turn
   * @param hinge a contact about which parts can turn against each other
   */
  record Freedom(List<double[]> motions, Optional<Contact> hinge) {}

  Linkage(List<Motion> basis, int parts) {
    this.basis = basis;
    width = basis.size();
    grounded = new double[parts][width][width];
  }

  /** Adds the Gram matrix of a part's supports, row after row. */
  void support(int part, double[] gram) {
    for (int i = 0; i < gram.length; i++) {
      grounded[part][i / width][i % width] += gram[i];
    }
  }

  void touch(Contact contact) {
    if (contact.first == contact.second) {
      restrain(grounded[contact.first], 0, contact.onFirst, 0, contact.onSecond);
    } else {
      contacts.add(contact);
    }
  }

  /** Adds the rows that make two points move alike, or one rest if the second's weights are -1. */
  private void restrain(double[][] gram, int first, double[] x, int second, double[] y) {
    for (int c = 0; c < x.length; c++) {
      double[] row = new double[gram.length];
      for (int m = 0; m < width; m++) {
        row[first + m] += basis.get(m).at(c, x);
        if (second >= 0) {
          row[second + m] -= basis.get(m).at(c, y);
        }
      }
      for (int i = 0; i < row.length; i++) {
        if (row[i] != 0) {
          Vectors.combine(gram[i], row[i], row, gram[i]);
        }
      }
    }
  }

  /** Translations are eliminated first, so that free ones come out pure. */
  private List<double[]> nullSpace(double[][] gram) {
    int dimension = basis.get(0).a().length;
    return NullVectors.of(gram, WEAK, column -> column % width < dimension);
  }

  /** Returns the parts that are held by their supports, and by parts that are held in turn. */
  private boolean[] findHeld() {
    List<List<Contact>> around = new ArrayList<>();
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int part = 0; part < grounded.length; part++) {
      around.add(new ArrayList<>());
      waiting.add(part);
    }
    for (Contact contact : contacts) {
      around.get(contact.first).add(contact);
      around.get(contact.second).add(contact.reversed());
    }
    boolean[] held = new boolean[grounded.length];
    while (!waiting.isEmpty()) {
      int part = waiting.remove();
      if (!held[part] && nullSpace(grounded[part]).isEmpty()) {
        held[part] = true;
        for (Contact contact : around.get(part)) {
          restrain(grounded[contact.second], 0, contact.onSecond, -1, contact.onFirst);
          waiting.add(contact.second);
        }
      }
    }
    return held;
  }

  /** Finds what can move. Call it once. */
  Freedom freedom() {
    boolean[] held = findHeld();
    int[] loose = IntStream.range(0, held.length).filter(part -> !held[part]).toArray();
    if (loose.length > MOST_PARTS) {
      return new Freedom(
          List.of(), contacts.stream().filter(c -> !held[c.first] || !held[c.second]).findFirst());
    }
    double[][] gram = new double[width * loose.length][width * loose.length];
    for (int i = 0; i < gram.length; i++) {
      System.arraycopy(grounded[loose[i / width]][i % width], 0, gram[i], i - i % width, width);
    }
    for (Contact contact : contacts) {
      if (!held[contact.first] && !held[contact.second]) {
        int first = width * Arrays.binarySearch(loose, contact.first);
        int second = width * Arrays.binarySearch(loose, contact.second);
        restrain(gram, first, contact.onFirst, second, contact.onSecond);
      }
    }
    List<double[]> motions = new ArrayList<>();
    for (double[] ofLoose : nullSpace(gram)) {
      double[] weights = new double[width * held.length];
      for (int i = 0; i < loose.length; i++) {
        System.arraycopy(ofLoose, width * i, weights, width * loose[i], width);
      }
      motions.add(weights);
    }
    return new Freedom(
        motions,
        contacts.stream().filter(c -> motions.stream().anyMatch(w -> turns(c, w))).findFirst());
  }

  private boolean turns(Contact contact, double[] weights) {
    return IntStream.range(contact.onFirst.length, width)
        .mapToDouble(m -> weights[width * contact.first + m] - weights[width * contact.second + m])
        .anyMatch(angle -> Math.abs(angle) > TURN);
  }
}
