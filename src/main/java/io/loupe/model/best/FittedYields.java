package io.loupe.model.best;

import io.loupe.model.ChannelBins;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The data beside what is expected before and after a fit.
 *
 * @param bins in the order of the data
 * @param sums the total of each channel
 * @param signals the samples that depend on a parameter of interest
 * @param prefitAt the values of the parameters of interest before the fit
 */
public record FittedYields(
    List<ChannelBins> channels,
    List<Tally> bins,
    List<Tally> sums,
    Set<String> signals,
    Map<String, Double> prefitAt)
    implements Serializable {

  /** One bin, or one channel. Samples that never have a yield there are left out. */
  public record Tally(
      String label, double observed, Expectation total, Map<String, Expectation> samples)
      implements Serializable {}

  /** An expected number of events. Its errors are propagated to first order. */
  public record Expectation(double prefit, double prefitError, double postfit, double postfitError)
      implements Serializable {}
}
