package io.loupe.inference.cls;

import io.loupe.calibration.AdaptiveBudget;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.QuantileSketch;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Mixture;
import io.loupe.toys.Summary;
import io.loupe.toys.ToyRequest;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The distribution of q̃(μ) at each node, under that μ and under no signal, from reweighted toys.
 * Toys are dealt into replicas, whose spread gives the error of the ratio of the two tails.
 *
 * @param sources the μ of each site, ascending from 0
 * @param observed q̃ of the data at each node, where its sketches are finest
 */
record ClsJob(
    TestStatistics statistics, double[] sources, double[] nodes, double[] observed, long seed)
    implements Job {
  static final int REPLICAS = 8;

  static List<Warning> failures(long failed) {
    return AdaptiveBudget.failures(
        failed, "against the exclusion, which can only raise the limits");
  }

  @Override
  public String purpose() {
    return "limit";
  }

  @Override
  public int sites() {
    return sources.length;
  }

  private double[] scan() {
    return Sorted.within(0, sources[sources.length - 1], sources, nodes);
  }

  @Override
  public ToyRequest source(int site) {
    double[] scan = scan();
    ToyRequest request = ToyRequest.at(statistics, sources[site]).scanning(scan).weighted();
    return nodes.length == 1 ? request.testing(Arrays.binarySearch(scan, nodes[0])) : request;
  }

  private QuantileSketch sketch(Summary summary, int node, boolean signal, int replica) {
    return summary.sketch((2 * node + (signal ? 1 : 0)) * REPLICAS + replica, centre(node), 1);
  }

  /** Just under the observed value, so that its ties fall on one side of a bin's edge. */
  private double centre(int node) {
    return TestStatistics.lessTies(observed[node]);
  }

  /** Returns the sketch of the replicas from first to end − 1. */
  QuantileSketch merged(Summary summary, int node, boolean signal, int first, int end) {
    QuantileSketch merged = new QuantileSketch(centre(node), 1);
    for (int replica = first; replica < end; replica++) {
      merged.merge(sketch(summary, node, signal, replica));
    }
    return merged;
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    double[] scan = scan();
    Mixture mixture = Mixture.of(sources, scan);
    QuantileSketch[][] sketches = new QuantileSketch[nodes.length][2 * REPLICAS];
    for (int i = 0; i < nodes.length; i++) {
      int node = i;
      Arrays.setAll(sketches[i], j -> sketch(summary, node, j < REPLICAS, j % REPLICAS));
    }
    int[] rows = Arrays.stream(nodes).mapToInt(mu -> Arrays.binarySearch(scan, mu)).toArray();
    return batch -> {
      mixture.load(batch);
      double[] underNull = mixture.weights(batch, 0).clone();
      for (int node = 0; node < nodes.length; node++) {
        double[] underSignal = mixture.weights(batch, rows[node]);
        for (int toy = batch.first(); toy < batch.end(); toy++) {
          // A failed toy is extreme under the signal and not under none, which both raise CLs.
          double q =
              batch.bestFit(0, toy) >= nodes[node]
                  ? 0
                  : Math.max(0, batch.valueAt(0, rows[node], toy));
          sketches[node][toy % REPLICAS].add(q, underSignal[toy]);
          sketches[node][REPLICAS + toy % REPLICAS].add(batch.failed(toy) ? 0 : q, underNull[toy]);
        }
      }
    };
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("cls").add(sources).add(nodes).add(observed));
  }
}
