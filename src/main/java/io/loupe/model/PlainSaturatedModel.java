package io.loupe.model;

import io.loupe.model.Deviance.Term;
import io.loupe.numeric.Box;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** For a model without nuisance parameters, whose data are counts or one normal measurement. */
public record PlainSaturatedModel(Model model) implements SaturatedModel {
  private static final String ONLY_CHANNEL = "all";

  @Override
  public Deviance deviance(double[] data, double[] best, Box range) {
    double[] mean = expected(best);
    double[] values = terms(data, mean);
    boolean poisson = model.measurementError().isEmpty();
    List<Term> terms =
        IntStream.range(0, data.length)
            .mapToObj(
                i -> new Term("" + (i + 1), ONLY_CHANNEL, poisson, data[i], mean[i], values[i]))
            .toList();
    return new Deviance(terms, FitFreedom.rank(this::expected, best, range, terms));
  }

  @Override
  public double[] termsOfToy(Hypothesis source, double[] toy, Box range) {
    return terms(toy, expected(source.likelihood(toy).maximum(range).point()));
  }

  private double[] expected(double[] point) {
    return model.at(point).expected();
  }

  private double[] terms(double[] data, double[] mean) {
    OptionalDouble sigma = model.measurementError();
    double[] terms = new double[data.length];
    Arrays.setAll(
        terms,
        i ->
            sigma.isPresent()
                ? Math.pow((data[i] - mean[i]) / sigma.getAsDouble(), 2)
                : Deviance.ofCount(data[i], mean[i]));
    return terms;
  }
}
