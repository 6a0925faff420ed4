package vemdd.internal.mesh;

import java.util.Arrays;
import vemdd.InputException;

/** Takes the unit square or cube to a box with given lengths; without any, it changes nothing. */
@SuppressWarnings("ArrayRecordComponent")
public record Stretch(double... lengths) {
  /** Leaves every mesh as it is. */
  public static final Stretch NONE = new Stretch();

  /** Refuses a length whose powers could leave the range of doubles. */
  public Stretch {
    for (double length : lengths) {
      if (!(length >= 1e-20 && length <= 1e20)) {
        throw new InputException("a length is " + length + "; give one from 1e-20 to 1e20");
      }
    }
  }

  public boolean isEmpty() {
    return lengths.length == 0;
  }

  /** Refuses lengths that do not suit the named mesh. */
  public void requireDimension(String name, int dimension) {
    if (!isEmpty() && lengths.length != dimension) {
      throw new InputException(
          (name + " is a " + dimension + "D mesh; give its size as ")
              + (dimension == 2 ? "LXxLY" : "LXxLYxLZ"));
    }
  }

  /** Returns the images of some points, given by their coordinates in turn. */
  public double[] of(double[] points) {
    if (isEmpty()) {
      return points;
    }
    double[] images = new double[points.length];
    Arrays.setAll(images, i -> points[i] * lengths[i % lengths.length]);
    return images;
  }

  public CellMesh of(CellMesh mesh) {
    return isEmpty() ? mesh : mesh.another(of(mesh.coordinates()), mesh.topology(), mesh.regions());
  }

  /** Returns the volume of the box, or its area. */
  public double measure() {
    return Arrays.stream(lengths).reduce(1, (a, b) -> a * b);
  }
}
