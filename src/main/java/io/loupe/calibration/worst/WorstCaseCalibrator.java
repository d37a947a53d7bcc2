package io.loupe.calibration.worst;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationNodes;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.CalibrationResult;
import io.loupe.calibration.Method;
import io.loupe.calibration.line.Curve;
import io.loupe.calibration.line.CurveCalibration;
import io.loupe.calibration.worst.Search.Found;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.SigmaScale;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Critical values for the worst case along one parameter. Each μ has a search of its own. For data
 * the μ close in on the ends of their sets; for trials they are evenly spread.
 */
public final class WorstCaseCalibrator {
  /**
   * With fewer events in effect, a verdict can change at a step of C; with very few, a set can have
   * narrow further pieces.
   */
  private static final double FEW_EVENTS = 10;

  private static final double VERY_FEW_EVENTS = 3;

  private static final int MOST_FOR_TRIALS = 120;

  /**
   * An error from so few points is itself rough, and is warned of beyond this many times its aim.
   */
  private static final double ROUGHEST = 1.5;

  /**
   * How finely μ is searched, in σ.
   *
   * @param even for trials; data begin with ½
   * @param islands where the data are rejected only narrowly, and a further piece may lie
   * @param ends about an end of a set
   */
  private record Fineness(double even, double islands, double ends) {}

  private static final Fineness LISTED = new Fineness(0.125, 0.05, 0.002);
  private static final Fineness SPARSE = new Fineness(0.25, 0.05, 0.03);
  private static final Fineness STEPPED = new Fineness(0.25, 0.15, 0.04);
  private static final Fineness SMOOTH = new Fineness(0.5, 1, 0.3);

  private final TestStatistics statistics;
  private final CalibrationPlan plan;
  private final SigmaScale scale;
  private final @Nullable Evaluation data;
  private final Search search;
  private final Fineness fineness;
  private final Runner runner;
  private final List<Found> found = new ArrayList<>();
  private final Map<Double, Double> logLikelihoods = new HashMap<>();
  private final Map<Double, Double> sigmas = new HashMap<>();
  private long toys;
  private long failed;

  private WorstCaseCalibrator(TestStatistics statistics, CalibrationPlan plan, Runner runner) {
    this.runner = runner;
    this.statistics = statistics;
    this.plan = plan;
    scale = SigmaScale.of(statistics.model());
    double[] observed = Search.space(statistics).data();
    data = observed == null ? null : statistics.evaluate(observed);
    search = Search.of(statistics, plan, plan.sigmas());
    double[] typical =
        data == null ? statistics.range().clamp(new double[1]) : data.centres().get(0);
    double events = statistics.model().effectiveEvents(typical);
    fineness =
        search.lists(typical[0])
            ? LISTED
            : events < VERY_FEW_EVENTS ? SPARSE : events < FEW_EVENTS ? STEPPED : SMOOTH;
  }

  /** Takes what gives a calibration's error as a multiple of the error that is wanted. */
  public static CalibrationResult run(
      TestStatistics statistics,
      CalibrationPlan plan,
      Runner runner,
      ToDoubleFunction<Calibration> shortfall) {
    return new WorstCaseCalibrator(statistics, plan, runner).run(shortfall);
  }

  private CalibrationResult run(ToDoubleFunction<Calibration> shortfall) {
    double[] first = firstPoints();
    List<Warning> warnings = List.of();
    if (!fineness.equals(LISTED) && plan.toys() > 0) {
      // A given budget allows for twice as many points again, about the ends.
      int most = first.length * (data == null ? 1 : 3);
      plan.requireToys(Search.LEAST_TOYS * most, "--nuisances worst-case", " here");
      closeIn(search.withToys(plan.toys() / most), first, most);
    } else {
      closeIn(search, first, Integer.MAX_VALUE);
      warnings = data == null || toys == 0 ? List.of() : sharpen(shortfall);
    }
    return new CalibrationResult(
        calibration(),
        toys,
        failed,
        List.of(),
        Warning.all(
            warnings, AdaptiveBudget.failures(failed, "T = ∞, which can only lengthen the sets")));
  }

