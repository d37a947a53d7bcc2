package io.loupe.study;

import io.loupe.calibration.Calibration;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Runner;
import io.loupe.toys.Summary;
import io.loupe.toys.ToyRequest;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The mean length and upper bound of the sets of one parameter and one level, each beside that of
 * the likelihood ratio on the same trials. A failed trial has the whole range as its set.
 */
public record MeanSets(
    TestStatistics statistics, List<double[]> truths, List<SetSizeEstimator> estimators, long seed)
    implements Job {
  /** The sums of a measure x, with x₀ that of the likelihood ratio: Σx, Σx² and Σx·x₀. */
  private static final int SUMS = 3;

  /** A mean, and its ratio to that of the likelihood ratio, with their errors from the trials. */
  public record Mean(double value, double error, double ratio, double ratioError)
      implements Serializable {}

  /** The upper bound is measured from the lower end of the range, where an empty set has it. */
  public record Row(int statistic, double truth, Mean length, Mean upper) implements Serializable {}

  /** Returns rows by statistic and true value. */
  public static Findings<Row> run(
      TestStatistics analysis, Calibration calibration, Trials trials, Runner runner) {
    TestStatistics statistics = trials.of(analysis);
    StudyGeometry geometry = StudyGeometry.of(statistics);
    List<double[]> truths = trials.truths();
    MeanSets job =
        new MeanSets(
            statistics,
            truths,
            truths.parallelStream().map(at -> geometry.estimator(calibration, at)).toList(),
            trials.seed());
    Summary summary = runner.run(job, trials.total());
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < statistics.count(); k++) {
      for (int site = 0; site < truths.size(); site++) {
        rows.add(
            new Row(
                k,
                truths.get(site)[0],
                job.mean(summary, site, k, 0, trials.count()),
                job.mean(summary, site, k, 1, trials.count())));
      }
    }
    return new Findings<>(rows, summary.failed());
  }

  private int key(int site, int statistic, int measure) {
    return SUMS * (2 * (site * statistics.count() + statistic) + measure);
  }

  private Mean mean(Summary summary, int site, int statistic, int measure, long trials) {
    int own = key(site, statistic, measure);
    int plain = key(site, 0, measure);
    double n = (double) trials;
    double mean = summary.sum(own).value() / n;
    double square = summary.sum(own + 1).value() / n;
    double base = summary.sum(plain).value() / n;
    double ratio = mean / base;
    double scatter =
        square
            - 2 * ratio * summary.sum(own + 2).value() / n
            + ratio * ratio * summary.sum(plain + 1).value() / n;
    double width = statistics.range().width(0);
    return new Mean(
        width * mean,
        width * Math.sqrt(Math.max(0, square - mean * mean) / n),
        ratio,
        Math.sqrt(Math.max(0, scatter) / n) / base);
  }

  @Override
  public String purpose() {
    return "mean length";
  }

  @Override
  public int sites() {
    return truths.size();
  }

  @Override
  public ToyRequest source(int site) {
    return ToyRequest.at(statistics, truths.get(site)).scanning(estimators.get(site).scan());
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    return batch -> {
      double[][] plain = measures(batch, site, 0);
      for (int k = 0; k < statistics.count(); k++) {
        double[][] own = k == 0 ? plain : measures(batch, site, k);
        for (int measure = 0; measure < own.length; measure++) {
          int key = key(site, k, measure);
          for (int toy = batch.first(); toy < batch.end(); toy++) {
            summary.sum(key).add(own[measure][toy]);
            summary.sum(key + 1).add(own[measure][toy] * own[measure][toy]);
            summary.sum(key + 2).add(own[measure][toy] * plain[measure][toy]);
          }
        }
      }
    };
  }

  /** Returns the lengths and then the upper bounds, as shares of the range. */
  private double[][] measures(Batch batch, int site, int statistic) {
    Box range = statistics.range();
    Extents extents = new Extents(batch.width());
    extents.clear();
    estimators.get(site).measure(batch, statistic, 0, extents);
    double[][] measures = new double[2][batch.width()];
    for (int toy = batch.first(); toy < batch.end(); toy++) {
      if (batch.failed(toy) || !extents.isEmpty(toy)) {
        measures[0][toy] = batch.failed(toy) ? 1 : extents.size[toy] / range.width(0);
        measures[1][toy] =
            batch.failed(toy) ? 1 : (extents.high[toy] - range.low(0)) / range.width(0);
      }
    }
    return measures;
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("mean sets"));
    for (int site = 0; site < sites(); site++) {
      estimators.get(site).identify(fingerprint.add(truths.get(site)));
    }
  }
}
