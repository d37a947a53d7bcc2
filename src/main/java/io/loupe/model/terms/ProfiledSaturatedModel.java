package io.loupe.model.terms;

import io.loupe.model.Deviance;
import io.loupe.model.Hypothesis;
import io.loupe.model.PlainSaturatedModel;
import io.loupe.model.SaturatedModel;
import io.loupe.numeric.Box;

/** The goodness of a fit does not depend on which of its parameters are of interest. */
record ProfiledSaturatedModel(TermModel joint, ParameterSplit split) implements SaturatedModel {
  @Override
  public Deviance deviance(double[] data, double[] best, Box range) {
    double[] full = joint.likelihood(data).maximum(split.slice(best)).point();
    return new PlainSaturatedModel(joint).deviance(data, full, split.full(range));
  }

  @Override
  public double[] termsOfToy(Hypothesis source, double[] toy, Box range) {
    ProfiledTermLikelihood likelihood = (ProfiledTermLikelihood) source.likelihood(toy);
    Hypothesis fitted = joint.at(likelihood.jointMaxima(range).get(0).point());
    return new PlainSaturatedModel(joint).termsOfToy(fitted, toy, split.full(range));
  }
}
