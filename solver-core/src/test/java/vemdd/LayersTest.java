package vemdd;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import vemdd.internal.dd.local.LocalSystem;
import vemdd.internal.dd.local.NullSpace;

/** Data flows one way; docs/architecture.md describes the layers. */
class LayersTest {
  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("vemdd");

  /** A layer, then those that it may use besides {@code base}. */
  private static final String[][] MAY_USE = {
    {"base"},
    {"expression"},
    {"parallel"},
    {"linalg"},
    {"mesh", "parallel"},
    {"result", "parallel"},
    {"dd", "parallel", "linalg"},
    {"io", "parallel", "linalg", "mesh", "result"},
    {"vem", "expression", "parallel", "linalg", "mesh", "result", "dd"},
    {"check", "expression", "parallel", "linalg", "mesh", "vem"},
    {"driver", "expression", "parallel", "linalg", "mesh", "result", "dd", "io", "vem", "check"},
  };

  @Test
  void aLayerUsesOnlyThoseListedForIt() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String[] layer : MAY_USE) {
      layers = layers.layer(layer[0]).definedBy("vemdd.internal." + layer[0] + "..");
    }
    for (String[] layer : MAY_USE) {
      String[] allowed = Arrays.copyOf(layer, layer.length + 1);
      allowed[layer.length] = "base";
      layers = layers.whereLayer(layer[0]).mayOnlyAccessLayers(allowed);
    }
    layers.check(LIBRARY);
  }

  @Test
  void everyInternalClassLiesInALayer() {
    String[] layers =
        Arrays.stream(MAY_USE)
            .map(layer -> "vemdd.internal." + layer[0] + "..")
            .toArray(String[]::new);
    noClasses()
        .that(resideInAPackage("vemdd.internal.."))
        .should()
        .resideOutsideOfPackages(layers)
        .check(LIBRARY);
  }

  @Test
  void theDiscretizationKnowsOnlyTheLocalSystemOfTheSolver() {
    noClasses()
        .that(resideInAPackage("vemdd.internal.vem.."))
        .should()
        .dependOnClassesThat(
            resideInAPackage("vemdd.internal.dd..")
                .and(not(belongToAnyOf(LocalSystem.class, NullSpace.class))))
        .check(LIBRARY);
  }

  @Test
  void onlyTheDriverSeesTheSettings() {
    noClasses()
        .that(resideInAPackage("vemdd.internal..").and(not(resideInAPackage("..driver.."))))
        .should()
        .dependOnClassesThat(belongToAnyOf(Settings.class))
        .check(LIBRARY);
  }

  @Test
  void noTwoTypesShareAName() {
    assertThat(LIBRARY.stream().map(type -> type.getSimpleName()))
        .filteredOn(name -> !name.isEmpty() && !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void subpackagesFormNoCycle() {
    slices().matching("vemdd.internal.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void internalsUseOnlyTheValueTypesOfTheApi() {
    noClasses()
        .that(resideInAPackage("vemdd.internal.."))
        .should()
        .dependOnClassesThat(
            belongToAnyOf(
                Mesh.class,
                Problem.class,
                Solver.class,
                Solution.class,
                Statistics.class,
                SubdomainMatrix.class,
                SubdomainSolver.class,
                SubdomainSolution.class))
        .check(LIBRARY);
  }

  @Test
  void theLibraryNeitherPrintsNorDraws() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(LIBRARY);
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "mpi..", "java.net..")
        .check(LIBRARY);
  }

  @Test
  void oneClassNamesTheVectorApi() {
    noClasses()
        .that()
        .doNotHaveSimpleName("VectorKernels")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(LIBRARY);
  }
}
