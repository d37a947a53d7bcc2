package io.loupe.study;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.nuisance.NuisanceModel;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Streams;
import io.loupe.statistic.Statistics;
import io.loupe.statistic.ToyIntegrals;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Source;
import io.loupe.toys.Summary;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Coverage as an analysis has it: each trial's nuisance parameters are fitted to its own data at
 * the true value, and its T is ranked among toys drawn there.
 *
 * <p>Under a right calibration the rank is uniform on 0 to {@code toys}. Adding a uniform fraction
 * makes it continuous, so that a finite number of toys does not bias the coverage.
 */
record AfreshJob(Statistics statistics, List<double[]> truths, double[] levels, int toys, long seed)
    implements Job {

  @Override
  public String purpose() {
    return "coverage";
  }

  @Override
  public int sites() {
    return truths.size();
  }

  @Override
  public Source source(int site) {
    return Source.at(statistics, truths.get(site)).keepingData();
  }

  /** Returns the covered trials by statistic, then level. */
  long[] covered(Summary summary, int site) {
    return summary.counters(site, statistics.count() * levels.length);
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    long[] covered = covered(summary, site);
    ToyIntegrals integrals = ToyIntegrals.at(statistics, truths.get(site));
    return batch -> {
      for (int trial = batch.first(); trial < batch.end(); trial++) {
        if (batch.failed(trial)) {
          continue;
        }
        UniformRandomProvider random = Streams.of(seed, "afresh/" + site, batch.number(trial));
        double fraction = random.nextDouble();
        try {
          int[] ranks = ranks(batch, trial, truths.get(site), integrals, random, summary);
          for (int i = 0; i < covered.length; i++) {
            double quantile = (ranks[i / levels.length] + fraction) / (toys + 1);
            covered[i] += quantile <= levels[i % levels.length] ? 1 : 0;
          }
        } catch (FitFailure e) {
          summary.addFailed(1);
        }
      }
    };
  }

  /** Counts, for each statistic, the trial's toys whose T is below its own. */
  private int[] ranks(
      Batch batch,
      int trial,
      double[] truth,
      ToyIntegrals integrals,
      UniformRandomProvider random,
      Summary summary) {
    Hypothesis fitted = ((NuisanceModel) statistics.model()).fittedAt(batch.data(trial), truth);
    int[] ranks = new int[statistics.count()];
    for (int toy = 0; toy < toys; toy++) {
      try {
        double[] values = values(fitted.likelihood(fitted.draw(random)), truth, integrals);
        for (int k = 0; k < ranks.length; k++) {
          ranks[k] += Statistics.accepts(values[k], batch.value(k, trial)) ? 0 : 1;
        }
      } catch (FitFailure e) {
        summary.addFailed(1); // as in any calibration, its T is infinite
      }
    }
    return ranks;
  }

  private double[] values(Likelihood likelihood, double[] truth, ToyIntegrals integrals) {
    double atTruth = likelihood.logAt(truth);
    Maximum best = likelihood.maximum(statistics.padded());
    double[] values = new double[statistics.count()];
    values[0] = Math.max(0, 2 * (best.logLikelihood() - atTruth));
    for (int k = 1; k < values.length; k++) {
      values[k] = 2 * (integrals.logIntegral(k - 1, likelihood, best) - atTruth);
    }
    return values;
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("afresh").add(levels).add(toys));
    truths.forEach(fingerprint::add);
  }
}
