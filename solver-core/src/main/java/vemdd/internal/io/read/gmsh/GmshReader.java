package vemdd.internal.io.read.gmsh;

import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.mesh.repair.RawCells;

/**
 * Gmsh's MSH formats 2 and 4.1, as text or binary. A file with volume elements is 3D. The physical
 * groups of the cells and of their facets become regions.
 */
public final class GmshReader {
  private final Cursor text;
  private final GmshInput in;
  private final GmshMesh mesh;
  private final Gmsh2Sections version2;
  private final Gmsh4Sections version4;
  private boolean periodic;

  private GmshReader(Cursor text) {
    this.text = text;
    in = new GmshInput(text);
    mesh = new GmshMesh(in);
    version2 = new Gmsh2Sections(in, mesh);
    version4 = new Gmsh4Sections(in, mesh);
  }

  public static RawCells read(Cursor text) {
    while (text.accept("$Comments")) {
      text.skipPast("$EndComments");
    }
    if (!text.accept("$MeshFormat")) {
      throw text.expected("$MeshFormat (Gmsh's format 2.2 or 4.1)");
    }
    GmshReader reader = new GmshReader(text);
    text.expect("$EndMeshFormat");
    while (text.hasToken()) {
      if (text.peek() == '$') {
        reader.section(text.nextWord().substring(1));
      } else {
        text.skipLine();
      }
    }
    return reader.mesh.build();
  }

  private void section(String name) {
    switch (name) {
      case "PhysicalNames" -> physicalNames();
      case "Entities" -> version4.entities(false);
      case "PartitionedEntities" -> version4.entities(true);
      case "ParametricNodes" -> version2.nodes(true);
      case "Nodes" -> nodes();
      case "Elements" -> elements();
      default -> {
        otherSection(name);
        return;
      }
    }
    text.expect("$End" + name);
  }

  /** Takes a section that need not be read to its end. */
  private void otherSection(String name) {
    Cursor body = text.copy();
    if (name.equals("ElementData") || name.equals("NodeData")) {
      mesh.readData(name.equals("ElementData"));
    }
    if (!text.skipPast("$End" + name)) {
      throw text.expected("the end of the section " + Cursor.quote(name));
    }
    body = body.slice(body.position(), text.position());
    switch (name) {
      case "ElementData", "NodeData", "Comments", "GhostElements", "InterpolationScheme" -> {}
      case "ElementNodeData" -> {
        body.hasToken();
        body.skipLine();
        mesh.remarks().unusedData("$" + name, GmshInput.quoted(body));
      }
      case "Periodic" -> periodic(body);
      default -> mesh.remarks().skip("section", "$" + name);
    }
  }

  private void periodic(Cursor body) {
    int start = body.position();
    // A count of no links, as text or binary.
    while (body.peek() == 0 || body.peek() == '0' || Cursor.isSpace(body.peek())) {
      body.nextByte();
    }
    if (!body.startsWith("$EndPeriodic") && !periodic) {
      periodic = true;
      mesh.remarks()
          .warnAt(
              mesh.place(start),
              "the section $Periodic is not used, so the paired sides are ordinary boundary and"
                  + " the solution is not periodic"
                  + Remarks.JOIN_WITH
                  + "file");
    }
  }

  private void nodes() {
    if (in.version == 2) {
      version2.nodes(false);
    } else {
      version4.nodes();
    }
  }

  private void elements() {
    if (in.version == 2) {
      version2.elements();
    } else {
      version4.elements();
    }
  }

  private void physicalNames() {
    for (int left = text.nextCount("names", 6); left > 0; left--) {
      mesh.name(text.nextInt(), text.nextInt(), GmshInput.quoted(text));
    }
  }
}
