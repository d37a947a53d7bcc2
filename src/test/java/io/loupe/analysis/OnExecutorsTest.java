package io.loupe.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.cli.Cli;
import io.loupe.events.EventSource;
import io.loupe.input.Argument;
import io.loupe.input.InputContext;
import io.loupe.input.ModelInput;
import io.loupe.input.ModelReaders;
import io.loupe.io.json.Json;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Box;
import io.loupe.output.CalibrateOutput;
import io.loupe.output.IntervalOutput;
import io.loupe.output.LimitOutput;
import io.loupe.output.SignificanceOutput;
import io.loupe.output.fit.FitOutput;
import io.loupe.output.study.BudgetOutput;
import io.loupe.output.study.CoverageOutput;
import io.loupe.output.study.DimensionOutput;
import io.loupe.output.study.LengthOutput;
import io.loupe.output.study.OptimizeOutput;
import io.loupe.output.study.PowerOutput;
import io.loupe.report.JsonWriter;
import io.loupe.report.Report;
import io.loupe.report.Result;
import io.loupe.study.Goal;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An analysis that is sent to an executor comes back with what its command line gives. */
class OnExecutorsTest {
  private static final String CARD = "conf/two-regions.txt";
  private static final String TOYS = " --toys 2000 --level 0.9 --grid 5 --range 0:8";
  private static final GivenPoints ONE = new GivenPoints(List.of(new double[] {1}), "the test");

  private static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.log.level", "OFF"));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void limitsSignificancesAndFits() {
    Analysis card = analysis(CARD, Method.AUTO, null);
    assertAsCommand("limit " + CARD + TOYS, new LimitAnalysis(card), LimitOutput::of);
    assertAsCommand(
        "significance " + CARD + TOYS,
        SignificanceAnalysis.of(card, GivenPoints.NONE),
        SignificanceOutput::of);
    assertAsCommand(
        "fit " + CARD + " --range 0:8 --at 1", FitAnalysis.of(card, ONE), FitOutput::of);
  }

  @Test
  void setsAndCalibrations() {
    Analysis counts = analysis("poisson:1,3", Method.AUTO, new double[] {4});
    String typed = " poisson:1,3 --observed 4" + TOYS;
    assertAsCommand(
        "interval" + typed, IntervalAnalysis.of(counts, GivenPoints.NONE), IntervalOutput::of);
    assertAsCommand(
        "calibrate" + typed, CalibrateAnalysis.of(counts, GivenPoints.NONE), CalibrateOutput::of);
    String several = "src/test/resources/format-1/inputs/two-signals.csv";
    assertAsCommand(
        "interval " + several + TOYS + " --method asymptotic",
        IntervalAnalysis.of(analysis(several, Method.ASYMPTOTIC, null), GivenPoints.NONE),
        IntervalOutput::of);
  }

  @Test
  void studies() {
    Analysis blind = analysis("gaussian:1", Method.QR, null);
    String typed = " gaussian:1 --method qr --truth 1 --trials 200" + TOYS;
    assertAsCommand(
        "study coverage" + typed, CoverageAnalysis.of(blind, ONE, 200, 0), CoverageOutput::of);
    assertAsCommand("study length" + typed, LengthAnalysis.of(blind, ONE, 200), LengthOutput::of);
    assertAsCommand(
        "study power" + typed + " --at 1", PowerAnalysis.of(blind, ONE, 200, ONE), PowerOutput::of);
    assertAsCommand(
        "study budget" + typed + " --budgets 100 --repeats 2",
        BudgetAnalysis.of(blind, new long[] {100}, 2),
        BudgetOutput::of);
    assertAsCommand(
        "study dimension" + typed + " --budgets 100",
        DimensionAnalysis.of(blind, new long[] {100}, 200),
        DimensionOutput::of);
    assertAsCommand(
        "optimize" + typed, OptimizeAnalysis.of(blind, Goal.LENGTH, ONE, 200), OptimizeOutput::of);
  }

  private static <R extends Serializable> void assertAsCommand(
      String command, Computation<R> computation, Function<R, Result> output) {
    R found = spark.parallelize(List.of(computation), 1).map(own -> own.run(Runner.SERIAL)).first();
    Result result = output.apply(found);
    assertEquals(
        Cli.withoutProvenance(Cli.json(command)),
        Cli.withoutProvenance(Json.parse(Document.of("result", JsonWriter.write(result)))),
        command);
    assertTrue(
        Report.files(result).containsKey("report.html"),
        "the figures can be drawn from what came back");
  }

  /** Builds what {@link #TOYS} asks for, with no option or session. */
  private static Analysis analysis(String name, Method method, double[] observed) {
    ModelInput input =
        ModelReaders.named(new Argument(name, "the test", null), new PlainFiles()).input();
    Model model = input.model();
    double[] measured = observed != null ? observed : input.own();
    Map<Integer, Box> ranges = new HashMap<>();
    IntStream.range(0, model.parameters().size()).forEach(axis -> ranges.put(axis, Box.of(0, 8)));
    return new Analysis(
        input,
        Map.of(),
        List.of(),
        measured == null ? null : DataSet.observed(model, measured, name),
        new RangeChoice(model.parameters(), ranges, null),
        new Foci(List.of()),
        0,
        NuisanceMode.PROFILED,
        new CalibrationPlan(method, new double[] {0.9}, 2000, 0.002, 5, 1),
        null);
  }

  /** Reads files, and expects neither warnings, a workspace nor events. */
  private static final class PlainFiles implements InputContext {
    @Override
    public Document note(Document document) {
      return document;
    }

    @Override
    public void warn(List<Warning> warnings) {
      assertEquals(List.of(), warnings);
    }

    @Override
    public WorkspaceChoice workspaceChoice() {
      throw new AssertionError("no workspace is read");
    }

    @Override
    public Optional<EventSource> events(
        Location location, List<String> features, List<String> columns) {
      return Optional.empty();
    }
  }
}
