package io.loupe.model.unbinned;

import io.loupe.numeric.Numbers;
import io.loupe.numeric.Sorted;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An unbinned model and its events along one observable, in equal bins.
 *
 * @param edges one more than there are bins
 * @param signal the expected events at μ = 1
 */
public record Projection(
    String observable, double[] edges, double[] signal, double[] background, double[] data) {

  static Projection of(
      Observable observable, int bins, double signal, double background, DoubleStream events) {
    double[] edges = Numbers.evenly(observable.low(), observable.high(), bins + 1);
    double[] data = new double[bins];
    events.forEach(x -> data[Math.min(bins, Sorted.countAtMost(edges, x)) - 1]++);
    return new Projection(
        observable.name(),
        edges,
        expected(observable.signal(), signal, edges),
        expected(observable.background(), background, edges),
        data);
  }

  private static double[] expected(Density density, double events, double[] edges) {
    return IntStream.range(1, edges.length)
        .mapToDouble(
            i -> events * Math.max(0, density.below(edges[i]) - density.below(edges[i - 1])))
        .toArray();
  }
}
