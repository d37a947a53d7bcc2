package io.loupe.study.capped;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Method;
import io.loupe.calibration.exact.Outcomes;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Cost;
import io.loupe.toys.Mixture;
import io.loupe.toys.Rows;
import io.loupe.toys.Runner;
import io.loupe.toys.ToyRequest;
import io.loupe.toys.Toys;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Outcomes that serve every true value, on which any focus can be tried without a further fit.
 *
 * @param ratios T of the likelihood ratio, by node and outcome
 * @param chances the probability of each outcome at each node
 */
record OutcomePool(double[] nodes, double[][] ratios, double[][] chances, long failed) {
  /** Pairs of a node and an outcome. Each round of the search goes over all of them. */
  private static final int MOST_PAIRS = 2_000_000;

  private static final int MOST_TOYS = 25_000;

  /** −ln of the probability that a list of outcomes may leave out, roughly. */
  private static final double DEPTH = 12;

  /** Lists the outcomes if they are few, and else draws toys at every node and reweights them. */
  static OutcomePool of(TestStatistics plain, double[] nodes, CalibrationPlan plan, Runner runner) {
    Optional<Outcomes> listed =
        Outcomes.of(plain, Method.AUTO, plain.range(), DEPTH + plan.sigmas() * plan.sigmas() / 2)
            .filter(outcomes -> (long) outcomes.size() * nodes.length <= MOST_PAIRS);
    if (listed.isPresent()) {
      List<Outcomes.Column> columns = Arrays.stream(nodes).mapToObj(listed.get()::at).toList();
      return new OutcomePool(
          nodes,
          columns.stream()
              .map(
                  column ->
                      IntStream.range(0, listed.get().size())
                          .mapToDouble(i -> column.value(0, i))
                          .toArray())
              .toArray(double[][]::new),
          columns.stream().map(Outcomes.Column::probabilities).toArray(double[][]::new),
          0);
    }
    Draws draws =
        new Draws(
            plain,
            nodes,
            Math.min(MOST_TOYS, MOST_PAIRS / nodes.length) / nodes.length,
            plan.seed());
    double[] all;
    try (Rows rows = runner.hold(draws)) {
      all = rows.collect().stream().flatMapToDouble(Arrays::stream).toArray();
    }
    int size = all.length / (2 * nodes.length);
    double[][] ratios = new double[nodes.length][size];
    double[][] chances = new double[nodes.length][size];
    for (int node = 0; node < nodes.length; node++) {
      int at = 2 * node;
      Arrays.setAll(ratios[node], i -> all[2 * nodes.length * i + at]);
      double total =
          IntStream.range(0, size).mapToDouble(i -> all[2 * nodes.length * i + at + 1]).sum();
      Arrays.setAll(chances[node], i -> all[2 * nodes.length * i + at + 1] / total);
    }
    return new OutcomePool(nodes, ratios, chances, draws.toys() - size);
  }

  int size() {
    return ratios[0].length;
  }

  /**
   * A row for each node: T and the weight at every node, of each of its toys that could be fitted.
   */
  private record Draws(TestStatistics statistics, double[] nodes, int each, long seed)
      implements Rows.Maker {
    @Override
    public String purpose() {
      return "focus search";
    }

    @Override
    public int count() {
      return nodes.length;
    }

    @Override
    public long toys() {
      return (long) each * nodes.length;
    }

    @Override
    public Cost cost() {
      return Cost.of(statistics.model());
    }

    @Override
    public double[] row(int index, LongConsumer progress) {
      DoubleStream.Builder row = DoubleStream.builder();
      Mixture mixture = Mixture.of(nodes, nodes);
      ToyRequest request = ToyRequest.at(statistics, nodes[index]).scanning(nodes).weighted();
      new Toys(request, seed, purpose(), index)
          .draw(0, each, batch -> add(batch, mixture, row), progress);
      return row.build().toArray();
    }

    private void add(Batch batch, Mixture mixture, DoubleStream.Builder row) {
      mixture.load(batch);
      for (int toy = batch.first(); toy < batch.end(); toy++) {
        for (int node = 0; node < nodes.length && !batch.failed(toy); node++) {
          row.add(batch.valueAt(0, node, toy)).add(Math.exp(mixture.logWeight(batch, node, toy)));
        }
      }
    }
  }
}
