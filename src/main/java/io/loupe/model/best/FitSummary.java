package io.loupe.model.best;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The parameters at a best fit. An error is √(H⁻¹)ᵢᵢ, for the Hessian H of −ln L with every
 * parameter that is on a bound held there. Only for their own errors and their correlations are
 * parameters of interest let go.
 *
 * @param interest the parameters of interest, in the model's order
 * @param nuisances all the others, in the order of the file
 * @param bins none unless the model has nuisance parameters and bins
 * @param definite false if H is not positive definite, so that Fisher's information took its place
 */
public record FitSummary(
    List<Estimate> interest,
    List<Estimate> nuisances,
    Correlations correlations,
    List<Bin> bins,
    boolean definite)
    implements Serializable {

  /** Copies the lists, since a view of another cannot be serialized. */
  public FitSummary {
    interest = List.copyOf(interest);
    nuisances = List.copyOf(nuisances);
    bins = List.copyOf(bins);
  }

  /** Returns the parameters of interest, and then the others. */
  public List<Estimate> all() {
    return Stream.concat(interest.stream(), nuisances.stream()).toList();
  }

  /**
   * One fitted parameter.
   *
   * @param error 0 if the parameter is held, and infinite if the likelihood has no curvature there
   * @param pull (value − auxiliary measurement) / width; 0 without a constraint
   * @param width the uncertainty of the constraint alone; 0 without one
   * @param low the least value that the fit allowed
   * @param onBound whether it is free, but ended at {@code low} or {@code high}
   */
  public record Estimate(
      String name,
      double value,
      double error,
      double pull,
      double width,
      double low,
      double high,
      boolean onBound)
      implements Serializable {
    public boolean constrained() {
      return width > 0;
    }

    public boolean fixed() {
      return low == high;
    }

    /** Whether the error is positive and finite. */
    public boolean measured() {
      return error > 0 && error < Double.POSITIVE_INFINITY;
    }
  }

  /** The correlation matrix of the parameters that matter most, with those of interest first. */
  public record Correlations(List<String> names, double[][] matrix) implements Serializable {
    /** Takes the covariance of the named parameters. */
    public static Correlations of(List<String> names, double[][] covariance) {
      double[][] matrix = new double[covariance.length][covariance.length];
      for (int i = 0; i < matrix.length; i++) {
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = covariance[i][j] / Math.sqrt(covariance[i][i] * covariance[j][j]);
          matrix[j][i] = matrix[i][j];
        }
      }
      return new Correlations(names, matrix);
    }
  }

  /**
   * One bin.
   *
   * @param label its channel, with its position if the channel has several
   * @param background the fitted total with the parameters of interest set to zero
   */
  public record Bin(String label, double observed, double total, double background)
      implements Serializable {}
}
