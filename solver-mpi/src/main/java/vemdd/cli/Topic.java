package vemdd.cli;

/** The heading of an option in the help, and the problems that can use it. */
enum Topic {
  MESH("Mesh", true),
  MATRICES("Mesh", false),
  PROBLEM("Problem", true),
  DIFFUSION("Problem", true),
  TIME("Time", true),
  ELASTICITY("Elasticity", true),
  ACCURACY("Accuracy", true),
  SOLVER("Solver", false),
  PROCESSES("Processes", false),
  RESULTS("Results", false),
  MESH_RESULTS("Results", true);

  final String heading;

  /** Whether --matrices refuses the option. */
  final boolean needsMesh;

  Topic(String heading, boolean needsMesh) {
    this.heading = heading;
    this.needsMesh = needsMesh;
  }

  /** Tells whether the options mean anything in an elastic problem, or else in a scalar one. */
  boolean suits(boolean elastic) {
    return elastic ? this != DIFFUSION && this != TIME && this != ACCURACY : this != ELASTICITY;
  }
}
