package vemdd.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import vemdd.internal.mesh.Box;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;

class SurfaceTest {
  private static final Camera CAMERA = new Camera(new Box(0, 0, 0, 1, 1, 1));

  /** Returns the unit square at some y, facing the front or the back. */
  private static Grid wall(double y, boolean front) {
    double[] xyz = {0, y, 0, 1, y, 0, 1, y, 1, 0, y, 1};
    return Grid.of(
        3, xyz, new int[] {0, 4}, front ? new int[] {0, 1, 2, 3} : new int[] {3, 2, 1, 0});
  }

  @Test
  void theNearestFaceThatIsTurnedToTheEyeIsSeen() {
    Grid[] walls = {wall(0.6, true), wall(0.5, true), wall(0.7, true), wall(0.4, false)};
    BySubdomain<Grid> pieces =
        new BySubdomain<>(
            Team.serial(1), new Ownership(new int[4], 0), i -> CAMERA.flatten(walls[i]));
    double[] nearest = pieces.local().apply(1).coordinates();
    View view = CAMERA.view();
    Raster raster =
        Raster.of(
                pieces,
                view,
                grid -> {
                  boolean near = grid.cells() > 0 && grid.coordinate(0, 0) == nearest[0];
                  return new Rasterizer(grid, view)
                      .fill((cell, column, row) -> near ? 0xFF : 0xFF00);
                })
            .orElseThrow();
    raster.paint(colour -> (int) colour);
    BufferedImage image = raster.image();
    assertThat(image.getRGB(view.width() / 2, view.height() / 2) & 0xFFFFFF).isBetween(0x80, 0xFF);
  }
}
