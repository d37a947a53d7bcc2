package io.loupe.study;

import io.loupe.model.Model;
import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.Focus;
import io.loupe.statistic.Ruler;
import io.loupe.statistic.Shape;
import io.loupe.statistic.Statistics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * Round points for a study that was given none, spaced by the model's own σ.
 *
 * @param open whether the range is still to be widened about the points
 */
public record DefaultPoints(Statistics statistics, boolean open) {
  private static final double SIGMAS = 6;
  private static final double[] ROUND = {1, 2, 2.5, 5, 10};

  /** Returns 0, or the end of the range that is nearest to it. */
  public double origin() {
    return statistics.range().clamp(0, 0);
  }

  /**
   * Returns about nine true values, from the origin to 6σ and past every Gaussian focus's centre.
   * They keep to the half of the range nearest to the origin, whose sets it is least likely to cut.
   */
  public List<double[]> truths() {
    return truths(List.of());
  }

  /** Returns such true values, which also reach past some others. */
  public List<double[]> truths(List<double[]> others) {
    if (statistics.dimension() > 1) {
      return SpacePoints.diagonal(statistics, 1, 2, 4);
    }
    Box range = statistics.range();
    Ruler ruler = Ruler.of(statistics.model());
    double origin = origin();
    double reach = ruler.above(origin, SIGMAS) - origin;
    double high = origin + (open ? reach : Math.min(reach, (range.high(0) - origin) / 2));
    double low = origin - Math.min(reach, (origin - range.low(0)) / 2);
    List<Double> centres = new ArrayList<>();
    others.forEach(point -> centres.add(range.clamp(0, point[0])));
    for (Focus focus : statistics.foci()) {
      if (focus.factors().get(0).shape() instanceof Shape.Gaussian gaussian
          && gaussian.width() < range.width(0)) {
        centres.add(range.clamp(0, gaussian.mean()));
      }
    }
    for (double centre : centres) {
      high = Math.max(high, Math.min(ruler.above(centre, 3), roomyTop()));
      low = Math.min(low, centre);
    }
    return points(DoubleStream.concat(DoubleStream.of(origin), round(low, high, 9)).toArray());
  }

  private double roomyTop() {
    Box range = statistics.range();
    return open ? Double.POSITIVE_INFINITY : range.high(0) - range.width(0) / 4;
  }

  /** Returns the round value that lies about so many σ above the origin, well within the range. */
  public double[] above(double sigmas, int digits) {
    double step = Ruler.of(statistics.model()).above(origin(), sigmas) - origin();
    double room = open ? step : (statistics.range().high(0) - origin()) / 2;
    return new double[] {origin() + Double.parseDouble(Numbers.show(Math.min(step, room), digits))};
  }

  /** Returns the true values, and about forty points to test from 4σ below them to 4σ above. */
  public List<double[]> around(List<double[]> truths) {
    if (statistics.dimension() > 1) {
      return SpacePoints.around(statistics, truths);
    }
    Model model = statistics.model();
    Box range = statistics.range();
    double[] own = truths.stream().mapToDouble(truth -> truth[0]).sorted().toArray();
    double low = range.clamp(0, own[0] - 4 * Ruler.of(model).sigma(own[0]));
    double high = range.clamp(0, Ruler.of(model).above(own[own.length - 1], 4));
    double[] all = DoubleStream.concat(DoubleStream.of(own), round(low, high, 40)).toArray();
    return points(all);
  }

  /** Returns the multiples of a round step that spans two values in about so many. */
  private DoubleStream round(double low, double high, int steps) {
    double wanted = (high - low) / steps;
    int exponent = (int) Math.floor(Math.log10(wanted));
    BigDecimal step =
        Arrays.stream(ROUND)
            .mapToObj(factor -> BigDecimal.valueOf(factor).scaleByPowerOfTen(exponent))
            .filter(candidate -> candidate.doubleValue() >= 0.8 * wanted)
            .findFirst()
            .orElseThrow();
    long first = (long) Math.ceil(low / step.doubleValue());
    long last = (long) Math.floor(high / step.doubleValue() + 0.9);
    return LongStream.rangeClosed(first, last)
        .mapToDouble(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
        .filter(mu -> open || statistics.range().contains(new double[] {mu}));
  }

  private static List<double[]> points(double[] values) {
    return Arrays.stream(values).sorted().distinct().mapToObj(mu -> new double[] {mu}).toList();
  }
}
