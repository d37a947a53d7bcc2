package io.loupe.model.best;

import io.loupe.model.Likelihood;
import io.loupe.model.Maximum;
import io.loupe.model.Model;
import io.loupe.model.best.FitSummary.Correlations;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.model.best.Scatter.Deviation;
import io.loupe.model.best.Scatter.Reach;
import io.loupe.numeric.Box;
import io.loupe.numeric.Roots;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** The best fit of any model with few parameters, from values of its likelihood alone. */
public final class LikelihoodFit implements BestFit {
  private static final long serialVersionUID = 1;

  /** The step of the second differences, in each parameter's own scale. */
  private static final double STEP = 1e-3;

  /** A smaller curvature, in those scales, is lost in the error of the differences. */
  private static final double LEAST_CURVATURE = 4e-6;

  /** A parameter with a larger share in a flat direction is not measured. */
  private static final double FLAT_SHARE = 1e-3;

  private final Model model;
  private final double[] data;
  private final Box box;
  private final Maximum best;

  /** The model's axes: those of interest, and then the rest. */
  private final int[] order;

  private final int interest;

  /** How far each parameter alone must move to lower the log-likelihood by ½. */
  private final double[] scales;

  /**
   * Fits a model within a box.
   *
   * @param interest the axes that are of interest; the others count as nuisance parameters
   */
  public LikelihoodFit(Model model, double[] data, Box box, int... interest) {
    this.model = model;
    this.data = data;
    this.box = box;
    this.interest = interest.length;
    order = IntStream.concat(Arrays.stream(interest), axes()).distinct().toArray();
    Likelihood likelihood = model.likelihood(data);

    best = likelihood.maximum(box);
    scales = axes().mapToDouble(axis -> scale(likelihood, axis)).toArray();
  }

  private IntStream axes() {
    return IntStream.range(0, box.dimension());
  }

  private double scale(Likelihood likelihood, int axis) {
    double value = best.point()[axis];
    double room =
        (2 * value < box.low(axis) + box.high(axis) ? box.high(axis) : box.low(axis)) - value;
    DoubleUnaryOperator excess =
        share ->
            best.logLikelihood()
                - 0.5
                - likelihood.logAt(Points.with(best.point(), axis, value + share * room));
    return Math.abs(room) * Roots.firstStep(excess, 1e-3, 1, 0.01);
  }

  private boolean onBound(int axis) {
    double value = best.point()[axis];
    boolean wraps = model.parameters().get(axis).periodic() && box.width(axis) > 2 * Math.PI - 0.01;
    return !wraps
        && Math.min(value - box.low(axis), box.high(axis) - value) <= 0.1 * STEP * scales[axis];
  }

  @Override
  public Maximum maximum() {
    return ofInterest(best);
  }

  private Maximum ofInterest(Maximum full) {
    return new Maximum(
        Arrays.stream(order, 0, interest).mapToDouble(axis -> full.point()[axis]).toArray(),
        full.logLikelihood());
  }

  @Override
  public FitSummary summary() {
    Modes held = modes(axes().filter(axis -> !onBound(axis)).toArray());
    Modes released =
        modes(
            IntStream.range(0, order.length)
                .filter(k -> k < interest || !onBound(order[k]))
                .map(k -> order[k])
                .toArray());
    List<Estimate> all =
        IntStream.range(0, order.length)
            .mapToObj(k -> estimate(order[k], k < interest ? released : held))
            .toList();
    int[] measured = IntStream.range(0, order.length).filter(k -> all.get(k).measured()).toArray();
    double[][] covariance = new double[measured.length][];
    Arrays.setAll(
        covariance,
        i ->
            Arrays.stream(measured)
                .mapToDouble(k -> released.covariance(order[measured[i]], order[k]))
                .toArray());
    return new FitSummary(
        all.subList(0, interest),
        all.subList(interest, all.size()),
        Correlations.of(
            Arrays.stream(measured).mapToObj(k -> all.get(k).name()).toList(), covariance),
        List.of(),
        held.definite && released.definite);
  }