  /**
   * Searches some points, and halves the cells that this leaves unsettled, up to so many points.
   */
  private void closeIn(Search each, double[] points, int most) {
    for (double[] next = points; next.length > 0; next = unsettled(most)) {
      add(each, next);
    }
  }

  private void add(Search each, double[] points) {
    for (Found one : each.at(points, runner)) {
      found.removeIf(earlier -> earlier.mu() == one.mu());
      found.add(one);
      toys += one.toys();
      failed += one.failed();
    }
    found.sort(Comparator.comparingDouble(Found::mu));
  }

  private double[] unsettled(int most) {
    return cells()
        .filter(this::isUnsettled)
        .limit(most - found.size())
        .mapToDouble(cell -> (mu(cell) + mu(cell + 1)) / 2)
        .toArray();
  }

  /**
   * Searches the points about the ends once more, with more toys, and warns if those are too few.
   */
  private List<Warning> sharpen(ToDoubleFunction<Calibration> shortfall) {
    double ratio = shortfall.applyAsDouble(calibration());
    double[] ends = atEnds().mapToDouble(this::mu).toArray();
    // They may take as many toys again as all points have had.
    double more =
        Math.min(1.2 * ratio * ratio * (double) search.plan().toys(), (double) toys / ends.length);
    if (ratio > 1 && more > (double) search.plan().toys()) {
      add(search.withToys(Math.round(more)), ends);
      closeIn(search, unsettled(Integer.MAX_VALUE), Integer.MAX_VALUE);
      ratio = shortfall.applyAsDouble(calibration());
    }
    return ratio <= ROUGHEST
        ? List.of()
        : List.of(
            ResultWarning.PRECISION_NOT_REACHED.of(
                "After %s toys the error is still %s times what was asked. Give --toys to go on."
                    .formatted(Numbers.count(toys), Numbers.show(ratio, 2))));
  }

  private IntStream cells() {
    return IntStream.range(0, found.size() - 1);
  }

  /** Returns the searches between which some verdict on the data changes. */
  private IntStream atEnds() {
    int levels = plan.levels().length;
    return cells()
        .filter(
            cell ->
                IntStream.range(0, statistics.count() * levels)
                    .anyMatch(
                        set ->
                            accepts(cell, set / levels, set % levels)
                                != accepts(cell + 1, set / levels, set % levels)))
        .flatMap(cell -> IntStream.of(cell, cell + 1))
        .distinct();
  }

  /** Steps grow where the data are far from being accepted. */
  private double[] firstPoints() {
    double low = statistics.range().low(0);
    double high = statistics.range().high(0);
    if (data == null) {
      return scale.steps(low, high, fineness.even, MOST_FOR_TRIALS);
    }
    DoubleStream.Builder points = DoubleStream.builder().add(data.centres().get(0)[0]);
    for (double mu = low; mu < high; ) {
      points.add(mu);
      double far = Math.min(1e3, Math.sqrt(value(data, 0, mu))) - plan.sigmas() - 1;
      mu =
          Math.max(
              Math.nextUp(mu), mu + Math.min((high - low) / 8, sigma(mu) * Math.max(1, far) / 2));
    }
    return Sorted.within(low, high, points.build().toArray());
  }

  private double mu(int node) {
    return found.get(node).mu();
  }

  private double sigma(double mu) {
    return sigmas.computeIfAbsent(mu, scale::sigma);
  }

  private double sigmasIn(int cell) {
    return (mu(cell + 1) - mu(cell)) / sigma(mu(cell));
  }

  /** Remembers the likelihood, which a profile makes costly. */
  private double value(Evaluation observed, int statistic, double mu) {
    return observed.fromLog(
        statistic, logLikelihoods.computeIfAbsent(mu, observed.likelihood()::logAt));
  }

