package io.loupe.inference;

import static io.loupe.Examples.THREADS;
import static io.loupe.Examples.plan;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.loupe.Examples;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.Method;
import io.loupe.calibration.method.Calibrations;
import io.loupe.inference.cls.ClsQuestion;
import io.loupe.inference.cls.Limit;
import io.loupe.inference.joint.Regions;
import io.loupe.model.Model;
import io.loupe.model.best.BestFit;
import io.loupe.model.nuisance.Cards;
import io.loupe.numeric.Box;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Shape;
import io.loupe.statistic.TestStatistics;
import io.loupe.study.AfreshCoverage;
import io.loupe.study.BudgetStudy;
import io.loupe.study.CoverageStudy;
import io.loupe.study.Findings;
import io.loupe.study.FocusSearch;
import io.loupe.study.Goal;
import io.loupe.study.LengthStudy;
import io.loupe.study.Trials;
import io.loupe.study.joint.DimensionStudyModel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results come back from executors, and must say the same when they do. */
class SerializedResultsTest {
  private static final double[] DATA = {6};
  private static final double[] QUANTILES = {0.025, 0.16, 0.5, 0.84, 0.975};
  private static final TestStatistics COUNT = Examples.statistics(Examples.poisson(1, 3), 0, 20, 0);

  @ParameterizedTest
  @CsvSource({"EXACT, 0", "ASYMPTOTIC, 0", "REWEIGHT, 20000"})
  void intervals(Method method, long toys) throws Exception {
    Intervals sent = Intervals.of(COUNT, DATA, plan(method, toys), THREADS);
    Intervals back = copy(sent);
    assertEquals(sent.sets(), back.sets());
    assertEquals(sent.calibrated().warnings(), back.calibrated().warnings());
    assertEquals(sent.evaluation().value(0, 1.5), back.evaluation().value(0, 1.5));
    assertEquals(sent.sets(), Intervals.of(back.statistics(), DATA, back.calibrated()).sets());
  }

  @ParameterizedTest
  @CsvSource({"ASYMPTOTIC, 0", "QR, 4000", "MC, 4000"})
  void regions(Method method, long toys) throws Exception {
    TestStatistics statistics = DimensionStudyModel.of(2);
    double[] point = statistics.range().clamp(new double[] {1, 1});
    double[] data = statistics.model().at(point).expected();
    CalibrationPlan plan = plan(method, toys);
    Calibration calibration =
        toys == 0
            ? Calibrations.run(statistics, plan, THREADS).calibration()
            : Calibrations.calibrator(statistics, plan, THREADS).with(toys);
    Regions sent =
        Regions.of(
            statistics, data, new CalibrationResult(calibration, toys, 0, List.of(), List.of()));
    Regions back = copy(sent);
    assertEquals(sent.regions().get(1).get(0).volume(), back.regions().get(1).get(0).volume());
    assertEquals(sent.test().margin(1, 0, point), back.test().margin(1, 0, point));
  }

  @ParameterizedTest
  @CsvSource({"EXACT, 0", "ASYMPTOTIC, 0", "REWEIGHT, 20000"})
  void limits(Method method, long toys) throws Exception {
    Limit sent =
        Limit.of(
            new ClsQuestion(COUNT.model(), DATA, 0.95, QUANTILES), plan(method, toys), THREADS);
    Limit back = copy(sent);
    assertArrayEquals(sent.limits(), back.limits());
    assertArrayEquals(sent.scan().curves(), back.scan().curves());
  }

  @Test
  void aSignificance() throws Exception {
    Significance sent =
        Significance.of(
            COUNT,
            DATA,
            COUNT.evaluate(DATA),
            new double[] {0},
            plan(Method.ASYMPTOTIC, 0),
            THREADS);
    assertEquals(sent.values(), copy(sent).values());
    assertEquals("asymptotics-doubtful", copy(sent).warnings().get(0).code());
  }

  @Test
  void aBestFit() throws Exception {
    Model model = Cards.oneBin(3, "lumi lnN - 1.1");
    BestFit sent = BestFit.maker(model).bestFit(model.data(DATA, "test"), Box.of(0, 20));
    assertEquals(copy(sent.summary()).all(), copy(sent).summary().all());
  }

  @Test
  void studies() throws Exception {
    CalibrationPlan plan = plan(Method.EXACT, 0).withLevels(0.9);
    Calibration exact = Calibrations.run(COUNT, plan, THREADS).calibration();
    List<double[]> truths = List.of(new double[] {2});
    Trials trials = copy(new Trials(COUNT.model(), truths, 200, 1));
    Findings<Coverage> coverage = CoverageStudy.shared(COUNT, exact, trials, THREADS);
    AfreshCoverage afresh = new AfreshCoverage(coverage.rows(), 0, 200, List.of());
    assertEquals(coverage.rows().get(0).covered(), copy(afresh).rows().get(0).covered());
    Findings<LengthStudy.Row> lengths = LengthStudy.run(COUNT, exact, trials, THREADS);
    assertEquals(lengths.rows().get(0).length(), copy(lengths).rows().get(0).length());
    Findings<Goal.Score> scores = Goal.EVIDENCE.scores(COUNT, exact, trials, THREADS);
    assertEquals(scores, copy(scores));
    BudgetStudy budget = new BudgetStudy(COUNT, plan, exact, truths, new long[] {5000}, 1);
    assertEquals(exact.critical(0, 0, 2), copy(budget).reference().critical(0, 0, 2));
    Shape.Gaussian shape = new Shape.Gaussian(1, 2);
    FocusSearch.Outcome outcome =
        new FocusSearch.Outcome(
            shape, List.of(new FocusSearch.Candidate(0, shape, scores.rows().get(0))), 0);
    assertEquals(outcome, copy(outcome));
    assertEquals(Goal.LENGTH, copy(new FocusSearch(COUNT, plan, Goal.LENGTH, trials, 0)).goal());
  }

  @Test
  void aBareLikelihoodIsNeverSent() {
    Evaluation bare = COUNT.evaluate(COUNT.model().likelihood(DATA));
    assertThrows(NotSerializableException.class, () -> copy(bare));
  }

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T copy(T value)
      throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
