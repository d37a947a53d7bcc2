package io.loupe.model.terms;

import io.loupe.InputException;
import io.loupe.model.Counts;
import io.loupe.model.Diagnostics;
import io.loupe.model.Hypothesis;
import io.loupe.model.Model;
import io.loupe.model.Parameter;
import io.loupe.model.PlainSaturatedModel;
import io.loupe.model.RateFunction;
import io.loupe.model.SaturatedModel;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.lanes.Lanes;
import io.loupe.numeric.space.Sobol;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Poisson counts with rates |b + Σ term(θ)·s|, where each term is a product of parameters, cosines
 * and sines. A data set is one count for each bin.
 */
public final class TermModel implements Model, RateFunction, Diagnostics {
  private static final long serialVersionUID = 1;
  private static final int SIGN_PROBES = 512;

  /** A larger {@link NodeTable} would fall out of the processor's caches. */
  private static final int MOST_TABLE_CELLS = 1 << 21;

  final ProductTerm[] products;
  final double[] background;
  final boolean linear;

  /** Whether each parameter stands in a sine or cosine. */
  final boolean[] angular;

  private final Parameter[] parameters;
  private transient volatile @Nullable StartingPoints starts;

  /**
   * Makes the model from finite yields. A parameter that enters only as an angle is periodic.
   *
   * @param origin where the yields came from, to begin a message with
   */
  public TermModel(
      List<String> names, List<ProductTerm> products, double[] background, String origin) {
    this.products =
        products.stream()
            .filter(product -> product.first < product.end)
            .toArray(ProductTerm[]::new);
    this.background = background.clone();
    linear = Arrays.stream(this.products).allMatch(ProductTerm::isLinear);
    parameters = new Parameter[names.size()];
    angular = new boolean[names.size()];
    for (int axis = 0; axis < parameters.length; axis++) {
      angular[axis] = has(axis, true);
      if (has(axis, false)) {
        parameters[axis] =
            onlyScales(axis)
                ? Parameter.free(names.get(axis))
                : Parameter.coefficient(names.get(axis));
      } else if (angular[axis]) {
        parameters[axis] = new Parameter(names.get(axis), Box.of(-Math.PI, Math.PI), true);
      } else {
        throw new InputException(
            "%s has no signal in any bin for %s, so the data say nothing about it; give a yield, or delete its columns"
                .formatted(origin, names.get(axis)));
      }
    }
  }

  /** Whether no term holds a parameter twice, as that of an amplitude does. */
  private boolean onlyScales(int axis) {
    return Arrays.stream(products)
        .allMatch(product -> Arrays.stream(product.axes).filter(a -> a == axis).count() < 2);
  }

  private boolean has(int axis, boolean asAngle) {
    return Arrays.stream(products).anyMatch(product -> product.has(axis, asAngle));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(parameters);
  }

  @Override
  public Optional<RateFunction> rateFunction() {
    return Optional.of(this);
  }

  @Override
  public Diagnostics diagnostics() {
    return this;
  }

  @Override
  public int countedBins() {
    return bins();
  }

  @Override
  public Optional<SaturatedModel> saturatedModel() {
    return Optional.of(new PlainSaturatedModel(this));
  }

  @Override
  public Optional<Predicate<double[]>> positiveRates(double[] data) {
    return Optional.of(this::hasPositiveRates);
  }

  @Override
  public boolean isLinear() {
    return linear;
  }

  public int bins() {
    return background.length;
  }

  /** Fills the rates before their absolute value is taken. */
  void signedRates(double[] point, double[] rates) {
    System.arraycopy(background, 0, rates, 0, rates.length);
    for (ProductTerm product : products) {
      product.addTo(rates, 0, product.value(point, -1, -1));
    }
  }

  double[] signedRates(double[] point) {
    double[] rates = new double[bins()];
    signedRates(point, rates);
    return rates;
  }

  /** Whether no rate needs its absolute value taken. */
  private boolean hasPositiveRates(double[] point) {
    double[] rates = signedRates(point);
    return IntStream.range(0, rates.length)
        .allMatch(bin -> rates[bin] >= -1e-9 * Math.abs(background[bin]));
  }

  @Override
  public double[] rates(double[] point) {
    double[] rates = signedRates(point);
    Arrays.setAll(rates, bin -> Math.abs(rates[bin]));
    return rates;
  }

  /** Fills a row for each parameter with the slopes of the signed rates. */
  void jacobian(double[] point, double[] rows) {
    Arrays.fill(rows, 0);
    for (ProductTerm product : products) {
      for (int i = 0; i < product.axes.length; i++) {
        product.addTo(rows, product.axes[i] * bins(), product.value(point, i, -1));
      }
    }
  }

  @Override
  public Turning turning(double[] point, int axis, Box box) {
    return RateCurvature.of(this, point, axis, box).turning();
  }

  @Override
  public int tableSize(int wanted) {
    return Math.max(Lanes.STEP, Math.min(wanted, Integer.highestOneBit(MOST_TABLE_CELLS / bins())));
  }

  @Override
  public WeightTable table(double[][] points, double[] logWeights) {
    NodeTable table = new NodeTable(this, points, logWeights);
    return likelihood ->
        likelihood instanceof TermLikelihood own ? Optional.of(table.weigh(own)) : Optional.empty();
  }

  /** Returns the starts of searches in a box. Those of the last box are kept. */
  StartingPoints starts(Box box) {
    StartingPoints known = starts;
    if (known == null || !known.box.sameAs(box)) {
      known = new StartingPoints(this, box);
      starts = known;
    }
    return known;
  }

  @Override
  public Hypothesis at(double[] point) {
    double[] truth = point.clone();
    return new Counts(rates(point), toy -> new TermLikelihood(this, toy, truth));
  }

  @Override
  public boolean hasSeveralMaxima() {
    return true;
  }

  @Override
  public TermLikelihood likelihood(double[] data) {
    return new TermLikelihood(this, data.clone(), null);
  }

  @Override
  public double[] data(double[] measured, String origin) {
    Counts.check(measured, bins(), origin);
    Counts.checkPossible(measured, this::isAlwaysEmpty, bin -> bin + 1, origin);
    return measured.clone();
  }

  private boolean isAlwaysEmpty(int bin) {
    return background[bin] == 0 && Arrays.stream(products).allMatch(term -> term.yields[bin] == 0);
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    fingerprint.add("terms").add(background);
    Arrays.stream(products).forEach(product -> product.identify(fingerprint));
  }

  @Override
  public double effectiveEvents(double[] point) {
    double[] slopes = new double[point.length * bins()];
    jacobian(point, slopes);
    return Counts.effectiveEvents(rates(point), slopes);
  }

  @Override
  public List<Warning> warnings(Box range) {
    return NegativeRate.find(this, range, Sobol.within(range, "signs", SIGN_PROBES)).stream()
        .map(found -> ResultWarning.NEGATIVE_RATE.of(found.warning(parameters())))
        .toList();
  }
}
