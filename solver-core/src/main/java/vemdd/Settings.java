package vemdd;

import java.util.Objects;
import java.util.OptionalInt;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
  /** The domain decomposition method. */
  public enum Method {
    /** Iterates on the interface values. */
    BDDC,
    /** Iterates on the Lagrange multipliers that join the subdomains. */
    FETIDP
  }

  /** The primal constraints, which make up the coarse problem. */
  public enum Primal {
    /** {@link #ADAPTIVE} on the edges and faces that a test finds hard, else {@link #FACES}. */
    AUTO,
    /** Vertices: cross points, and whatever else keeps the subdomains from floating. */
    VERTICES,
    /** Vertices and the means of edges. */
    EDGES,
    /** Vertices and, on each edge and face, its means and the eigenvectors above the threshold. */
    ADAPTIVE,
    /** Vertices, and the means of edges and faces. In the plane it is {@link #EDGES}. */
    FACES
  }

  /** The weights with which the subdomains' values are averaged. */
  public enum Scaling {
    /** Deluxe on the edges and faces that a test finds hard, else rho. */
    AUTO,
    /** Equal weights. */
    MULTIPLICITY,
    /** The coefficient to the power gamma. */
    RHO,
    /** The diagonal of the subdomain's matrix. */
    STIFFNESS,
    /** The edge's block of the Schur complement. */
    DELUXE
  }

  /** The quantity that must fall by the factor rtol. */
  public enum Norm {
    /** The Euclidean norm of the iterated system's residual. */
    RESIDUAL,
    /** The Euclidean norm of the preconditioned residual. */
    PRECONDITIONED
  }

  /** The sparse Cholesky factorization of the subdomains and the coarse problem. */
  public enum LocalSolver {
    /** Multifrontal, with nested dissection. */
    SUPERNODAL,
    /** Parallel Colt's, with minimum degree: slower, and useful as a cross-check. */
    COLT
  }

  /** What is kept of a subdomain between set-up and recovery. */
  public enum Memory {
    /** Its matrix and, for several right-hand sides, its sparse factor. */
    NORMAL,
    /** Only its dense interface matrices; the rest is computed again. */
    LOW
  }

  private static final int MOST_THREADS = 4096;

  private Method method = Method.BDDC;
  private boolean preconditioned = true;
  private Primal primal = Primal.AUTO;
  private double threshold = 5;
  private Scaling scaling = Scaling.AUTO;
  private double gamma = 1;
  private OptionalInt levels = OptionalInt.empty();
  private double rtol = 1e-8;
  private Norm norm = Norm.RESIDUAL;
  private int maxIterations = 1000;
  private LocalSolver localSolver = LocalSolver.SUPERNODAL;
  private Memory memory = Memory.NORMAL;
  private boolean severalLoads;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Progress progress = (stage, fraction) -> {};

  private Settings() {}

  /** Returns the default settings. */
  public static Settings defaults() {
    return new Settings();
  }

  private Settings copy() {
    Settings copy = new Settings();
    copy.method = method;
    copy.preconditioned = preconditioned;
    copy.primal = primal;
    copy.threshold = threshold;
    copy.scaling = scaling;
    copy.gamma = gamma;
    copy.levels = levels;
    copy.rtol = rtol;
    copy.norm = norm;
    copy.maxIterations = maxIterations;
    copy.localSolver = localSolver;
    copy.memory = memory;
    copy.severalLoads = severalLoads;
    copy.threads = threads;
    copy.progress = progress;
    return copy;
  }

  private static void require(boolean valid, String name, Number value, String range) {
    if (!valid) {
      throw new InputException(name + " is " + value + ", but must be " + range);
    }
  }

  /** Sets the method; BDDC by default. */
  public Settings withMethod(Method method) {
    Settings changed = copy();
    changed.method = Objects.requireNonNull(method);
    return changed;
  }

  /** Returns the method. */
  public Method method() {
    return method;
  }

  /** Sets whether to precondition; false runs plain CG on the method's system. */
  public Settings withPreconditioned(boolean preconditioned) {
    Settings changed = copy();
    changed.preconditioned = preconditioned;
    return changed;
  }

  /** Returns whether to precondition. */
  public boolean preconditioned() {
    return preconditioned;
  }

  /** Sets the coarse space; automatic by default. */
  public Settings withPrimal(Primal primal) {
    Settings changed = copy();
    changed.primal = Objects.requireNonNull(primal);
    return changed;
  }

  /** Returns the coarse space. */
  public Primal primal() {
    return primal;
  }

  /** Sets the eigenvalue above which an edge's eigenvector becomes a constraint; 5 by default. */
  public Settings withThreshold(double threshold) {
    require(
        threshold > 1 && Double.isFinite(threshold), "threshold", threshold, "a number above 1");
    Settings changed = copy();
    changed.threshold = threshold;
    return changed;
  }

  /** Returns the eigenvalue above which an edge's eigenvector becomes a constraint. */
  public double threshold() {
    return threshold;
  }

  /** Sets the weights in the interface average; automatic by default. */
  public Settings withScaling(Scaling scaling) {
    Settings changed = copy();
    changed.scaling = Objects.requireNonNull(scaling);
    return changed;
  }

  /** Returns the weights in the interface average. */
  public Scaling scaling() {
    return scaling;
  }

  /** Sets the exponent of rho in rho scaling; 1 by default. */
  public Settings withGamma(double gamma) {
    require(
        gamma >= 0 && Double.isFinite(gamma),
        "gamma",
        gamma,
        "0 or more; the theory needs 0.5 or more");
    Settings changed = copy();
    changed.gamma = gamma;
    return changed;
  }

  /** Returns the exponent of rho in rho scaling. */
  public double gamma() {
    return gamma;
  }

  /**
   * Sets the number of levels of BDDC. With 2 the coarse problem is solved directly; each further
   * level applies BDDC to the one before. By default their sizes decide, if the coarse space is
   * automatic too. There are fewer levels where the subdomains run out.
   */
  public Settings withLevels(int count) {
    require(count >= 2, "levels", count, "2 or more");
    Settings changed = copy();
    changed.levels = OptionalInt.of(count);
    return changed;
  }

  /** Returns the number of levels, unless it is left to the solver. */
  public OptionalInt levels() {
    return levels;
  }

  /** Sets the relative tolerance of the stop test; 1e-8 by default. */
  public Settings withRtol(double rtol) {
    require(rtol > 0 && rtol < 1, "rtol", rtol, "between 0 and 1");
    Settings changed = copy();
    changed.rtol = rtol;
    return changed;
  }

  /** Returns the relative tolerance of the stop test. */
  public double rtol() {
    return rtol;
  }

  /** Sets what the stop test measures; the residual by default. */
  public Settings withNorm(Norm norm) {
    Settings changed = copy();
    changed.norm = Objects.requireNonNull(norm);
    return changed;
  }

  /** Returns what the stop test measures. */
  public Norm norm() {
    return norm;
  }

  /** Sets the iteration limit; 1000 by default. */
  public Settings withMaxIterations(int maxIterations) {
    require(maxIterations >= 0, "max-iterations", maxIterations, "0 or more");
    Settings changed = copy();
    changed.maxIterations = maxIterations;
    return changed;
  }

  /** Returns the iteration limit. */
  public int maxIterations() {
    return maxIterations;
  }

  /** Sets the sparse factorization; supernodal by default. */
  public Settings withLocalSolver(LocalSolver localSolver) {
    Settings changed = copy();
    changed.localSolver = Objects.requireNonNull(localSolver);
    return changed;
  }

  /** Returns the sparse factorization. */
  public LocalSolver localSolver() {
    return localSolver;
  }

  /** Sets what is kept of the subdomains; normal by default. */
  public Settings withMemory(Memory memory) {
    Settings changed = copy();
    changed.memory = Objects.requireNonNull(memory);
    return changed;
  }

  /** Returns what is kept of the subdomains. */
  public Memory memory() {
    return memory;
  }

  /**
   * Sets whether to expect several right-hand sides, and so to keep the first sparse factors. By
   * default they are computed again, and kept, when a second one comes. Results are the same.
   */
  public Settings withSeveralLoads(boolean severalLoads) {
    Settings changed = copy();
    changed.severalLoads = severalLoads;
    return changed;
  }

  /** Returns whether to expect several right-hand sides. */
  public boolean severalLoads() {
    return severalLoads;
  }

  /** Sets the number of threads of this process; one a core by default. */
  public Settings withThreads(int threads) {
    require(
        threads >= 1 && threads <= MOST_THREADS, "threads", threads, "from 1 to " + MOST_THREADS);
    Settings changed = copy();
    changed.threads = threads;
    return changed;
  }

  /** Returns the number of threads of this process. */
  public int threads() {
    return threads;
  }

  /** Sets the listener to progress. */
  public Settings withProgress(Progress progress) {
    Settings changed = copy();
    changed.progress = Objects.requireNonNull(progress);
    return changed;
  }

  /** Returns the listener to progress. */
  public Progress progress() {
    return progress;
  }
}
