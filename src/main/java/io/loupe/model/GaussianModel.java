package io.loupe.model;

import io.loupe.InputException;
import io.loupe.numeric.Box;
import io.loupe.numeric.Draws;
import io.loupe.numeric.Fingerprint;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;

/** One measurement x ~ N(μ, σ). A data set is {x}. */
public record GaussianModel(double sigma) implements Model {
  @Override
  public OptionalDouble measurementError() {
    return OptionalDouble.of(sigma);
  }

  @Override
  public Diagnostics diagnostics() {
    return new PlainDiagnostics(this, 0);
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(Parameter.free("mu"));
  }

  @Override
  public Hypothesis at(double[] point) {
    double mu = point[0];
    return new Hypothesis() {
      @Override
      public double[] draw(UniformRandomProvider random) {
        return new double[] {mu + sigma * Draws.normal(random)};
      }

      @Override
      public double[] expected() {
        return new double[] {mu};
      }

      @Override
      public double logDensity(double[] toy) {
        return logLikelihood(toy[0], mu);
      }

      @Override
      public Likelihood likelihood(double[] toy) {
        return GaussianModel.this.likelihood(toy);
      }
    };
  }

  @Override
  public Likelihood likelihood(double[] data) {
    double x = data[0];
    return new Likelihood() {
      @Override
      public double logAt(double... point) {
        return logLikelihood(x, point[0]);
      }

      @Override
      public Maximum maximum(Box box) {
        double best = box.clamp(0, x);
        return Maximum.at(best, logLikelihood(x, best));
      }
    };
  }

  private double logLikelihood(double x, double mu) {
    double pull = (x - mu) / sigma;
    return -0.5 * pull * pull;
  }

  @Override
  public double[] data(double[] measured, String origin) {
    if (measured.length != 1) {
      throw new InputException(
          "%s has %s values, but a gaussian: model is one measurement; give one value"
              .formatted(origin, measured.length));
    }
    return measured.clone();
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    fingerprint.add("gaussian").add(sigma);
  }

  @Override
  public double effectiveEvents(double[] point) {
    return Double.POSITIVE_INFINITY;
  }
}
