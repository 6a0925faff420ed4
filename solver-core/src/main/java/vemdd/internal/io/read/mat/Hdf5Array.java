package vemdd.internal.io.read.mat;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import vemdd.InputException;
import vemdd.internal.io.read.scan.NumberType;

/**
 * An array in a MAT-file of version 7.3. A matrix is a dataset with its dimensions reversed, a cell
 * array a dataset of references, and a struct a group. The fields of a struct array are datasets of
 * references that have no class.
 */
final class Hdf5Array implements MatArray {
  private static final String CLASS = "MATLAB_class";

  private final Hdf5File file;
  private final Node node;
  private final String type;
  private int rows;
  private int columns;
  private final List<Node> children = new ArrayList<>();
  private final List<String> spellings = new ArrayList<>();
  private final List<String> fields = new ArrayList<>();
  private boolean structArray;

  /** The addresses of the entries, for each field of a struct array or once for a cell array. */
  private final long[] @Nullable [] references;

  private double @Nullable [] numbers;

  Hdf5Array(Hdf5File file, Node node) {
    this.file = file;
    this.node = node;
    Attribute given = node.getAttribute(CLASS);
    type = given == null ? "" : String.valueOf(given.getData());
    if (node instanceof Dataset dataset && node.getAttribute("MATLAB_empty") == null) {
      takeShape(dataset);
    } else if (node instanceof Group group && isStruct()) {
      takeFields(group);
    }
    references = new long[Math.max(1, children.size())][];
  }

  private void takeShape(Dataset dataset) {
    int[] dimensions = dataset.getDimensions();
    rows = dimensions.length == 0 ? 1 : dimensions[dimensions.length - 1];
    columns = 1;
    for (int i = 0; i < dimensions.length - 1; i++) {
      columns = Math.multiplyExact(columns, dimensions[i]);
    }
    if (Math.min(rows, columns) < 0 || (long) rows * columns > Integer.MAX_VALUE) {
      throw MatArray.damaged(file.name);
    }
  }

  private void takeFields(Group group) {
    for (Node child : group.getChildren().values()) {
      if (!child.isLink()) {
        children.add(child);
        spellings.add(child.getName());
        fields.add(child.getName().toLowerCase(Locale.ROOT));
      }
    }
    if (fields.size() > MOST_FIELDS) {
      throw new InputException(file.name + ": a struct has more than " + MOST_FIELDS + " fields");
    }
    rows = 1;
    columns = 1;
    if (!children.isEmpty()
        && children.get(0) instanceof Dataset first
        && first.getDataType() instanceof Reference
        && first.getAttribute(CLASS) == null) {
      structArray = true;
      takeShape(first);
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return columns;
  }

  @Override
  public boolean isCell() {
    return type.equals("cell");
  }

  @Override
  public boolean isStruct() {
    return type.equals("struct") && node instanceof Group;
  }

  /** A sparse matrix is a group, and a complex one has a compound type. */
  @Override
  public boolean isNumeric() {
    return switch (type) {
      case "double", "single", "logical", "canonical empty" -> isPlain();
      default -> (type.startsWith("int") || type.startsWith("uint")) && isPlain();
    };
  }

  private boolean isPlain() {
    return node instanceof Dataset dataset
        && (dataset.getDataType() instanceof FixedPoint
            || dataset.getDataType() instanceof FloatingPoint);
  }

  @Override
  public double[] numbers() {
    if (!isNumeric()) {
      throw MatArray.notNumeric(file.name);
    }
    if (numbers == null) {
      numbers = size() == 0 ? new double[0] : Hdf5File.guard(file.name, this::decode);
    }
    return numbers.clone();
  }

  private double[] decode() {
    DataType stored = ((Dataset) node).getDataType();
    String kind = stored instanceof FixedPoint whole ? whole.isSigned() ? "INT" : "UINT" : "FLOAT";
    ByteBuffer bytes = bytes(node).order(((OrderedDataType) stored).getByteOrder());
    return NumberType.valueOf(kind + Byte.SIZE * stored.getSize()).doubles(bytes);
  }

  /** Returns the bytes of a dataset that has an entry for each of this array's. */
  private ByteBuffer bytes(Node source) {
    DatasetBase dataset = (DatasetBase) source;
    long length = (long) size() * dataset.getDataType().getSize();
    file.expansion.claim(Math.max(length, (long) Double.BYTES * size()));
    if (dataset.getSizeInBytes() != length) {
      throw MatArray.damaged(file.name);
    }
    return dataset.getDataBuffer().slice(0, (int) length);
  }

  @Override
  public List<String> fields() {
    return fields;
  }

  @Override
  public List<String> spellings() {
    return spellings;
  }

  @Override
  public MatArray cell(int index) {
    return Hdf5File.guard(file.name, () -> new Hdf5Array(file, entry(index)));
  }

  private Node entry(int index) {
    if (isStruct() && !structArray) {
      return children.get(index);
    }
    int field = index % references.length;
    long[] addresses = references[field];
    if (addresses == null) {
      ByteBuffer bytes = bytes(structArray ? children.get(field) : node);
      addresses = new long[size()];
      bytes.order(ByteOrder.LITTLE_ENDIAN).asLongBuffer().get(addresses);
      references[field] = addresses;
    }
    return file.at(addresses[index / references.length]);
  }
}
