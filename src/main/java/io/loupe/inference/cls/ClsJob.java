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
import java.util.function.IntFunction;
import java.util.stream.IntStream;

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

  /** Tiers of a {@link SignalTail} for a lone node, which may lie far beyond any limit. */
  private static final int LONE_TIERS = 4;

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

  private QuantileSketch sketch(Summary summary, int node, int tier, boolean signal, int replica) {
    int slot = 2 * (node + tier * nodes.length) + (signal ? 1 : 0);
    return summary.sketch(slot * REPLICAS + replica, centre(node), 1);
  }

  /** Just under the observed value, so that its ties fall on one side of a bin's edge. */
  private double centre(int node) {
    return TestStatistics.lessTies(observed[node]);
  }

  private SignalTail tiered(IntFunction<QuantileSketch> ofTier) {
    return new SignalTail(
        IntStream.range(0, nodes.length == 1 ? LONE_TIERS : 1).mapToObj(ofTier).toList());
  }

  /** Returns a node under its signal, from the replicas first to end − 1. */
  SignalTail signal(Summary summary, int node, int first, int end) {
    return tiered(
        tier -> merged(node, first, end, replica -> sketch(summary, node, tier, true, replica)));
  }

  QuantileSketch background(Summary summary, int node, int first, int end) {
    return merged(node, first, end, replica -> sketch(summary, node, 0, false, replica));
  }

  private QuantileSketch merged(
      int node, int first, int end, IntFunction<QuantileSketch> ofReplica) {
    QuantileSketch merged = new QuantileSketch(centre(node), 1);
    IntStream.range(first, end).mapToObj(ofReplica).forEach(merged::merge);
    return merged;
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    double[] scan = scan();
    Mixture mixture = Mixture.of(sources, scan);
    SignalTail[][] signals = new SignalTail[nodes.length][REPLICAS];
    QuantileSketch[][] backgrounds = new QuantileSketch[nodes.length][REPLICAS];
    for (int i = 0; i < nodes.length; i++) {
      int node = i;
      Arrays.setAll(signals[i], r -> tiered(tier -> sketch(summary, node, tier, true, r)));
      Arrays.setAll(backgrounds[i], r -> sketch(summary, node, 0, false, r));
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
          signals[node][toy % REPLICAS].add(q, underSignal[toy]);
          backgrounds[node][toy % REPLICAS].add(batch.failed(toy) ? 0 : q, underNull[toy]);
        }
      }
    };
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("cls").add(sources).add(nodes).add(observed));
  }
}
