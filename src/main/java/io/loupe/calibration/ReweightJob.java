package io.loupe.calibration;

import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Sketch;
import io.loupe.numeric.Sorted;
import io.loupe.statistic.Resolution;
import io.loupe.statistic.Statistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Mixture;
import io.loupe.toys.Source;
import io.loupe.toys.Summary;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Toys at some of the nodes, each of which serves every node near it with a weight.
 *
 * @param distances of the nodes from the first, in σ of the toys
 * @param window the distance beyond which a toy's weight no longer matters
 */
record ReweightJob(
    Statistics statistics,
    double[] nodes,
    double[] distances,
    int[] siteNodes,
    double window,
    Guide.Binning binning,
    long seed)
    implements Job {

  private static final double SITE_SPACING = 0.5;

  /** An end has neighbours on one side only, and makes up for that with its own toys. */
  private static final int END_SHARES = 3;

  static ReweightJob of(Statistics statistics, Lattice lattice, Guide.Binning binning, Plan plan) {
    double[] nodes = lattice.nodes();
    double[] sigmas = lattice.sigmas().clone();
    if (statistics.model().profiled()) {
      Arrays.parallelSetAll(
          sigmas,
          i -> Math.min(sigmas[i], Resolution.ofToys(statistics.model(), nodes[i], sigmas[i])));
    }
    double[] distances = new Lattice(nodes, sigmas).distances();
    int last = nodes.length - 1;
    IntStream.Builder sites = IntStream.builder();
    IntStream.range(0, END_SHARES).forEach(share -> sites.add(0));
    double reached = 0;
    for (int node = 1; node < last; node++) {
      if (distances[node + 1] - reached > SITE_SPACING) {
        sites.add(node);
        reached = distances[node];
      }
    }
    IntStream.range(0, END_SHARES).forEach(share -> sites.add(last));
    double window = Math.max(7, Math.ceil(plan.sigmas() - 1e-6) + 4);
    return new ReweightJob(
        statistics, nodes, distances, sites.build().toArray(), window, binning, plan.seed());
  }

  @Override
  public String purpose() {
    return "calibration";
  }

  @Override
  public int sites() {
    return siteNodes.length;
  }

  private int firstNode(int site) {
    return Sorted.countAtMost(distances, distances[siteNodes[site]] - window);
  }

  private double[] scan(int site) {
    int end = Sorted.countAtMost(distances, distances[siteNodes[site]] + window);
    return Arrays.copyOfRange(nodes, firstNode(site), end);
  }

  @Override
  public Source source(int site) {
    return Source.at(statistics, nodes[siteNodes[site]]).scanning(scan(site)).weighted();
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    double[] scan = scan(site);
    Mixture mixture =
        Mixture.of(Arrays.stream(siteNodes).mapToDouble(i -> nodes[i]).toArray(), scan);
    Sketch[][] sketches = new Sketch[scan.length][statistics.count()];
    for (int point = 0; point < scan.length; point++) {
      int node = firstNode(site) + point;
      Arrays.setAll(sketches[point], k -> binning.sketch(summary, k, node));
    }
    return batch -> {
      mixture.load(batch);
      for (int point = 0; point < sketches.length; point++) {
        add(batch, point, mixture.weights(batch, point), sketches[point]);
      }
    };
  }

  private static void add(Batch batch, int point, double[] weights, Sketch[] sketches) {
    for (int toy = batch.first(); toy < batch.end(); toy++) {
      if (weights[toy] >= Sketch.LEAST_WEIGHT) {
        for (int k = 0; k < sketches.length; k++) {
          sketches[k].add(batch.valueAt(k, point, toy), weights[toy]);
        }
      }
    }
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    statistics.identify(fingerprint.add("reweight").add(nodes).add(distances).add(window));
    binning.identify(fingerprint);
  }
}
