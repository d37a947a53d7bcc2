package io.loupe.calibration.worst;

import io.loupe.model.Hypothesis;
import io.loupe.model.NuisanceSpace;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The nodes of ν at one μ, row by row: a line of them, or a plane. */
final class NuisanceGrid {
  /** In σ. A plane has far more nodes, and is coarser. */
  private static final double LINE_SPACING = 0.4;

  private static final double PLANE_SPACING = 0.8;

  final NuisanceSpace space;
  final double[] point;
  final int centre;
  final List<double[]> values;
  final List<Hypothesis> hypotheses;

  /** Of each node from the centre. */
  final double[] distances;

  private final double extent;
  private final Optional<double[]> kinks;
  private final GridAxis rows;
  private final GridAxis columns;

  /** Where an outcome's own fit of ν lies, as the shares of the nodes about it. */
  record Place(GridAxis.Stencil row, GridAxis.Stencil column, int stride) {
    /** Interpolates what is known at the nodes. */
    double of(double[] atNodes) {
      double sum = 0;
      for (int i = 0; i < row.shares().length; i++) {
        int first = (row.first() + i) * stride + column.first();
        for (int j = 0; j < column.shares().length; j++) {
          sum += row.shares()[i] * column.shares()[j] * atNodes[first + j];
        }
      }
      return sum;
    }
  }

  /** Lays out nodes to so many σ from the centre. */
  NuisanceGrid(NuisanceSpace space, double[] point, double extent) {
    this(new Directions(space, point, space.centre(point)), extent);
  }

  private NuisanceGrid(Directions from, double extent) {
    this.extent = extent;
    space = from.space;
    point = from.point;
    Directions.Survey survey = from.survey();
    kinks = survey.kinks();
    List<double[]> directions = survey.directions();
    double spacing = directions.size() > 1 ? PLANE_SPACING : LINE_SPACING;
    List<GridAxis> axes =
        directions.stream().map(along -> GridAxis.along(from, along, spacing, extent)).toList();
    columns = axes.isEmpty() ? GridAxis.only(from.centre) : axes.get(0);
    rows = axes.size() < 2 ? GridAxis.only(from.centre) : axes.get(1);
    values =
        rows.values().stream()
            .map(row -> Points.minus(row, from.centre))
            .flatMap(shift -> columns.values().stream().map(own -> Points.plus(own, 1, shift)))
            .map(from::confined)
            .toList();
    centre =
        Arrays.binarySearch(rows.places(), 0) * columns.size()
            + Arrays.binarySearch(columns.places(), 0);
    hypotheses = values.stream().map(own -> space.toys(point, own)).toList();
    double[] middle = from.whitened(from.centre);
    distances =
        values.stream()
            .mapToDouble(own -> Directions.distance(middle, from.whitened(own)))
            .toArray();
  }

  /**
   * Returns a grid about the kinks of the parameters that bend much, unless this one lies there.
   */
  Optional<NuisanceGrid> aboutKinks() {
    return kinks.map(values -> new NuisanceGrid(new Directions(space, point, values), extent));
  }

  int size() {
    return values.size();
  }

  int directions() {
    return (rows.size() > 1 ? 1 : 0) + (columns.size() > 1 ? 1 : 0);
  }

  /** Returns the nodes that lie within so many σ, give or take rounding. */
  int[] within(double reach) {
    return IntStream.range(0, size()).filter(node -> distances[node] < reach + 0.15).toArray();
  }

  double[] logDensities(double[] outcome) {
    double[] logs = new double[size()];
    for (int node = 0; node < logs.length; node++) {
      double log = hypotheses.get(node).logDensity(outcome);
      logs[node] = Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log;
    }
    return logs;
  }

  static int likeliest(double[] logs) {
    int best = 0;
    for (int node = 1; node < logs.length; node++) {
      best = logs[node] > logs[best] ? node : best;
    }
    return best;
  }

  Place middle() {
    return new Place(rows.at(0), columns.at(0), columns.size());
  }

  /** Returns where on the grid an outcome with these log-densities is likeliest. */
  Place place(double[] logs) {
    int stride = columns.size();
    int best = likeliest(logs);
    int row = best / stride;
    int column = best % stride;
    double[] down = new double[rows.size()];
    Arrays.setAll(down, i -> logs[i * stride + column]);
    double[] across = Arrays.copyOfRange(logs, row * stride, (row + 1) * stride);
    return new Place(
        rows.at(rows.peak(down, row)), columns.at(columns.peak(across, column)), stride);
  }
}