  private boolean accepts(int node, int statistic, int level) {
    return data != null
        && TestStatistics.accepts(
            found.get(node).verdicts()[statistic][level].critical(),
            value(data, statistic, mu(node)));
  }

  private boolean isUnsettled(int cell) {
    double finest = Double.POSITIVE_INFINITY;
    for (int k = 0; data != null && k < statistics.count(); k++) {
      for (int level = 0; level < plan.levels().length; level++) {
        boolean left = accepts(cell, k, level);
        double p =
            Math.max(
                found.get(cell).verdicts()[k][level].adjusted(),
                found.get(cell + 1).verdicts()[k][level].adjusted());
        if (left != accepts(cell + 1, k, level)) {
          finest = Math.min(finest, fineness.ends);
        } else if (!left && p > 0.4 * (1 - plan.levels()[level])) {
          finest = Math.min(finest, fineness.islands);
        }
      }
    }
    return Double.isFinite(finest) && sigmasIn(cell) > finest;
  }

  private CurveCalibration calibration() {
    double[] searched = found.stream().mapToDouble(Found::mu).toArray();
    DoubleStream.Builder added = DoubleStream.builder();
    for (int cell = 0; data != null && cell + 1 < searched.length; cell++) {
      // Nodes this close keep the search for the sets from looking between them.
      int parts = (int) Math.min(8, Math.ceil(5 * sigmasIn(cell)));
      for (int part = 1; part < parts; part++) {
        added.add(searched[cell] + (searched[cell + 1] - searched[cell]) * part / parts);
      }
    }
    double[] nodes =
        Sorted.within(
            searched[0], searched[searched.length - 1], searched, added.build().toArray());
    double[] widths = Arrays.stream(searched).map(this::sigma).toArray();
    Curve[][] curves = new Curve[statistics.count()][plan.levels().length];
    for (int k = 0; k < curves.length; k++) {
      for (int level = 0; level < curves[k].length; level++) {
        curves[k][level] = curve(searched, nodes, k, level);
      }
    }
    return new CurveCalibration(
        toys > 0 ? Method.MC : Method.EXACT,
        plan.levels(),
        new CalibrationNodes(
            nodes,
            Arrays.stream(nodes).map(mu -> Sorted.interpolate(searched, widths, mu)).toArray()),
        curves);
  }

  /** Between two searches that agree on the data, C is kept to their verdict. */
  private Curve curve(double[] searched, double[] nodes, int statistic, int level) {
    List<Verdict> verdicts = found.stream().map(at -> at.verdicts()[statistic][level]).toList();
    double[] critical = verdicts.stream().mapToDouble(Verdict::critical).toArray();
    double[] spread = verdicts.stream().mapToDouble(Verdict::criticalError).toArray();
    double[] values =
        Arrays.stream(nodes).map(mu -> Sorted.interpolate(searched, critical, mu)).toArray();
    boolean[] stepped = new boolean[nodes.length - 1];
    for (int node = 0; data != null && node < stepped.length; node++) {
      int cell = Sorted.cell(searched, nodes[node]);
      boolean accepted = accepts(cell, statistic, level);
      if (accepted != accepts(cell + 1, statistic, level)) {
        stepped[node] = !fineness.equals(SMOOTH);
      } else if (nodes[node] > searched[cell]) {
        double value = value(data, statistic, nodes[node]);
        values[node] =
            accepted ? Math.max(values[node], value) : Math.min(values[node], value - 1e-3);
      }
    }
    return new Curve(
        values,
        Arrays.stream(nodes).map(mu -> Sorted.interpolate(searched, spread, mu)).toArray(),
        stepped,
        (atEnds().findAny().isPresent() ? atEnds() : IntStream.range(0, searched.length))
            .mapToDouble(node -> verdicts.get(node).noise())
            .max()
            .orElseThrow());
  }
}
