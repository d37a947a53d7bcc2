package io.loupe.output.goodness;

import io.loupe.inference.goodness.ChiSquare;
import io.loupe.inference.goodness.Goodness;
import io.loupe.inference.goodness.Goodness.ToyDeviances;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The distribution of the deviance, from toys and as χ², with the observed value. */
public final class DevianceFigure {
  private static final int CURVE_POINTS = 200;

  /** An observed value is left off the plot if it lies beyond so many times the plot's end. */
  private static final double FARTHEST = 4;

  private DevianceFigure() {}

  public static Figure of(Goodness goodness) {
    int degrees = goodness.deviance().degrees();
    double observed = goodness.deviance().value();
    double spread = Math.sqrt(2.0 * Math.max(1, degrees));
    double low = Math.max(0, Math.min(observed - spread / 2, degrees - 4 * spread));
    double high = degrees + 5 * spread;
    Figure figure = Figure.of("goodness", "Distribution of the saturated statistic");
    ToyDeviances toys = goodness.toys();
    if (toys != null) {
      double[] edges = addToys(figure, toys);
      low = Math.min(low, edges[0]);
      high = Math.max(high, edges[edges.length - 1]);
    }
    boolean shown = observed < FARTHEST * high;
    if (shown) {
      high = Math.max(high, 1.08 * observed);
      figure.ruleX("observed " + ShareSection.show(observed), observed);
    }
    if (degrees > 0) {
      addChiSquare(figure, degrees, low, high);
    }
    return figure
        .x(Axis.of("saturated statistic").domain(low, high))
        .y(Axis.of("probability density"))
        .caption(
            shown
                ? "p is the probability at and to the right of the observed value."
                : "The observed value, %s, lies far to the right."
                    .formatted(ShareSection.show(observed)));
  }

  /** Draws the cells from the first that holds a toy to the last, and returns their edges. */
  private static double[] addToys(Figure figure, ToyDeviances toys) {
    long[] cells = toys.histogram();
    int[] filled = IntStream.range(0, cells.length).filter(cell -> cells[cell] > 0).toArray();
    int first = filled.length == 0 ? 0 : filled[0];
    int end = filled.length == 0 ? 1 : filled[filled.length - 1] + 1;
    double width = toys.cellWidth();
    double[] edges = Numbers.evenly(first * width, end * width, end - first + 1);
    figure.histogram(
        Numbers.count(toys.count()) + " toys",
        edges,
        Arrays.stream(cells, first, end)
            .mapToDouble(count -> (double) count / (double) toys.count() / width)
            .toArray());
    return edges;
  }

  /** Takes the mean density of short steps, which stays finite at 0 for one degree of freedom. */
  private static void addChiSquare(Figure figure, int degrees, double low, double high) {
    double step = (high - low) / CURVE_POINTS;
    double[] x = Numbers.evenly(low + step / 2, high - step / 2, CURVE_POINTS);
    figure.line(
        "χ²(" + degrees + ")",
        x,
        Arrays.stream(x)
            .map(
                at ->
                    ChiSquare.tail(degrees, at - step / 2) - ChiSquare.tail(degrees, at + step / 2))
            .map(chance -> Math.max(0, chance) / step)
            .toArray());
  }
}
