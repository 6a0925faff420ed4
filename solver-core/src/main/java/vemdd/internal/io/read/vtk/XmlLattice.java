package vemdd.internal.io.read.vtk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import vemdd.InputException;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.NumberType;
import vemdd.internal.io.read.vtk.XmlTags.Tag;

/** The shape of a piece of an image, a rectilinear grid or a structured grid in an XML file. */
final class XmlLattice {
  static final List<String> TYPES = List.of("ImageData", "RectilinearGrid", "StructuredGrid");

  final Lattice lattice;
  private final Tag piece;

  XmlLattice(Tag piece) {
    this.piece = piece;
    int[] extent =
        Arrays.stream(numbers(piece, "Extent", 6, "")).mapToInt(NumberType::toInt).toArray();
    if (Arrays.stream(extent).anyMatch(index -> index == NumberType.NOT_AN_INT)) {
      throw piece.error("the Extent must be whole numbers");
    }
    lattice = new Lattice(extent, piece.content());
  }

  double[] imagePoints(Tag image) {
    return lattice.imagePoints(
        numbers(image, "Origin", 3, "0 0 0"),
        numbers(image, "Spacing", 3, "1 1 1"),
        numbers(image, "Direction", 9, "1 0 0 0 1 0 0 0 1"));
  }

  double[] rectilinearPoints(List<Tag> coordinates, VtuArrays arrays) {
    if (lattice.pointCount() == 0) {
      return new double[0];
    }
    if (coordinates.size() != 3) {
      throw piece.error("the Piece's Coordinates need three arrays");
    }
    double[][] ticks = new double[3][];
    Arrays.setAll(ticks, axis -> arrays.doubles(coordinates.get(axis), lattice.size(axis)));
    return lattice.rectilinearPoints(ticks);
  }

  private static double[] numbers(Tag tag, String key, int count, String absent) {
    byte[] value = tag.attributes().getOrDefault(key, absent).getBytes(UTF_8);
    Cursor text = new Cursor(key, value, 0, value.length);
    String fault = key + " is " + Cursor.quote(tag.get(key)) + ", not " + count + " numbers";
    double[] numbers;
    try {
      numbers = NumberType.parseDoubles(text, count);
    } catch (InputException e) {
      throw tag.error(fault);
    }
    if (text.hasToken()) {
      throw tag.error(fault);
    }
    return numbers;
  }
}
