package vemdd.internal.io.read.foam;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;

/** An entry of the file boundary: a named run of faces. */
final class FoamPatch {
  final String name;
  String type = "";
  int start = -1;
  int size = -1;

  private FoamPatch(FoamFile file) {
    name = file.word();
    file.dictionary(
        key -> {
          switch (key) {
            case "type" -> type = file.word();
            case "startFace" -> start = file.nextLabel();
            case "nFaces" -> size = file.nextLabel();
            default -> {}
          }
        });
  }

  /** Returns the patches that have faces. Each must lie among the boundary faces, in order. */
  static List<FoamPatch> readAll(FoamFile file, int innerFaces, int faces) {
    List<FoamPatch> patches = new ArrayList<>();
    file.list(
        () -> {
          int free = patches.isEmpty() ? innerFaces : patches.get(patches.size() - 1).end();
          FoamPatch patch = new FoamPatch(file);
          if (patch.size == 0) {
            return;
          }
          if (patch.size < 0 || patch.start < free || patch.size > faces - patch.start) {
            throw file.text.error(
                ("the patch " + Cursor.quote(patch.name) + " needs a startFace and nFaces within")
                    + (" the boundary faces that are left, " + free + " to " + (faces - 1)));
          }
          patches.add(patch);
        });
    return patches;
  }

  int end() {
    return start + size;
  }

  boolean isEmptyType() {
    return type.equals("empty");
  }

  /** Warns if the type stands for a coupling that the mesh does not have. */
  void remark(Remarks remarks) {
    String patch = "the " + Cursor.quote(type) + " patch " + Cursor.quote(name);
    if (type.startsWith("processor")) {
      remarks.warn("this is one part of a decomposed mesh; name the whole case");
    } else if (type.toLowerCase(Locale.ROOT).contains("cyclic") || type.equals("wedge")) {
      String advice = type.equals("wedge") ? "" : Remarks.JOIN_WITH + "A:B";
      remarks.warn(patch + " is ordinary boundary, and is not coupled to another" + advice);
    }
  }
}
