package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/**
 * Two tetrahedra on either side of the unit triangle, as the files of each format. The first file
 * of each is the one to name. Where a format has regions, they are the lower cell and one face.
 */
final class SolidSamples {
  private static final double[] XYZ = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, -1};
  private static final int[][] FACES = {
    {0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}, {1, 0, 4}, {2, 1, 4}, {0, 2, 4}
  };
  private static final String NODES = "1 0 0 0/2 1 0 0/3 0 1 0/4 0 0 1/5 0 0 -1/";

  private SolidSamples() {}

  /** Returns each text format as one file, by name. */
  static Map<String, byte[]> texts() {
    return packed(
        "foam slab regn regnMarked tetgen fvca6 tess tess2 tess2Old polydim polydim2 ovm");
  }

  static Map<String, byte[]> binaries() {
    return packed("foam32 foam64 foamgz mvem pt");
  }

  private static Map<String, byte[]> packed(String formats) {
    Map<String, byte[]> packed = new LinkedHashMap<>();
    for (String format : formats.split(" ", -1)) {
      Map<String, byte[]> files = of(format);
      String first = files.keySet().iterator().next();
      packed.put(format + "-" + first, files.size() == 1 ? files.get(first) : Bundle.of(files));
    }
    return packed;
  }

  static Map<String, byte[]> of(String format) {
    return switch (format) {
      case "foam" -> foam();
      case "foam32" -> binaryFoam(ByteOrder.LITTLE_ENDIAN, 4);
      case "foam64" -> binaryFoam(ByteOrder.BIG_ENDIAN, 8);
      case "foamgz" -> zipped(foam());
      case "slab" -> slab();
      case "regn" ->
          files(
              "a.ele",
              "# cells/2 0/1 4/1 3 1 3 2/2 3 1 2 4/3 3 2 3 4/4 3 3 1 4/"
                  + "2 4/1 3 1 3 2/2 3 2 1 5/3 3 3 2 5/4 3 1 3 5/",
              "a.node",
              "5 3 0 0/" + NODES);
      case "regnMarked" ->
          files(
              "a.ele",
              "2 1/1 4 0/1 3 1 3 2 2 3 1 2 4 3 3 2 3 4 4 3 3 1 4/"
                  + "2 4 7/1 3 1 3 2 2 3 2 1 5 3 3 3 2 5 4 3 1 3 5/",
              "a.node",
              "5 3 0 0/" + NODES);
      case "hardcore" ->
          changed(changed(of("fvca6"), "faces 2", "faces 5"), "Nombre de faces", "Nomber of edges");
      case "tess2Old" -> changed(of("tess2"), "1 2 1 2\ny0\n1 1", "1 y0\n1 1\n1 2");
      case "tetgen" ->
          files(
              "a.node", "5 3 0 0/" + NODES,
              "a.ele", "2 4 1/1 1 2 3 4 1/2 1 3 2 5 7/# end/",
              "a.face", "2 1/1 2 3 4 5 1 -1/2 1 2 3 0 1 2/");
      case "fvca6" ->
          files(
              "a.msh",
              "Titre/Version/1/Nombre de sommets/5/Nombre de volumes/2/Nombre de faces/7/"
                  + "Sommets 5/0 0 0/1 0 0/0 1 0/0 0 1/0 0 -1/Volumes->faces 2/4 1 2 3 4/4 1 5 6 7/"
                  + "Volumes->sommets 2/4 1 2 3 4/4 1 2 3 5/Faces->Sommets/7/"
                  + faces("3 %2$d %3$d %4$d/", 1)
                  + "Material number 2/1 1/2 7/");
      case "tess" ->
          files(
              "a.tess",
              "***tess/**format/3.4/**general/3 standard/**cell/2/*id/1 7/*crysym/cubic/"
                  + ("**vertex/5/" + NODES.replace("/", " 0/") + "**face/7/")
                  + faces("%d 3 %d %d %d/0/0 0 0 1/0 0 0 0 0/", 1)
                  + "**polyhedron/2/1 4 1 2 3 4/2 4 -1 5 6 7/**domain/*general/poly/"
                  + "*face/1/1 3 1 2 3/3 1 2 3/plane/4 1 1 1 1/f1/1 3/***end/");
      case "tess2" ->
          files(
              "a.tess",
              "***tess/**format/3.4/**general/2 standard/**cell/1/**vertex/3/1 0 0 0 0/2 1 0 0 0/"
                  + "3 0 1 0 0/**edge/3/1 1 2 0/2 2 3 0/3 3 1 0/**face/1/1 3 1 2 3/3 1 2 3/0 0 0 1/"
                  + "0 0 0 0 0/**domain/*edge/1/1 2 1 2/y0/1 1/***end/");
      case "polydim", "polydim2" -> polyDim(format.equals("polydim"));
      case "ovm" ->
          files(
              "a.ovm",
              "OVM ASCII/Vertices/5/0 0 0/1 0 0/0 1 0/0 0 1/0 0 -1/"
                  + "Edges/9/0 1/1 2/2 0/0 3/1 3/2 3/0 4/1 4/2 4/Faces/7/3 0 2 4/3 0 8 7/3 2 10 9/"
                  + "3 4 6 11/3 0 14 13/3 2 16 15/3 4 12 17/Polyhedra/2/4 1 2 4 6/4 0 9 11 13/"
                  + "MProp string \"title\"/3:two/CProp int \"material\"/1/7/"
                  + "FProp int \"side\"/0/0/5/0/0/0/0/");
      default -> Map.of("a.mat", mat(format.equals("mvem")));
    };
  }

  private static Map<String, byte[]> changed(Map<String, byte[]> files, String from, String to) {
    files.replaceAll((name, body) -> bytes(new String(body, ISO_8859_1).replace(from, to)));
    return files;
  }

  /** Returns files from names and texts, in which a slash ends a line. */
  private static Map<String, byte[]> files(String... namesAndTexts) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      files.put(namesAndTexts[i], bytes(namesAndTexts[i + 1].replace('/', '\n')));
    }
    return files;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** Formats the number and the three vertices of each face. */
  private static String faces(String row, int first) {
    StringBuilder rows = new StringBuilder();
    for (int f = 0; f < FACES.length; f++) {
      int[] v = FACES[f];
      rows.append(row.formatted(f + first, v[0] + first, v[1] + first, v[2] + first));
    }
    return rows.toString();
  }

  private static Map<String, byte[]> foam() {
    Map<String, byte[]> files =
        files(
            "points", "5/(/(0 0 0)/(1 0 0)/(0 1 0)/(0 0 1)/(0 0 -1)/)/",
            "faces", "7(" + faces("3(%2$d %3$d %4$d)/", 0) + ")",
            "owner", "(0 0 0 0 1 1 1)",
            "neighbour", "1{1}",
            "boundary", "1(lid{type wall; inGroups 1(wall); a{b c;} nFaces 1; startFace 2;})",
            "cellZones", "1(rock{type cellZone; cellLabels List<label> 1(1);})");
    byte[] header = bytes("/* ( */ FoamFile{format ascii; note \"a;}\";} // )\n");
    files.replaceAll((name, body) -> BinarySamples.concat(header, body));
    return files;
  }

  private static Map<String, byte[]> binaryFoam(ByteOrder order, int size) {
    String arch = (order.equals(ByteOrder.BIG_ENDIAN) ? "MSB" : "LSB") + ";label=" + 8 * size;
    String header = "FoamFile{format binary; class faceCompactList; arch \"" + arch + "\";}\n";
    ByteBuffer points = ByteBuffer.allocate(8 * XYZ.length).order(order);
    points.asDoubleBuffer().put(XYZ);
    int[] corners = Arrays.stream(FACES).flatMapToInt(Arrays::stream).toArray();
    Map<String, byte[]> files = foam();
    files.put("points", bytes(header + "5(" + new String(points.array(), ISO_8859_1) + ")"));
    String starts = labels(order, size, 0, 3, 6, 9, 12, 15, 18, 21);
    files.put("faces", bytes(header + starts + labels(order, size, corners)));
    files.put("owner", bytes(header + labels(order, size, 0, 0, 0, 0, 1, 1, 1)));
    files.put("neighbour", bytes(header + labels(order, size, 1)));
    String zone = "rock{cellLabels List<label> " + labels(order, size, 1) + ";}";
    files.put("cellZones", bytes(header + "2(none{cellLabels List<label> 0;}" + zone + ")"));
    return files;
  }

  private static String labels(ByteOrder order, int size, int... values) {
    ByteBuffer data = ByteBuffer.allocate(size * values.length).order(order);
    for (int value : values) {
      if (size == 4) {
        data.putInt(value);
      } else {
        data.putLong(value);
      }
    }
    return values.length + "\n(" + new String(data.array(), ISO_8859_1) + ")\n";
  }

  private static Map<String, byte[]> zipped(Map<String, byte[]> plain) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    plain.forEach(
        (name, content) -> {
          ByteArrayOutputStream packed = new ByteArrayOutputStream();
          try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(content);
          } catch (IOException e) {
            throw new AssertionError(e);
          }
          files.put(name + ".gz", packed.toByteArray());
        });
    return files;
  }

  /** One prism over the unit triangle. */
  private static Map<String, byte[]> slab() {
    return files(
        "points", "6((0 0 0)(1 0 0)(0 1 0)(0 0 5)(1 0 5)(0 1 5))",
        "faces", "5(4(0 1 4 3)4(1 2 5 4)4(2 0 3 5)3(3 4 5)3(0 2 1))",
        "owner", "5{0}",
        "neighbour", "0()",
        "boundary",
            "2(in{type patch;nFaces 1;startFace 0;} ends{type empty;nFaces 2;startFace 3;})");
  }

  private static Map<String, byte[]> polyDim(boolean solid) {
    String head = "Id;Marker;Active;More/";
    return files(
        "Cell0Ds.csv",
        head + "0;0;1;0;0;0/1;0;1;1;0;0/2;0;1;0;1;0/" + (solid ? "3;0;1;0;0;1/4;0;1;0;0;-1/" : ""),
        "Cell1Ds.csv",
        head + "0;5;1;0;1/",
        "Cell2Ds.csv",
        head + (solid ? faces("%d;0;1;3;%d;%d;%d;0/", 0).replace("/2;0", "/2;5") : "0;0;1;3;0;1;2"),
        "Cell3Ds.csv",
        head + (solid ? "0;0;1;0;0;4;0;1;2;3/1;0;0;0;0;0/2;7;1;0;0;4;0;4;5;6/" : ""));
  }

  private static byte[] mat(boolean faces) {
    MatSamples mat = new MatSamples(ByteOrder.LITTLE_ENDIAN);
    if (!faces) {
      return mat.file(mat.matrix("p", 3, XYZ), mat.matrix("t", 5, 1, 2, 3, 4, 1, 1, 3, 2, 5, 7));
    }
    byte[] cells = BinarySamples.concat(cell(mat, 0, 1, 2, 3), cell(mat, 0, 4, 5, 6));
    return mat.file(
        mat.matrix("node3", 3, XYZ),
        mat.array(1, "elem3", 2, 1, cells),
        mat.matrix("material", 2, 1, 7));
  }

  private static byte[] cell(MatSamples mat, int... faces) {
    byte[][] loops =
        Arrays.stream(faces)
            .mapToObj(f -> mat.matrix("", 1, FACES[f][0] + 1, FACES[f][1] + 1, FACES[f][2] + 1))
            .toArray(byte[][]::new);
    return mat.array(1, "", faces.length, 1, BinarySamples.concat(loops));
  }
}
