package vemdd.internal.io.read.vtk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vemdd.InputException;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.TextFile;
import vemdd.internal.io.read.vtk.VtkGrid.VtkPiece;
import vemdd.internal.io.read.vtk.XmlTags.Tag;
import vemdd.internal.parallel.Team;

/** VTK's parallel files, such as .pvtu: an index that names a file for each piece. */
final class PieceIndex {
  private PieceIndex() {}

  /** Reads the pieces that the rest of an index names, in its order. */
  static List<VtkPiece> read(XmlTags tags, Remarks remarks, Team team) {
    List<VtkPiece> pieces = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Tag tag = tags.next(); !tag.name().equals("/VTKFile"); tag = tags.next()) {
      if (tag.name().equals("Piece")) {
        Path file = TextFile.namedBy(tag.content(), tag.get("Source"));
        if (!seen.add(file.normalize())) {
          throw tag.error("the piece " + Cursor.quote(tag.get("Source")) + " is named twice");
        }
        try {
          XmlTags piece = new XmlTags(TextFile.scan(file.toString(), TextFile.load(file, team)));
          pieces.addAll(VtuReader.pieces(piece.next(), piece, remarks, team));
        } catch (InputException e) {
          throw new InputException(tag.content().name() + ": in the piece " + e.getMessage(), e);
        }
      }
    }
    return pieces;
  }
}
