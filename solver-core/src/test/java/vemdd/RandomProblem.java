package vemdd;

import java.util.Random;
import java.util.StringJoiner;
import vemdd.internal.mesh.polygon.PolygonMesh;
import vemdd.internal.parallel.Team;

/** A mesh, partition, coefficients and conditions, drawn from a seed. */
final class RandomProblem {
  private static final String[] SIDES = {
    "x < 1e-12", "x > 1 - 1e-12", "y < 1e-12", "y > 1 - 1e-12"
  };

  final Random random;
  final Mesh mesh;
  final Mesh partitioned;
  Problem problem;

  /** The problem without its reaction and Robin terms. */
  Problem diffusion;

  private final double offset;

  /** The flux that a unit of rounding in the data of reaction and Robin terms can drive. */
  double absorption;

  /** The least diffusion coefficient, or less. */
  double softest;

  private double stiffest;

  private final StringJoiner story = new StringJoiner(", ");

  /** Draws a problem whose contrasts reach {@code 10^decades}. */
  RandomProblem(int seed, int decades) {
    random = new Random(new Random(seed).nextLong());
    mesh = mesh();
    partitioned = partition();
    int order = told("order", 1 + random.nextInt(5) / 2);
    problem = coefficients(Problem.poisson().withOrder(order), decades);
    offset = told("offset", new double[] {0, 0, 293, 2e7}[random.nextInt(4)]);
    conditions(decades);
  }

  private <T> T told(String name, T value) {
    story.add(name + " " + value);
    return value;
  }

  private double power(String name, int lowest, int highest) {
    return told(name, Math.pow(10, lowest + random.nextInt(highest - lowest + 1)));
  }

  private Mesh mesh() {
    int nx = 2 + random.nextInt(16);
    int ny = 2 + random.nextInt(16);
    return switch (told("mesh", random.nextInt(7))) {
      case 0 -> Mesh.hex(2 + nx / 2, 2 + ny / 2);
      case 1 -> Mesh.quad(nx, ny);
      case 2 -> Mesh.voronoi(2 + nx, random.nextLong()).tiled(1 + random.nextInt(3), 2);
      case 3 -> Mesh.voronoi(4 + random.nextInt(150), random.nextLong());
      case 4 -> {
        double ratio = power("corner", 1, 4);
        yield AwkwardMeshes.grid(
            AwkwardMeshes.graded(nx, ratio), AwkwardMeshes.graded(ny, ratio), diagonals());
      }
      case 5 ->
          AwkwardMeshes.grid(
              AwkwardMeshes.graded(nx, 1),
              AwkwardMeshes.graded(ny, power("layer", 1, 5)),
              diagonals());
      default ->
          AwkwardMeshes.grid(
              AwkwardMeshes.graded(2 + nx / 8, 1), AwkwardMeshes.graded(6 * ny, 1), diagonals());
    };
  }

  private Random diagonals() {
    return told("triangles", random.nextBoolean()) ? random : null;
  }

  private Mesh partition() {
    int parts = told("parts", 1 + random.nextInt(12));
    int kind = told("partition", random.nextInt(8));
    if (kind >= 4) {
      return kind < 6 ? mesh.partitioned(parts) : AwkwardMeshes.grown(mesh, parts, random);
    }
    var cells = (PolygonMesh) mesh.layout(Team.serial(1), 1).mesh();
    double[] centre = new double[2];
    int[] part = new int[cells.cellCount()];
    for (int cell = 0; cell < part.length; cell++) {
      cells.centroid(cell, centre);
      part[cell] =
          switch (kind) {
            case 0 -> 3 * random.nextInt(parts);
            case 1 -> (int) (parts * Math.hypot(centre[0] - 0.5, centre[1] - 0.5));
            case 2 -> ((int) (parts * centre[0]) + (int) (parts * centre[1])) % 2;
            default -> (int) (parts * centre[0]);
          };
    }
    return mesh.partitionedBy(part);
  }

  private Problem coefficients(Problem plain, int decades) {
    double contrast = power("contrast", -decades, decades);
    stiffest = Math.max(1, contrast);
    softest = Math.min(1, contrast);
    double a = 3 + 20 * random.nextDouble();
    double b = 3 + 20 * random.nextDouble();
    return switch (told("rho", random.nextInt(8))) {
      case 0 -> plain;
      case 1, 2 -> plain.withRho((x, y) -> Math.sin(a * x) * Math.sin(b * y) > 0.3 ? contrast : 1);
      case 3 ->
          plain.withRho(
              (x, y) -> Math.pow(contrast, 0.5 + 0.5 * Math.sin(50 * a * x + 70 * b * y * y)));
      case 4, 5 -> plain.withRho((x, y) -> Math.sin(a * x) > 0.3 ? contrast : 1);
      case 6 ->
          plain.withRhoTensor(Field.constant(500.5), Field.constant(499.5), Field.constant(500.5));
      default ->
          plain
              .withRho((x, y) -> Math.exp(a * x / 3))
              .withCoefficients(Problem.Coefficients.POINTWISE);
    };
  }

  private void conditions(int decades) {
    if (told("floats", random.nextInt(10) == 0)) {
      problem = problem.withRhs(Field.parse("x - y")).withNeumann(SIDES[0], Field.constant(0));
      diffusion = problem;
      return;
    }
    double wave = told("varying", random.nextBoolean()) ? 5 * random.nextDouble() : 0;
    Field source = told("source", random.nextBoolean()) ? (x, y) -> 1 + x * y : Field.constant(0);
    diffusion = problem;
    boolean anchored = false;
    for (int s = 0; s < SIDES.length; s++) {
      double level = s;
      Field value = (x, y) -> offset + level + Math.sin(wave * (x + y));
      int kind = told("side", random.nextInt(4));
      anchored |= kind < 2;
      if (kind == 0) {
        problem = problem.withDirichlet(SIDES[s], value);
      } else if (kind == 1) {
        double alpha = power("alpha", -decades, decades);
        absorption = Math.max(absorption, Math.min(alpha, 1e3 * stiffest));
        problem =
            problem.withRobin(SIDES[s], Field.constant(alpha), (x, y) -> alpha * value.at(x, y));
      } else {
        problem = problem.withNeumann(SIDES[s], kind == 2 ? source : Field.constant(0));
      }
      diffusion =
          kind == 0
              ? diffusion.withDirichlet(SIDES[s], value)
              : diffusion.withNeumann(SIDES[s], Field.constant(0));
    }
    problem = problem.withRhs(source);
    if (!anchored || random.nextInt(4) == 0) {
      double c = power("reaction", -decades, decades);
      absorption = Math.max(absorption, c);
      Field reaction =
          anchored
                  && problem.coefficients() == Problem.Coefficients.CELL
                  && told("disc", random.nextBoolean())
              ? (x, y) -> Math.hypot(x - 0.5, y - 0.5) < 0.3 ? c : 0
              : Field.constant(c);
      problem =
          problem
              .withReaction(reaction)
              .withRhs((x, y) -> source.at(x, y) + reaction.at(x, y) * (offset + x));
    }
  }

  @Override
  public String toString() {
    return story.toString();
  }
}
