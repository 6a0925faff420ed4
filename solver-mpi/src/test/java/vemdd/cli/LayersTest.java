package vemdd.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import vemdd.internal.dd.constraint.Census;
import vemdd.internal.dd.constraint.Level;
import vemdd.internal.io.write.file.AtomicFile;
import vemdd.internal.mesh.Box;
import vemdd.internal.mesh.CellMesh;
import vemdd.internal.mesh.Decomposition;
import vemdd.internal.mesh.Layout;
import vemdd.internal.mesh.MeshArray;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.inner.RegionSize;
import vemdd.internal.mesh.polygon.MeshQuality;
import vemdd.internal.mesh.polyhedron.SolidQuality;
import vemdd.internal.parallel.Costs;
import vemdd.internal.parallel.Ledger;
import vemdd.internal.parallel.Ownership;
import vemdd.internal.parallel.Packet;
import vemdd.internal.parallel.Phase;
import vemdd.internal.parallel.Team;
import vemdd.internal.result.BySubdomain;
import vemdd.internal.result.Column;
import vemdd.internal.result.Grid;
import vemdd.internal.result.PieceGrids;
import vemdd.internal.result.Slice;

/** The program stands on the library's API and on {@link vemdd.Internals}. */
class LayersTest {
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("vemdd");

  /** A layer, then those that it may use. All of them come earlier, so there is no cycle. */
  private static final String[][] MAY_USE = {
    {"report"},
    {"plot"},
    {"mpi"},
    {"study", "report", "plot", "mpi"},
    {"cli", "report", "plot", "mpi", "study"},
  };

  /** What the accessor hands out or takes. */
  private static final Class<?>[] HANDED_OUT = {
    // A mesh, described.
    Layout.class,
    CellMesh.class,
    Region.class,
    MeshArray.class,
    MeshQuality.class,
    SolidQuality.class,
    RegionSize.class,
    Box.class,
    Decomposition.Totals.class,
    // A solve, described.
    Census.class,
    Level.class,
    Costs.class,
    Phase.class,
    Ledger.Entry.class,
    // A result, and the means to draw it on all ranks.
    BySubdomain.class,
    Grid.class,
    PieceGrids.class,
    Column.class,
    Slice.class,
    Team.class,
    Ownership.class,
    Packet.class,
    AtomicFile.Content.class,
  };

  @Test
  void aLayerUsesOnlyThoseListedForIt() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String[] layer : MAY_USE) {
      layers = layers.layer(layer[0]).definedBy("vemdd." + layer[0] + "..");
    }
    for (String[] layer : MAY_USE) {
      layers = layers.whereLayer(layer[0]).mayOnlyAccessLayers(layer);
    }
    layers.check(PROJECT);
  }

  @Test
  void theProgramUsesOnlyTheInternalTypesThatTheAccessorHandsOut() {
    noClasses()
        .that(not(resideInAnyPackage("vemdd", "vemdd.internal..")))
        .should()
        .dependOnClassesThat(
            resideInAPackage("vemdd.internal..").and(not(belongToAnyOf(HANDED_OUT))))
        .check(PROJECT);
  }
}