  private Estimate estimate(int axis, Modes modes) {
    boolean flat =
        modes.deviations.stream()
            .anyMatch(
                d ->
                    d.reach() == Reach.UNLIMITED
                        && Math.abs(d.step()[axis]) > FLAT_SHARE * scales[axis]);
    return new Estimate(
        model.parameters().get(axis).name(),
        best.point()[axis],
        flat ? Double.POSITIVE_INFINITY : Math.sqrt(modes.covariance(axis, axis)),
        0,
        0,
        box.low(axis),
        box.high(axis),
        onBound(axis));
  }

  @Override
  public Scatter scatter() {
    return new Scatter(
        best.point(), modes(axes().filter(axis -> !onBound(axis)).toArray()).deviations::stream);
  }

  @Override
  public Optional<Maximum> refit(Map<Integer, Double> held) {
    Box slice = box;
    for (Map.Entry<Integer, Double> entry : held.entrySet()) {
      slice = slice.with(order[entry.getKey()], entry.getValue(), entry.getValue());
    }
    Likelihood likelihood = model.likelihood(data);
    double[] corner = slice.clamp(best.point());
    return Optional.of(
        ofInterest(
            held.size() == order.length
                ? new Maximum(corner, likelihood.logAt(corner))
                : likelihood.maximum(slice)));
  }

  /** The eigenvectors of a covariance, each as long as its σ. */
  private record Modes(List<Deviation> deviations, boolean definite) {
    double covariance(int one, int other) {
      return deviations.stream()
          .filter(deviation -> deviation.reach() == Reach.JOINT)
          .mapToDouble(deviation -> deviation.step()[one] * deviation.step()[other])
          .sum();
    }
  }

  /** Fisher's information is the Hessian for the data that the best fit expects. */
  private Modes modes(int[] free) {
    Modes observed = modes(model.likelihood(data), free);
    if (observed.definite) {
      return observed;
    }
    Modes expected = modes(model.likelihood(model.at(best.point()).expected()), free);
    return new Modes(expected.deviations, false);
  }

  private Modes modes(Likelihood likelihood, int[] free) {
    if (free.length == 0) {
      return new Modes(List.of(), true);
    }
    EigenDecomposition eigen =
        new EigenDecomposition(MatrixUtils.createRealMatrix(hessian(likelihood, free)));
    List<Deviation> deviations = new ArrayList<>();
    for (int k = 0; k < free.length; k++) {
      double curvature = eigen.getRealEigenvalue(k);
      boolean flat = curvature < LEAST_CURVATURE;
      double[] step = new double[scales.length];
      for (int i = 0; i < free.length; i++) {
        step[free[i]] =
            scales[free[i]]
                * eigen.getEigenvector(k).getEntry(i)
                / (flat ? 1 : Math.sqrt(curvature));
      }
      deviations.add(new Deviation(step, flat ? Reach.UNLIMITED : Reach.JOINT));
    }
    return new Modes(deviations, deviations.stream().allMatch(d -> d.reach() == Reach.JOINT));
  }

  /** Takes central differences in each parameter's scale, about a point just inside the box. */
  private double[][] hessian(Likelihood likelihood, int[] free) {
    double[] centre = best.point().clone();
    for (int axis : free) {
      double step = STEP * scales[axis];
      centre[axis] = Math.max(box.low(axis) + step, Math.min(box.high(axis) - step, centre[axis]));
    }
    double[][] hessian = new double[free.length][free.length];
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
          int one = corner / 2 * 2 - 1;
          int other = corner % 2 * 2 - 1;
          double[] point = centre.clone();
          point[free[i]] += one * STEP / 2 * scales[free[i]];
          point[free[j]] += other * STEP / 2 * scales[free[j]];
          sum -= one * other * likelihood.logAt(box.clamp(point));
        }
        hessian[i][j] = Double.isFinite(sum) ? sum / (STEP * STEP) : 0;
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }
}
