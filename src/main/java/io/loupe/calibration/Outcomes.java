package io.loupe.calibration;

import io.loupe.InputException;
import io.loupe.model.Likelihood;
import io.loupe.model.SignalBins;
import io.loupe.model.TemplateModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.Draws;
import io.loupe.statistic.Evaluation;
import io.loupe.statistic.Ruler;
import io.loupe.statistic.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Every outcome of a template model that is not too improbable, with its statistics. */
public final class Outcomes {
  /** The most outcomes that {@code auto} sums over, in a second or two, and that anything does. */
  private static final int QUICK = 60_000;

  private static final int MOST = 2_000_000;

  private final SignalBins bins;

  /** For each bin, the count of each outcome. */
  private final double[][] counts;

  /** For each outcome, Σ (n·ln n − n) and Σ ln Poisson(n | n). */
  private final double[] saturated;

  private final double[] logNorms;
  private final double[][] denominators;
  private final double[] bestFits;

  /**
   * Lists the outcomes if the method is {@code exact}, or if it is {@code auto} and they are few.
   *
   * @param span the values of μ whose outcomes are wanted
   * @param depth −ln of the probability that may be neglected, roughly
   */
  public static Optional<Outcomes> of(
      Statistics statistics, Method method, Box span, double depth) {
    if (method != Method.AUTO && method != Method.EXACT) {
      return Optional.empty();
    }
    if (!(statistics.model() instanceof TemplateModel model)) {
      return refuse(method, "counts with one parameter and no free nuisance parameter");
    }
    double[] anchors = Ruler.of(model).steps(span.low(0), span.high(0), 0.5, 1000);
    SignalBins bins = model.signalBins();
    return Enumeration.of(
            bins, anchors, depth + 0.7 * bins.size(), method == Method.AUTO ? QUICK : MOST)
        .map(listed -> new Outcomes(statistics, bins, listed))
        .or(() -> refuse(method, "at most 2 million likely outcomes, and this model has more"));
  }

  private static Optional<Outcomes> refuse(Method method, String need) {
    if (method == Method.EXACT) {
      throw new InputException("--method exact needs " + need + "; use --method auto");
    }
    return Optional.empty();
  }

  private Outcomes(Statistics statistics, SignalBins bins, List<int[]> listed) {
    this.bins = bins;
    counts = new double[bins.size()][listed.size()];
    saturated = new double[listed.size()];
    logNorms = new double[listed.size()];
    denominators = new double[statistics.count()][listed.size()];
    bestFits = new double[listed.size()];
    IntStream.range(0, listed.size()).parallel().forEach(i -> fill(statistics, i, listed.get(i)));
  }

  private void fill(Statistics statistics, int outcome, int[] listed) {
    for (int bin = 0; bin < listed.length; bin++) {
      double n = listed[bin];
      counts[bin][outcome] = n;
      saturated[outcome] += n == 0 ? 0 : n * Math.log(n) - n;
      logNorms[outcome] += Draws.logPoisson(n, n);
    }
    Evaluation evaluation = statistics.evaluate(likelihood(outcome));
    bestFits[outcome] = evaluation.best().point()[0];
    for (int k = 0; k < denominators.length; k++) {
      denominators[k][outcome] = evaluation.denominators()[k];
    }
  }

  Likelihood likelihood(int outcome) {
    return bins.likelihood(Arrays.stream(counts).mapToDouble(bin -> bin[outcome]).toArray());
  }

  public int size() {
    return bestFits.length;
  }

  public double bestFit(int outcome) {
    return bestFits[outcome];
  }

  /** Returns the log-likelihood of every outcome at μ, as the methods below take it. */
  public double[] logLikelihoods(double mu) {
    double[] logs = new double[size()];
    double total = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      double rate = bins.rate(bin, mu);
      double log = Math.log(rate);
      double[] row = counts[bin];
      for (int i = 0; i < logs.length; i++) {
        logs[i] += row[i] == 0 ? 0 : row[i] * log;
      }
      total += rate;
    }
    for (int i = 0; i < logs.length; i++) {
      logs[i] -= total + saturated[i];
    }
    return logs;
  }

  public double logProbability(int outcome, double logLikelihood) {
    return logLikelihood + logNorms[outcome];
  }

  public double[] probabilities(double[] logLikelihoods) {
    double[] probabilities = new double[size()];
    Arrays.setAll(probabilities, i -> Math.exp(logProbability(i, logLikelihoods[i])));
    return probabilities;
  }

  /** Returns T. */
  public double value(int statistic, int outcome, double logLikelihood) {
    return 2 * (denominators[statistic][outcome] - logLikelihood);
  }
}
