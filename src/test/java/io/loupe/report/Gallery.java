package io.loupe.report;

import io.loupe.numeric.Numbers;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A result with every kind of mark, drawn from made-up curves. */
final class Gallery {
  private static final double[] MU = Numbers.evenly(0, 4, 81);
  private static final List<String> STATISTICS = List.of("lrs", "wide", "narrow");

  private Gallery() {}

  static Result result() {
    Result result = new Result("interval", List.of("mu")).title("Every kind of mark");
    result.headline("lrs, 68.27%", "0.46 – 1.54", "length 1.08");
    result.headline("narrow, 68.27%", "0.58 – 1.43", "21% shorter than lrs");
    result.headline("Best fit", "1.00", "");
    result.warn(
        List.of(
            new Warning(
                "test", "The upper end of the range, 4, cuts the 95.45% set; widen --range.")));
    result.note("The best fit stays the recommended point estimate.");
    result.table("sets", "Sets").columns("statistic", "low", "high").row("lrs", 0.4612345, 1.54);
    result
        .provenance()
        .put("settings", new JsonObject().with("seed", 1).with("levels", new double[] {0.9}));
    return result.figures(
        () ->
            List.of(
                scan(),
                lengths(),
                budget(),
                coverage(),
                bounds(),
                templates(),
                heat(),
                belts(),
                cls(),
                pulls(),
                stack(),
                ranking(),
                correlations(),
                regions(),
                rowsAlone(),
                awkward()));
  }

  private static Figure scan() {
    Figure figure =
        Figure.of("scan", "The statistics and their critical values")
            .caption("A set holds the values at which the statistic is below its critical value.")
            .x(Axis.of("μ"))
            .y(Axis.of("T").domain(-2, 8))
            .ruleX("best fit", 1);
    for (int i = 0; i < 3; i++) {
      String name = STATISTICS.get(i);
      double shift = 0.7 * i;
      figure.line(name, "statistic", Stroke.SOLID, MU, map(MU, m -> 3.4 * square(m - 1) - shift));
      figure.line(name, "critical, 68%", Stroke.broken(0), MU, map(MU, m -> 1 + shift * (m - 2)));
      figure.line(name, "critical, 95%", Stroke.broken(1), MU, map(MU, m -> 4 + shift * (m - 2)));
      figure.interval(name, "68%", new double[][] {{0.46 + 0.06 * i, 1.54 - 0.06 * i}});
    }
    return figure
        .density("wide", "focus", MU, map(MU, m -> Math.exp(-square(m - 1) / 4) / 2))
        .density("narrow", "focus", MU, map(MU, m -> Math.exp(-square(m - 1))))
        .interval("lrs", "95%", new double[][] {{0, 2}, {3.1, Double.POSITIVE_INFINITY}})
        .interval("wide", "95%", new double[0][]);
  }

  private static Figure lengths() {
    Figure figure = Figure.of("length", "Median length").x(Axis.of("true μ")).y(Axis.of("length"));
    for (int i = 0; i < 3; i++) {
      double gain = 0.15 * i;
      double[] median = map(MU, m -> 1 + gain * (square(m - 1) / 3 - 1));
      figure.line(STATISTICS.get(i), MU, median);
      figure.band(
          STATISTICS.get(i), "25–75%", MU, map(median, v -> 0.9 * v), map(median, v -> 1.1 * v));
    }
    return figure;
  }

  private static Figure budget() {
    double[] toys = {1e3, 9e3, 3e4, 1e6};
    return Figure.of("budget", "Error against toys")
        .x(Axis.of("toys").log())
        .y(Axis.of("mean squared error").log())
        .line("mc", toys, map(toys, n -> 900 / n))
        .points("mc", toys, map(toys, n -> 900 / n))
        .points("qr", "68%", toys, map(toys, n -> 20 / n), map(toys, n -> 8 / n));
  }

  private static Figure coverage() {
    double[] truths = {0, 1, 2, 3, 4};
    Figure figure = Figure.of("coverage", "Coverage").x(Axis.of("true μ")).y(Axis.of("coverage"));
    for (String name : STATISTICS) {
      double[] covered = map(truths, m -> 0.683 + 0.003 * Math.sin(m * name.length()));
      figure.points(name, "", truths, covered, map(truths, m -> 0.004));
    }
    return figure.ruleY("68.27%", 0.6827);
  }

  private static Figure bounds() {
    double[] truths = {0, 2, 4, 6};
    Figure figure = Figure.of("bounds", "Bounds").x(Axis.of("true μ")).y(Axis.of("upper bound"));
    for (int i = 0; i < 3; i++) {
      double[] offsets =
          i == 0 ? new double[] {2, 4, 5, 7, 9} : new double[] {3 - i, 4.5 - i, 6 - i};
      double[][] rows = grid(truths, offsets, Double::sum);
      figure.boxes(STATISTICS.get(i), "", truths, rows);
    }
    return figure;
  }

  private static Figure templates() {
    double[] edges = Numbers.evenly(40, 240, 21);
    double[] centres = Numbers.evenly(45, 235, 20);
    double[] background = map(centres, m -> 9e4 * Math.exp(-m / 30));
    return Figure.of("templates", "Data against the model")
        .x(Axis.of("mass [GeV]"))
        .y(Axis.of("events").log())
        .histogram("background", edges, background)
        .histogram(
            "signal", edges, map(centres, m -> Math.floor(150 * Math.exp(-square(m - 125) / 600))))
        .points(Figure.OBSERVED, "", centres, background, map(background, Math::sqrt));
  }

