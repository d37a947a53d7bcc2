package io.loupe.calibration.worst;

import io.loupe.model.NuisanceSpace;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The nuisance values that are searched at one μ.
 *
 * @param sigmas how far they reach from the centre
 * @param whole whether the directions span all the free parameters
 * @param spans of the parameters that move, those that change the data most first
 */
public record Secured(double sigmas, int directions, boolean whole, List<Span> spans) {
  /** The least and greatest value of a parameter over the searched nodes. */
  public record Span(String name, double low, double high) {}

  /** Takes the tail of the test, in σ. */
  public static Secured at(TestStatistics statistics, double[] point, double sigmas) {
    NuisanceSpace space = Search.space(statistics);
    double reach = Search.reach(sigmas);
    NuisanceGrid grid = new NuisanceGrid(space, point, reach);
    int[] searched = grid.within(reach);
    List<String> names = space.names();
    Directions from = new Directions(space, point, grid.values.get(grid.centre));
    List<Span> spans =
        IntStream.range(0, names.size())
            .mapToObj(
                j -> {
                  DoubleSummaryStatistics values =
                      Arrays.stream(searched)
                          .mapToDouble(node -> grid.values.get(node)[j])
                          .summaryStatistics();
                  return new Span(names.get(j), values.getMin(), values.getMax());
                })
            .toList();
    double[] moves =
        IntStream.range(0, names.size())
            .mapToDouble(j -> from.between(j, spans.get(j).low, spans.get(j).high))
            .toArray();
    return new Secured(
        reach,
        grid.directions(),
        grid.directions() == names.size(),
        IntStream.range(0, names.size())
            .filter(j -> spans.get(j).low < spans.get(j).high)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -moves[j]))
            .map(spans::get)
            .toList());
  }
}
