package vemdd.internal.mesh.distribute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import vemdd.internal.base.Incidence;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Mark;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.PieceArray;
import vemdd.internal.mesh.PieceJoins;
import vemdd.internal.mesh.Region;
import vemdd.internal.parallel.Packet;

/** Meshes and pieces as messages. A {@code get} reads what the {@code put} of its type writes. */
final class MeshPackets {
  private MeshPackets() {}

  static Packet.Writer put(Packet.Writer out, List<Region> regions) {
    out.putInt(regions.size());
    for (Region region : regions) {
      out.putString(region.name()).putInt(region.tag());
      out.putString(region.kind().name()).putInts(region.members()).putString(region.doubt());
      out.putInt(region.lost());
    }
    return out;
  }

  static Packet.Writer put(Packet.Writer out, CellMesh mesh) {
    out.putInt(mesh.dimension()).putDoubles(mesh.coordinates());
    return put(putArrays(out, mesh.topology()), mesh.regions());
  }

  static Packet.Writer put(Packet.Writer out, Decomposition.Totals totals) {
    Box box = totals.bounds();
    out.putInt(totals.dimension()).putInt(totals.cells()).putInt(totals.vertices());
    out.putDouble(totals.measure());
    out.putDoubles(
        new double[] {box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ()});
    return out.putInt(totals.parts()).putInt(totals.bodies());
  }

  static Packet.Writer put(Packet.Writer out, Piece piece) {
    out.putInt(piece.number()).putInt(piece.part()).putInt(piece.label()).putInt(piece.body());
    out.putInts(piece.identity().vertices()).putInts(piece.identity().cells());
    put(out, piece.mesh());
    for (Piece.Shared shared : piece.shared()) {
      out.putInts(shared.entities()).putLongs(shared.ids());
      out.putInts(shared.others().start()).putInts(shared.others().items());
    }
    for (Incidence entities : piece.boundary().entities()) {
      out.putInts(entities.start()).putInts(entities.items());
    }
    out.putInts(piece.boundary().facets()).putDoubles(piece.boundary().coordinates());
    putArrays(out, List.of(piece.members())).putInt(piece.marks().size());
    for (Mark mark : piece.marks()) {
      out.putInt(mark.region()).putInt(mark.cell()).putInt(mark.entity()).putInt(mark.sign());
    }
    PieceJoins joins = piece.joins();
    out.putInts(joins.first()).putInts(joins.copies()).putInts(joins.twins());
    out.putInt(piece.arrays().size());
    for (PieceArray array : piece.arrays()) {
      out.putString(array.name()).putInt(array.onCells() ? 1 : 0);
      out.putDoubles(array.values()).putDoubles(array.onBoundary());
    }
    return out;
  }

  /** Writes all of each array but its values. */
  static Packet.Writer putLabels(Packet.Writer out, List<MeshArray> arrays) {
    out.putInt(arrays.size());
    for (MeshArray array : arrays) {
      out.putString(array.name()).putInt(array.onCells() ? 1 : 0).putString(array.origin());
      out.putInt(array.meant() ? 1 : 0).putInt(array.onFacets() ? 1 : 0).putString(array.fault());
    }
    return out;
  }

  static List<MeshArray> getLabels(Packet.Reader in) {
    MeshArray[] arrays = new MeshArray[in.getInt()];
    Arrays.setAll(
        arrays,
        i ->
            new MeshArray(
                in.getString(),
                in.getInt() != 0,
                new double[0],
                in.getString(),
                in.getInt() != 0,
                in.getInt() != 0,
                in.getString()));
    return List.of(arrays);
  }

  private static Packet.Writer putArrays(Packet.Writer out, List<int[]> arrays) {
    out.putInt(arrays.size());
    for (int[] array : arrays) {
      out.putInts(array);
    }
    return out;
  }

  static List<Region> getRegions(Packet.Reader in) {
    List<Region> regions = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      regions.add(
          new Region(
              in.getString(),
              in.getInt(),
              Region.Kind.valueOf(in.getString()),
              in.getInts(),
              in.getString(),
              in.getInt()));
    }
    return List.copyOf(regions);
  }

  static CellMesh getMesh(Packet.Reader in, CellMesh.Factory factory) {
    return factory.make(in.getInt(), in.getDoubles(), List.of(getArrays(in)), getRegions(in));
  }

  static Decomposition.Totals getTotals(Packet.Reader in) {
    return new Decomposition.Totals(
        in.getInt(),
        in.getInt(),
        in.getInt(),
        in.getDouble(),
        Box.around(3, in.getDoubles()),
        in.getInt(),
        in.getInt());
  }

  static Piece getPiece(Packet.Reader in, CellMesh.Factory factory) {
    Piece.Identity identity =
        new Piece.Identity(
            in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInts(), in.getInts());
    CellMesh mesh = getMesh(in, factory);
    List<Piece.Shared> shared = new ArrayList<>();
    for (int d = 0; d < mesh.dimension(); d++) {
      shared.add(
          new Piece.Shared(in.getInts(), in.getLongs(), new Incidence(in.getInts(), in.getInts())));
    }
    List<Incidence> entities = new ArrayList<>();
    for (int d = 0; d < mesh.dimension() - 1; d++) {
      entities.add(new Incidence(in.getInts(), in.getInts()));
    }
    Piece.Boundary boundary = new Piece.Boundary(in.getInts(), entities, in.getDoubles());
    return new Piece(
        identity,
        mesh,
        shared,
        boundary,
        getArrays(in),
        getMarks(in),
        new PieceJoins(in.getInts(), in.getInts(), in.getInts()),
        getValues(in));
  }

  private static List<PieceArray> getValues(Packet.Reader in) {
    PieceArray[] arrays = new PieceArray[in.getInt()];
    Arrays.setAll(
        arrays,
        i -> new PieceArray(in.getString(), in.getInt() != 0, in.getDoubles(), in.getDoubles()));
    return List.of(arrays);
  }

  private static List<Mark> getMarks(Packet.Reader in) {
    Mark[] marks = new Mark[in.getInt()];
    Arrays.setAll(marks, i -> new Mark(in.getInt(), in.getInt(), in.getInt(), in.getInt()));
    return List.of(marks);
  }

  private static int[][] getArrays(Packet.Reader in) {
    int[][] arrays = new int[in.getInt()][];
    for (int i = 0; i < arrays.length; i++) {
      arrays[i] = in.getInts();
    }
    return arrays;
  }
}
