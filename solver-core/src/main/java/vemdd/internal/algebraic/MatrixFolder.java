package vemdd.internal.algebraic;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import vemdd.InputException;
import vemdd.internal.io.MatrixMarket;
import vemdd.internal.linalg.Triplets;
import vemdd.internal.parallel.Team;

/**
 * Subdomains as Matrix Market files. For i from 0 or 1, Ai.mtx is a matrix, bi.mtx its share of the
 * load, and globali.mtx the global number of each row, from 1.
 */
public final class MatrixFolder {
  private MatrixFolder() {}

  /** One subdomain's files, with numbers from 0. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Contents(int[] globalNumbers, Triplets entries, double[] load) {}

  /** Reads this rank's share of the subdomains. */
  public static List<Contents> read(Path folder, Team team) {
    SortedSet<Integer> numbers = list(folder);
    if (numbers.isEmpty()
        || numbers.first() > 1
        || numbers.last() - numbers.first() >= numbers.size()) {
      throw new InputException(
          folder + " must hold A0.mtx, A1.mtx, ... without gaps, but has the numbers " + numbers);
    }
    int from = (int) ((long) numbers.size() * team.rank() / team.size());
    int to = (int) ((long) numbers.size() * (team.rank() + 1) / team.size());
    return team.map(to - from, i -> read(folder, numbers.first() + from + i));
  }

  private static SortedSet<Integer> list(Path folder) {
    SortedSet<Integer> numbers = new TreeSet<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "A*.mtx")) {
      for (Path file : files) {
        String name = String.valueOf(file.getFileName());
        if (name.matches("A[0-9]{1,9}\\.mtx")) {
          numbers.add(Integer.parseInt(name.substring(1, name.indexOf('.'))));
        }
      }
    } catch (IOException e) {
      throw new InputException("cannot list " + folder + ": it must be a readable folder", e);
    }
    return numbers;
  }

  private static Contents read(Path folder, int number) {
    Path file = folder.resolve("A" + number + ".mtx");
    MatrixMarket matrix = MatrixMarket.read(file);
    int n = matrix.rows();
    if (matrix.columns() != n) {
      throw new InputException(file + " is " + n + " by " + matrix.columns() + ", not square");
    }
    int[] globalNumbers = readNumbers(folder.resolve("global" + number + ".mtx"), n);
    Triplets entries = new Triplets(n, matrix.value().length);
    for (int k = 0; k < matrix.value().length; k++) {
      entries.add(matrix.row()[k], matrix.column()[k], matrix.value()[k]);
      if (matrix.symmetric() && matrix.row()[k] != matrix.column()[k]) {
        entries.add(matrix.column()[k], matrix.row()[k], matrix.value()[k]);
      }
    }
    return new Contents(
        globalNumbers, entries, MatrixMarket.readVector(folder.resolve("b" + number + ".mtx"), n));
  }

  private static int[] readNumbers(Path file, int count) {
    double[] values = MatrixMarket.readVector(file, count);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = (int) values[i] - 1;
      if (values[i] < 1 || values[i] != (int) values[i]) {
        throw new InputException(
            file
                + ": entry "
                + (i + 1)
                + " is "
                + values[i]
                + ", but global numbers are whole and start at 1");
      }
    }
    return numbers;
  }
}
