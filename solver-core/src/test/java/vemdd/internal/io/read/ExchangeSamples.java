package vemdd.internal.io.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Single files of Abaqus, Medit, VTK's grids and MAT 7.3. The resources come from real writers. */
final class ExchangeSamples {
  /** The mesh of {@link Samples}. */
  static final String MEDIT =
      """
      MeshVersionFormatted 2
      # a comment
      Dimension 2
      Identifier
      "G=a 1, Date"
      Vertices 6
      0 0 9  1 0 0  2.5 0 0
      2.5 1 0  1 1 0  0 1 0
      Edges 2
      6 1 5
      1 2 0
      Corners 1 1
      Quadrilaterals 1
      1 2 5 6 1
      Triangles 2
      2 3 4 2 2 4 5 2
      End
      """;

  /** Two unit cubes along x, with sets as Abaqus/CAE writes them. */
  static final String CAE =
      """
      *Heading
      ** Job name: Job-1 Model name: Model-1
      *Preprint, echo=NO, model=NO
      *Part, name=Bar
      *Node
       1, 0., 0., 0.
       2, 1., 0., 0.
       3, 2., 0., 0.
       4, 0., 1., 0.
       5, 1., 1., 0.
       6, 2., 1., 0.
      ** the upper layer
      11, 0., 0., 1.
      12, 1., 0., 1.
      13, 2., 0., 1.
      14, 0., 1., 1.
      15, 1., 1., 1.
      16, 2., 1., 1.
      *Element, type=DC3D8
      10, 1, 2, 5, 4, 11, 12, 15, 14
      20, 2, 3, 6, 5,
       12, 13, 16, 15
      *Elset, elset=_PickedSet2, internal, generate
      10, 20, 10
      *Elset, elset="Far end"
      20,
      *Solid Section, elset=_PICKEDSET2, material=Steel
      ,
      *End Part
      *Assembly, name=Assembly
      *Instance, name=Bar-1, part=Bar
      *End Instance
      *Nset, nset=Hot, instance=Bar-1
      1, 4, 11, 14
      *Elset, elset=Hot, instance=Bar-1
      10,
      *Elset, elset=_Cold_S4, internal,
       instance=Bar-1
      20,
      *Surface, type=ELEMENT, name=Cold
      _Cold_S4, S4
      *End Assembly
      *Material, name=Steel
      *Conductivity
      50.,
      """;

  /** Four by two cells that cover [1, 3] x [0, 1]. */
  static final String IMAGE =
      """
      # vtk DataFile Version 3.0
      an image
      ASCII
      DATASET STRUCTURED_POINTS
      DIMENSIONS 5 3 1
      ORIGIN 1 0 0
      SPACING 0.5 0.5 1
      CELL_DATA 8
      SCALARS material int
      LOOKUP_TABLE default
      1 2 2 2 1 2 2 2
      """;

  /** Two cubes of side 2, turned by 90 degrees about z, in two pieces. */
  static final String VTI =
      """
      <VTKFile type="ImageData">
      <ImageData WholeExtent="1 3 0 1 0 1" Origin="5 0 0" Spacing="2 2 2"
        Direction="0 -1 0 1 0 0 0 0 1">
      <Piece Extent="1 2 0 1 0 1"/>
      <Piece Extent="2 3 0 1 0 1"/>
      </ImageData>
      </VTKFile>
      """;

  private ExchangeSamples() {}

  static Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put("a.mesh", MEDIT);
    texts.put("cae.inp", CAE);
    texts.put("image.vtk", IMAGE);
    texts.put("a.vti", VTI);
    return texts;
  }

  static Map<String, byte[]> all() {
    Map<String, byte[]> files = new LinkedHashMap<>();
    texts().forEach((name, text) -> files.put(name, text.getBytes(UTF_8)));
    // A tetrahedron with the reference 7, in version 2.
    String meshb =
        "i1 i2 i3 i20 i3 i4 i144 i4 d0 d0 d0 i0 d1 d0 d0 i0 d0 d1 d0 i0 d0 d0 d1 i0"
            + " i8 i176 i1 i1 i2 i3 i4 i7 i54";
    files.put("big-endian.meshb", BinarySamples.encode(meshb, ByteOrder.BIG_ENDIAN));
    for (String name :
        List.of(
            "lz4.vtu",
            "lzma.vtr",
            "blanked.vts",
            "rectilinear.vtk",
            "gmsh.inp",
            "gmsh.mesh",
            "meshio.meshb",
            "cells73.mat",
            "struct73.mat",
            "solid73.mat")) {
      try (InputStream in = ExchangeSamples.class.getResourceAsStream(name)) {
        files.put(name, in.readAllBytes());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }
}
