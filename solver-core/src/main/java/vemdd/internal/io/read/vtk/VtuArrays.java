package vemdd.internal.io.read.vtk;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.Expansion;
import vemdd.internal.io.read.scan.NumberType;
import vemdd.internal.io.read.vtk.XmlTags.Tag;
import vemdd.internal.parallel.Team;

/**
 * Decodes the DataArrays of a VTK XML file: text, base64 or raw, inline or appended, plain or in
 * blocks of zlib, LZ4 or LZMA. The caller knows how many values an array must have, and no more are
 * ever unpacked.
 */
final class VtuArrays {
  private final Tag file;
  private final @Nullable Tag appended;
  private final Expansion expansion;
  private final Team team;
  private final ByteOrder order;
  private final NumberType headerType;

  private interface Bytes {
    ByteBuffer take(long count, ByteOrder order);
  }

  VtuArrays(Tag file, @Nullable Tag appended, Team team) {
    this.file = file;
    this.appended = appended;
    this.team = team;
    expansion = new Expansion(file.content());
    order =
        file.get("byte_order").equals("BigEndian") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    headerType = file.get("header_type").endsWith("64") ? NumberType.UINT64 : NumberType.UINT32;
  }

  static NumberType type(Tag array) {
    try {
      return NumberType.valueOf(array.get("type").toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw array.error("unknown data type " + Cursor.quote(array.get("type")));
    }
  }

  /** Returns coordinates, which text must give as finite numbers. */
  double[] doubles(Tag array, long count) {
    return doubles(array, count, NumberType::parseDoubles);
  }

  /** Returns data, which may hold NaN. */
  double[] reals(Tag array, long count) {
    return doubles(array, count, NumberType::parseReals);
  }

  private double[] doubles(Tag array, long count, BiFunction<Cursor, Integer, double[]> parser) {
    expansion.claim(Double.BYTES * count);
    if (!isText(array)) {
      return type(array).doubles(binary(array, count));
    }
    Cursor text = text(array);
    return complete(parser.apply(text, text.checkCount(count, "values", 2)), text);
  }

  int[] ints(Tag array, long count) {
    expansion.claim(Math.max(Integer.BYTES, type(array).bytes) * count);
    if (!isText(array)) {
      return type(array).ints(binary(array, count));
    }
    Cursor text = text(array);
    return complete(type(array).parseInts(text, text.checkCount(count, "values", 2)), text);
  }

  private static <T> T complete(T values, Cursor text) {
    if (text.hasToken()) {
      throw text.error("the array has more values than the counts of its Piece allow");
    }
    return values;
  }

  private static boolean isText(Tag array) {
    return !array.get("format").equalsIgnoreCase("binary")
        && !array.get("format").equalsIgnoreCase("appended");
  }

  /** Returns the content up to the next tag, after the InformationKeys that may come first. */
  private static Cursor text(Tag array) {
    Cursor text = array.content().copy();
    while (text.hasToken() && (text.startsWith("<InformationKey") || text.startsWith("<!--"))) {
      text.skipPast(text.startsWith("<!--") ? "-->" : "</InformationKey>");
    }
    int from = text.position();
    return text.slice(from, text.skipPast("<") ? text.position() - 1 : text.position());
  }

  private ByteBuffer binary(Tag array, long count) {
    long size = count * type(array).bytes;
    if (size == 0) {
      return ByteBuffer.allocate(0);
    }
    Bytes source = source(array);
    String compressor = file.get("compressor");
    if (compressor.isEmpty()) {
      requireSize(array, header(source, 1)[0], size);
      return source.take(size, order);
    }
    return unpack(array, source, (int) size, codec(compressor));
  }

  private BiConsumer<ByteBuffer, ByteBuffer> codec(String compressor) {
    return switch (compressor) {
      case "vtkZLibDataCompressor" -> (packed, target) -> expansion.inflate(packed, target, true);
      case "vtkLZ4DataCompressor" -> expansion::unpackLz4;
      case "vtkLZMADataCompressor" -> expansion::unpackXz;
      default ->
          throw file.error(Cursor.quote(compressor) + " is not read; save with zlib, LZ4 or LZMA");
    };
  }

  private Bytes source(Tag array) {
    if (array.get("format").equalsIgnoreCase("binary")) {
      return new Base64Input(text(array))::take;
    }
    if (appended == null) {
      throw array.error("the array is appended, but the file has no AppendedData");
    }
    Cursor data = appended.content().copy();
    data.skipPast("_");
    data.skip(array.count("offset", 0));
    return appended.get("encoding").equals("raw") ? data::take : new Base64Input(data)::take;
  }

  private int[] header(Bytes source, int count) {
    return headerType.ints(source.take((long) count * headerType.bytes, order));
  }

  /**
   * The header gives the number of blocks, their size, the last one's size, and the packed sizes.
   */
  private ByteBuffer unpack(
      Tag array, Bytes source, int size, BiConsumer<ByteBuffer, ByteBuffer> codec) {
    int[] head = header(source, 3);
    int blocks = head[0];
    int blockSize = head[1];
    int last = head[2] == 0 ? blockSize : head[2];
    boolean sane = blocks > 0 && last > 0 && (blocks == 1 || blockSize >= last);
    requireSize(array, sane ? (blocks - 1L) * blockSize + last : -1, size);
    int[] packedSizes = header(source, blocks);
    long[] start = new long[blocks + 1];
    for (int b = 0; b < blocks; b++) {
      start[b + 1] = start[b] + Integer.toUnsignedLong(packedSizes[b]);
    }
    ByteBuffer packed = source.take(start[blocks], order);
    byte[] bytes = new byte[size];
    team.forEach(
        blocks,
        b ->
            codec.accept(
                packed.slice((int) start[b], packedSizes[b]),
                ByteBuffer.wrap(bytes, b * blockSize, b == blocks - 1 ? last : blockSize)));
    return ByteBuffer.wrap(bytes).order(order);
  }

  private static void requireSize(Tag array, long declared, long needed) {
    if (declared != needed) {
      throw array.error(
          "the array "
              + Cursor.quote(array.get("Name"))
              + " needs "
              + needed
              + " bytes but its header promises "
              + (declared < 0 ? "an impossible number" : declared)
              + "; the file is damaged, or its header_type or byte_order is wrong");
    }
  }
}
