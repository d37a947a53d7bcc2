package io.loupe.model;

/** Where a log-likelihood is greatest, and its value there. */
public record Maximum(double[] point, double logLikelihood) {
  public static Maximum at(double point, double logLikelihood) {
    return new Maximum(new double[] {point}, logLikelihood);
  }
}
