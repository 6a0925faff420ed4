package vemdd.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;

/** What a picture shows, as polygons in its plane: a 2D mesh, a slice, or a surface in space. */
public final class Scene {
  final BySubdomain<Grid> pieces;
  final @Nullable Camera camera;

  /** The end of a subtitle, such as " on the surface". */
  final String place;

  private Scene(BySubdomain<Grid> pieces, @Nullable Camera camera, String place) {
    this.pieces = pieces;
    this.camera = camera;
    this.place = place;
  }

  /** Shows the cells of a 2D mesh. */
  public static Scene plane(BySubdomain<Grid> pieces) {
    return new Scene(pieces, null, "");
  }

  /** Shows polygons that a plane has cut from a 3D mesh. */
  public static Scene slice(BySubdomain<Grid> polygons, Slice plane) {
    String level = "xyz".charAt(plane.axis()) + " = " + Scale.text(plane.level(), 10);
    String axes = "xyz".charAt(plane.inPlane(0)) + " across, " + "xyz".charAt(plane.inPlane(1));
    return new Scene(polygons, null, " in the plane " + level + "; " + axes + " up");
  }

  /** Shows the boundary faces of a 3D mesh that lies in a box. */
  public static Scene surface(BySubdomain<Grid> faces, Box box) {
    Camera camera = new Camera(box);
    return new Scene(faces.map(camera::flatten), camera, " on the surface, seen from the front");
  }

  /** Collective: shows a solution on a plane if one is given, and else its cells or its surface. */
  public static Scene of(
      BySubdomain<PieceGrids> solution,
      Decomposition.Totals mesh,
      @Nullable Slice plane,
      Warp warp) {
    Scene scene;
    if (plane != null) {
      scene =
          slice(warp.apply(kept(solution.map(piece -> piece.slice(plane))), plane::inPlane), plane);
    } else if (mesh.dimension() == 2) {
      scene = plane(warp.apply(solution.map(PieceGrids::grid), axis -> axis));
    } else {
      BySubdomain<Grid> faces = warp.apply(kept(solution.map(PieceGrids::surface)), axis -> axis);
      scene = surface(faces, warp.equals(Warp.NONE) ? mesh.bounds() : bounds(faces));
    }
    return new Scene(scene.pieces, scene.camera, scene.place + warp.remark());
  }

  /** A picture makes several passes, and a slice or a surface is small but dear to make. */
  private static BySubdomain<Grid> kept(BySubdomain<Grid> pieces) {
    List<Grid> grids = pieces.team().map(pieces.ownership().localCount(), pieces.local());
    return new BySubdomain<>(pieces.team(), pieces.ownership(), grids::get);
  }

  private static Box bounds(BySubdomain<Grid> faces) {
    double[] reach = new double[6];
    Arrays.fill(reach, Double.NEGATIVE_INFINITY);
    for (int local = 0; local < faces.ownership().localCount(); local++) {
      double[] xyz = faces.local().apply(local).coordinates();
      for (int i = 0; i < xyz.length; i++) {
        reach[i % 3] = Math.max(reach[i % 3], -xyz[i]);
        reach[3 + i % 3] = Math.max(reach[3 + i % 3], xyz[i]);
      }
    }
    double[] all = faces.team().max(reach);
    return new Box(-all[0], -all[1], -all[2], all[3], all[4], all[5]);
  }

  /** Returns the ranks that draw. */
  public Team team() {
    return pieces.team();
  }

  /** Collective: returns what to show, and the range of some values. */
  Extent extent(Function<Grid, double[]> values) {
    Extent extent = Extent.of(pieces, values);
    return camera == null ? extent : new Extent(camera.view(), extent.least(), extent.greatest());
  }
}
