package io.loupe.inference.goodness;

import io.loupe.inference.PValue;
import io.loupe.model.FitFailure;
import io.loupe.model.Hypothesis;
import io.loupe.model.Model;
import io.loupe.model.SaturatedModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Summary;
import io.loupe.toys.ToyRequest;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Draws toys at a point and refits each within a range. It counts those whose deviance, and those
 * whose shares, are at least the data's. A failed toy counts in every tail.
 *
 * @param shares those of the data
 * @param cellWidth the width of a cell in the histogram of the toys' deviance
 */
record DevianceJob(
    Model model, double[] truth, Box range, List<Share> shares, double cellWidth, long seed)
    implements Job {

  /**
   * Values this close tie, which is more than a fit of the data can leave, even on a kink. A share
   * near 0 is the square of a small residual, and so is known better.
   */
  private static final double TIE = 1e-4;

  // The keys of the summary's counters.
  private static final int TAIL = 0;
  private static final int SHARE_TAILS = 1;
  private static final int HISTOGRAM = 2;

  @Override
  public String purpose() {
    return "goodness";
  }

  @Override
  public int sites() {
    return 1;
  }

  @Override
  public ToyRequest source(int site) {
    return ToyRequest.at(statistics(), truth).keepingData();
  }

  private TestStatistics statistics() {
    return new TestStatistics(new UnfittedModel(model), range, 0, List.of());
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    SaturatedModel saturated = model.diagnostics().saturatedModel().orElseThrow();
    Hypothesis source = model.at(truth);
    return batch -> {
      for (int toy = batch.first(); toy < batch.end(); toy++) {
        try {
          add(saturated.termsOfToy(source, batch.data(toy), range), summary);
        } catch (FitFailure e) {
          summary.addFailed(1);
        }
      }
    };
  }

  private void add(double[] terms, Summary summary) {
    double total = Arrays.stream(terms).sum();
    if (!Double.isFinite(total)) {
      summary.addFailed(1);
      return;
    }
    long[] tails = summary.counters(SHARE_TAILS, shares.size());
    double observed = 0;
    for (int k = 0; k < tails.length; k++) {
      Share share = shares.get(k);
      tails[k] += reaches(share.sumIn(terms), share.value()) ? 1 : 0;
      observed += share.value();
    }
    summary.counters(TAIL, 1)[0] += reaches(total, observed) ? 1 : 0;
    long[] cells = histogram(summary);
    cells[(int) Math.min(cells.length - 1, total / cellWidth)]++;
  }

  private static boolean reaches(double value, double observed) {
    return value >= TestStatistics.lessTies(observed) - TIE * Math.sqrt(Math.min(1, observed));
  }

  /** Returns the toys in each cell from 0 up. The cells reach 10σ past any mean of the deviance. */
  long[] histogram(Summary summary) {
    int terms = shares.get(shares.size() - 1).end();
    double top = 1.2 * terms + 10 * Math.sqrt(2.0 * terms) + 10;
    return summary.counters(HISTOGRAM, (int) Math.ceil(top / cellWidth));
  }

  PValue p(Summary summary, long toys) {
    return fraction(summary.counters(TAIL, 1)[0] + summary.failed(), toys);
  }

  List<PValue> pOfShares(Summary summary, long toys) {
    return Arrays.stream(summary.counters(SHARE_TAILS, shares.size()))
        .mapToObj(tail -> fraction(tail + summary.failed(), toys))
        .toList();
  }

  /** An empty tail gives the 95% bound of the rule of three. */
  private static PValue fraction(long tail, long toys) {
    double p = Math.min(1, (double) (tail > 0 ? tail : 3) / (double) toys);
    return new PValue(Math.log(p), tail > 0 ? Math.sqrt((1 - p) / (double) tail) : 1, tail == 0);
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics().identify(fingerprint.add(truth).add(cellWidth));
    shares.forEach(share -> fingerprint.add(share.end(), share.value()));
  }
}