  private static Figure heat() {
    double[][] values =
        grid(Numbers.evenly(0, 3, 12), Numbers.evenly(0, 3, 8), (a, b) -> Math.exp(-a * b));
    return Figure.of("heat", "Templates in two dimensions")
        .x(Axis.of("S1"))
        .y(Axis.of("log S2"))
        .heatMap(
            Axis.of("events").log(), Numbers.evenly(0, 80, 13), Numbers.evenly(2, 5, 9), values);
  }

  private static Figure belts() {
    return Figure.of("belts", "Confidence belts")
        .x(Axis.of("x"))
        .y(Axis.of("μ"))
        .belt("lrs", "", MU, map(MU, m -> m - 1), map(MU, m -> m + 1))
        .belt("narrow", "", MU, map(MU, m -> m - 0.5 - 0.5 * Math.exp(-m)), map(MU, m -> 1 + 2 * m))
        .ruleY("truth", 2);
  }

  private static Figure cls() {
    double[][] curves =
        grid(new double[] {3, 2, 1.2, 0.7, 0.4}, MU, (k, m) -> Math.exp(-k * m * (1 + m / 3)));
    return Figure.of("cls", "CLs")
        .x(Axis.of("μ"))
        .y(Axis.of("CLs").domain(0, 1))
        .expected(MU, curves)
        .line(Figure.OBSERVED, MU, map(MU, m -> Math.exp(-m * (1 + m / 3))))
        .ruleY("95%", 0.05);
  }

  private static Figure pulls() {
    List<String> names = List.of("lumi", "JET_GroupedNP_1_and_a_very_long_name_indeed_up", "ttbar");
    return Figure.of("pulls", "Pulls")
        .x(Axis.of("pull"))
        .pulls(Figure.OBSERVED, names, new double[] {0.1, -1.4, 2.3}, new double[] {1, 0.6, 0.9});
  }

  private static Figure stack() {
    List<String> names =
        IntStream.range(0, 50).mapToObj(i -> "signal_region_with_a_very_long_name_" + i).toList();
    double[] edges = Numbers.evenly(-0.5, 49.5, 51);
    double[] x = Numbers.evenly(0, 49, 50);
    double[] total = map(x, i -> 60 - i);
    Figure panel =
        Figure.of("ratio", "")
            .y(Axis.of("data / model").domain(0.5, 1.5))
            .points(Figure.OBSERVED, x, map(x, i -> 1 + Math.sin(i)));
    return Figure.of("stack", "Stack")
        .x(Axis.of("").categories(names))
        .y(Axis.of("events"))
        .stacked("interference", -1, edges, map(x, i -> -5))
        .stacked("background", 11, edges, map(total, events -> events + 5))
        .hatched("total", edges, total, map(total, Math::sqrt))
        .over(panel);
  }

  private static Figure ranking() {
    double[][] shifts = {{0.2, -0.1}, {-0.2, -0.05}, {0.3, Double.NaN}, {-0.25, 0}};
    return Figure.of("ranking", "Ranking")
        .x(Axis.of("pull").domain(-2.2, 2.2))
        .impacts("shift", shifts)
        .pulls(
            Figure.PULL,
            List.of("jes", "norm"),
            new double[] {0.4, Double.NaN},
            new double[] {0.7, 1});
  }

  private static Figure correlations() {
    return Figure.of("correlations", "Correlations")
        .correlations(List.of("mu", "jes"), new double[][] {{1, -0.7}, {-0.7, 1}});
  }

  private static Figure regions() {
    double[] b = Numbers.evenly(-1, 1, 31);
    double[][] field = grid(MU, b, (u, v) -> 6 * square(u - 1 - v) + 12 * square(v - 0.3));
    return Figure.of("regions", "Regions")
        .x(Axis.of("a"))
        .y(Axis.of("b"))
        .contour("lrs", "68%", Stroke.SOLID, MU, b, field, 2.3)
        .contour("lrs", "95%", Stroke.DASHED, MU, b, field, 12)
        .contour("wide", "68%", Stroke.SOLID, MU, b, field, -1)
        .points("best fit", new double[] {1.3}, new double[] {0.3});
  }

  private static Figure rowsAlone() {
    return Figure.of("rows", "Sets alone")
        .x(Axis.of("cross-section [cm²]").domain(0, 5e-46))
        .interval("lrs", "90%", new double[][] {{0, 4e-46}})
        .interval("narrow", "90%", new double[][] {{1e-46, 3e-46}})
        .ruleX("", 2e-46);
  }

  private static Figure awkward() {
    double[] x = {0, 1, 2, 3, 4, 5};
    double[] y = {1e9, 1e9 + 2, Double.NaN, 1e9 + 1, Double.POSITIVE_INFINITY, 1e9};
    return Figure.of("awkward", "Gaps, steps and categories")
        .x(Axis.of("channel").categories(List.of("ee", "eμ", "μμ", "control region", "ττ", "rest")))
        .y(Axis.of("count"))
        .line("lrs", "", Stroke.STEP, x, y)
        .line("wide", new double[0], new double[0]);
  }

  private static double square(double value) {
    return value * value;
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    return Arrays.stream(values).map(function).toArray();
  }

  private static double[][] grid(double[] x, double[] y, DoubleBinaryOperator function) {
    return Arrays.stream(x)
        .mapToObj(u -> map(y, v -> function.applyAsDouble(u, v)))
        .toArray(double[][]::new);
  }
}
