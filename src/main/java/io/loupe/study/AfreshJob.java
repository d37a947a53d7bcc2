package io.loupe.study;

import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.RandomStreams;
import io.loupe.statistic.TestStatistics;
import io.loupe.statistic.ToyValues;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Summary;
import io.loupe.toys.ToyRequest;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Coverage as an analysis has it: each trial's T is ranked among toys whose nuisance parameters
 * come from that trial's own data.
 *
 * <p>An analysis draws many toys, and with few counts many trials share nearly one rank. A verdict
 * from a few toys would blur such a step, so a trial's toys are doubled while a verdict is in
 * doubt.
 *
 * @param cuts the share of its toys that may lie below a covered trial, by true value, statistic
 *     and level: the level itself, unless it is adjusted for the worst case
 * @param toys the fewest for a trial
 */
record AfreshJob(
    TestStatistics statistics,
    NuisanceMode mode,
    List<double[]> truths,
    double[] levels,
    double[][] cuts,
    int toys,
    long seed)
    implements Job {
  /** A trial in doubt goes on to so many times its first toys, and at least to so many in all. */
  private static final int GROWTH = 32;

  private static final int AMPLE_TOYS = 2000;

  /** A verdict stands once it is this unlikely that endless toys would give the other. */
  static final double DOUBT = 0.005;

  @Override
  public String purpose() {
    return "coverage";
  }

  @Override
  public int sites() {
    return truths.size();
  }

  @Override
  public ToyRequest source(int site) {
    return ToyRequest.at(statistics, truths.get(site)).keepingData();
  }

  int mostToys() {
    return Math.max(AMPLE_TOYS, GROWTH * toys);
  }

  /** Returns the covered trials by statistic, then level. */
  long[] covered(Summary summary, int site) {
    return summary.counters(site, statistics.count() * levels.length);
  }

  /** Returns the trials that the most toys left in doubt, in the same order. */
  long[] doubtful(Summary summary, int site) {
    return summary.counters(sites() + site, statistics.count() * levels.length);
  }

  /** Returns the one counter of the toys of all trials. */
  long[] drawn(Summary summary) {
    return summary.counters(2 * sites(), 1);
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    ToyValues route = new ToyValues(statistics, truths.get(site));
    return batch -> {
      for (int trial = batch.first(); trial < batch.end(); trial++) {
        if (batch.failed(trial)) {
          continue;
        }
        try {
          judge(batch, trial, site, route, summary);
        } catch (FitFailure e) {
          summary.addFailed(1);
        }
      }
    };
  }

  private void judge(Batch batch, int trial, int site, ToyValues route, Summary summary) {
    double[] truth = truths.get(site);
    Hypothesis assumed = statistics.model().toysOfAnalysis(mode, batch.data(trial), truth);
    UniformRandomProvider random = RandomStreams.of(seed, "afresh/" + site, batch.number(trial));
    int[] ranks = new int[statistics.count()];
    int drawn = 0;
    do {
      for (int wanted = Math.min(mostToys(), Math.max(toys, 2 * drawn)); drawn < wanted; drawn++) {
        try {
          double[] values = route.of(assumed.likelihood(assumed.draw(random)), truth);
          for (int k = 0; k < ranks.length; k++) {
            ranks[k] += TestStatistics.accepts(values[k], batch.value(k, trial)) ? 0 : 1;
          }
        } catch (FitFailure e) {
          summary.addFailed(1); // as in any calibration, its T is infinite
        }
      }
    } while (drawn < mostToys() && isAnyInDoubt(ranks, drawn, cuts[site]));

    drawn(summary)[0] += drawn;
    // The fraction makes a rank continuous, and uniform under a right calibration.
    double fraction = random.nextDouble();
    for (int i = 0; i < ranks.length * levels.length; i++) {
      int rank = ranks[i / levels.length];
      double level = cuts[site][i];
      covered(summary, site)[i] += (rank + fraction) / (drawn + 1) <= level ? 1 : 0;
      doubtful(summary, site)[i] += isInDoubt(rank, drawn, level) ? 1 : 0;
    }
  }

  private boolean isAnyInDoubt(int[] ranks, int drawn, double[] own) {
    return IntStream.range(0, own.length)
        .anyMatch(i -> isInDoubt(ranks[i / levels.length], drawn, own[i]));
  }

  /** Given the toys below the trial's T, their true share has a beta distribution. */
  private static boolean isInDoubt(int rank, int drawn, double level) {
    double covered = RegularizedBeta.value(level, rank + 1, drawn - rank + 1);
    return covered > DOUBT && covered < 1 - DOUBT;
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("afresh").add(mode.name()).add(levels).add(toys));
    truths.forEach(fingerprint::add);
    if (mode == NuisanceMode.WORST_CASE) {
      Arrays.stream(cuts).forEach(fingerprint::add);
    }
  }
}
