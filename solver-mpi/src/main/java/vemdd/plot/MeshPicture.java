package vemdd.plot;

import java.nio.file.Path;
import java.util.Locale;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;

/** A mesh's cells, coloured and outlined by the cell column "subdomain" if there is one. */
public final class MeshPicture {
  private MeshPicture() {}

  /** Collective: draws the pieces of a 2D mesh. */
  public static void write(Path path, String title, BySubdomain<Grid> pieces) {
    write(path, title, Scene.plane(pieces));
  }

  /** Collective: each rank draws its pieces, and rank 0 writes the PNG. */
  public static void write(Path path, String title, Scene scene) {
    View view = scene.extent(grid -> new double[0]).view();
    Raster.of(scene.pieces, view, grid -> sample(grid, view))
        .ifPresent(
            raster -> {
              raster.paint(subdomain -> Colours.pastel((int) subdomain));
              raster.drawCells(0.4);
              raster.drawOutlines(Colours.INK, 1);
              String size =
                  scene.camera == null
                      ? String.format(Locale.ROOT, "%,d cells", raster.cells())
                      : "the faces";
              new Sheet(view, null, scene.camera)
                  .write(path, title, size + scene.place, raster.image());
            });
  }

  private static Coverage sample(Grid grid, View view) {
    Rasterizer rasterizer = new Rasterizer(grid, view);
    return rasterizer.fill((cell, column, row) -> rasterizer.subdomain(cell));
  }
}
