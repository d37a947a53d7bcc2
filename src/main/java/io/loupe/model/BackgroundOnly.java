package io.loupe.model;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A binned model with no signal, in terms that can be compared between models.
 *
 * @param rates the nominal count of each bin; the bins begin a data set
 * @param nuisances those with an auxiliary datum come first, in the order of a data set
 */
public record BackgroundOnly(List<String> bins, double[] rates, List<Nuisance> nuisances) {
  /**
   * One nuisance parameter.
   *
   * @param definition equal for parameters with the same name, bounds and constraint
   * @param measured whether it has an auxiliary datum
   * @param sigma the standard deviation of that datum, or NaN if it is a count
   * @param effect a checksum of how it moves the background, which is 0 if it moves only the signal
   */
  public record Nuisance(
      String name, String definition, boolean measured, double sigma, double effect) {}

  /** A background with no uncertainty, in bins that are numbered from 1. */
  static BackgroundOnly known(double[] rates) {
    List<String> bins = IntStream.rangeClosed(1, rates.length).mapToObj(String::valueOf).toList();
    return new BackgroundOnly(bins, rates, List.of());
  }
}
