package io.loupe.inference.goodness;

import io.loupe.model.Hypothesis;
import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.model.Parameter;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A model whose toys have a flat likelihood. A kernel then only draws them, with every bin, for a
 * reducer that needs more of each fit than a batch holds.
 */
record UnfittedModel(Model model) implements Model {
  private static final Likelihood FLAT =
      new Likelihood() {
        @Override
        public double logAt(double... point) {
          return 0;
        }

        @Override
        public Maximum maximum(Box box) {
          return new Maximum(box.clamp(new double[box.dimension()]), 0);
        }
      };

  @Override
  public Hypothesis at(double[] point) {
    Hypothesis source = model.at(point);
    return new Hypothesis() {
      @Override
      public double[] draw(UniformRandomProvider random) {
        return source.draw(random);
      }

      @Override
      public double[] expected() {
        return source.expected();
      }

      @Override
      public double logDensity(double[] toy) {
        return source.logDensity(toy);
      }

      @Override
      public Likelihood likelihood(double[] toy) {
        return FLAT;
      }
    };
  }

  @Override
  public List<Parameter> parameters() {
    return model.parameters();
  }

  @Override
  public Likelihood likelihood(double[] data) {
    return model.likelihood(data);
  }

  @Override
  public double[] data(double[] measured, String origin) {
    return model.data(measured, origin);
  }

  @Override
  public int edition() {
    return model.edition();
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    model.identify(fingerprint);
  }

  @Override
  public double effectiveEvents(double[] point) {
    return model.effectiveEvents(point);
  }

  @Override
  public boolean costly() {
    return model.costly();
  }
}
