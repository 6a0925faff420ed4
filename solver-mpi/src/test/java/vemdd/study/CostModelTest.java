package vemdd.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import vemdd.study.CostModel.Prediction;

class CostModelTest {
  private final CostModel model =
      new CostModel(
          CostModel.Geometry.PLANE,
          new CostModel.Work(0.01, 9, 30, 50),
          new CostModel.Coarse(4, 1e-6, 1e-8),
          new CostModel.Network(1e-4, 1e8));

  /** With S = 1024 on 16 ranks, n = 4096, n^1.5 = 262144 and log2 n = 12. */
  @Test
  void followsTheDocumentedFormula() {
    Prediction prediction = model.predict(16, 1024);
    assertThat(prediction.local()).isCloseTo(0.64, within(1e-12));
    assertThat(prediction.coarse())
        .isCloseTo(0.262144 + 10 * (4096 * 12e-8 + 8e-4 + 64 * 4096e-8), within(1e-12));
    assertThat(prediction.messages()).isCloseTo(30 * 8e-4 + 20 * (8e-4 + 12_800e-8), within(1e-12));
    assertThat(model.predict(1, 1024).messages()).isZero();
  }

  /** With S = 1024 on 16 ranks, n² = 16777216, n^(4/3) = 65536 and (S / P)^(2/3) = 16. */
  @Test
  void followsTheDocumentedFormulaIn3d() {
    Prediction prediction =
        new CostModel(CostModel.Geometry.SOLID, model.work(), model.coarse(), model.network())
            .predict(16, 1024);
    assertThat(prediction.coarse())
        .isCloseTo(16.777216 + 10 * (65536e-8 + 8e-4 + 128 * 4096e-8), within(1e-12));
    assertThat(prediction.messages())
        .isCloseTo(30 * 8e-4 + 20 * (15e-4 + 38_400e-8), within(1e-12));
  }

  @Test
  void namesTheFirstRankCountAtWhichTheCoarseSolveDominates() {
    List<Prediction> weak =
        List.of(8, 16, 32, 64).stream().map(p -> model.predict(p, 64 * p)).toList();
    assertThat(Projection.limit(weak)).contains("begins to limit at 32 ranks");
    assertThat(Projection.limit(weak.subList(0, 2))).startsWith("Up to 16 ranks");
  }
}
