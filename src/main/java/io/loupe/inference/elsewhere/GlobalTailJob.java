package io.loupe.inference.elsewhere;

import io.loupe.inference.PValue;
import io.loupe.model.Hypothesis;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.RandomStreams;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Batch;
import io.loupe.toys.Job;
import io.loupe.toys.Mixture;
import io.loupe.toys.Slice;
import io.loupe.toys.Summary;
import io.loupe.toys.ToyRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Importance sampling of P(some point has q₀ ≥ observed). A toy from a site of point j has the
 * weight w = p(D; 0)/Σ p(D; μ) over j's sites. If it reaches q₀ at j, or its fit there fails, it
 * adds w/S, where S points reach q₀ in all. Only such toys are fitted at the rivals. Then p is the
 * sum of each site's mean.
 */
final class GlobalTailJob implements Job {
  private static final long serialVersionUID = 1;

  /** Keeps the square of a weight finite. */
  private static final double GREATEST_LOG = 300;

  private final SearchPoint[] points;
  private final SharedLayout layout;
  private final double observed;
  private final long seed;
  private final ExcessSites[] sitesOfPoint;
  private final int[] pointOfSite;
  private final double[][] truthOfSite;

  GlobalTailJob(List<SearchPoint> points, SharedLayout layout, double observed, long seed) {
    this.points = points.toArray(SearchPoint[]::new);
    this.layout = layout;
    this.observed = observed;
    this.seed = seed;
    sitesOfPoint =
        points.stream().map(point -> ExcessSites.of(point, observed)).toArray(ExcessSites[]::new);
    pointOfSite =
        IntStream.range(0, points.size())
            .flatMap(j -> sitesOfPoint[j].sites().stream().mapToInt(site -> j))
            .toArray();
    truthOfSite =
        Arrays.stream(sitesOfPoint).flatMap(own -> own.sites().stream()).toArray(double[][]::new);
  }

  @Override
  public String purpose() {
    return "global significance";
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public int sites() {
    return pointOfSite.length;
  }

  @Override
  public ToyRequest source(int site) {
    ExcessSites own = sitesOfPoint[pointOfSite[site]];
    return ToyRequest.at(points[pointOfSite[site]].statistics(), truthOfSite[site])
        .scanning(own.sites())
        .weighted()
        .testing(own.noSignal())
        .keepingData();
  }

  @Override
  public Consumer<Batch> reducer(int site, Summary summary) {
    ExcessSites own = sitesOfPoint[pointOfSite[site]];
    Mixture mixture = new Mixture(IntStream.range(0, own.sites().size()).toArray());
    return batch -> {
      int[] tail =
          IntStream.range(batch.first(), batch.end())
              .filter(toy -> !(batch.valueAt(0, own.noSignal(), toy) < least()))
              .toArray();
      if (tail.length == 0) {
        return;
      }
      mixture.load(batch);
      List<SharedToy> shared = fittedByRivals(site, batch, tail);
      for (int i = 0; i < tail.length; i++) {
        double log = mixture.logWeight(batch, own.noSignal(), tail[i]) + lift();
        double term = Math.exp(Math.min(log, GREATEST_LOG)) / shared.get(i).excesses();
        summary.sum(2 * site).add(term);
        summary.sum(2 * site + 1).add(term * term);
        summary.addFailed(shared.get(i).failed() && !batch.failed(tail[i]) ? 1 : 0);
      }
    };
  }

  @Override
  public void identify(Fingerprint fingerprint) {
    fingerprint.add("global tail").add(observed);
    for (int j = 0; j < points.length; j++) {
      points[j].statistics().identify(fingerprint);
      fingerprint.add(Arrays.stream(layout.places(j)).asDoubleStream().toArray());
      sitesOfPoint[j].sites().forEach(fingerprint::add);
    }
  }

  /** Needs at least two toys at each site. */
  PValue pValue(Summary summary, long toys) {
    double sum = 0;
    double variance = 0;
    for (int site = 0; site < sites(); site++) {
      double count = (double) Slice.share(toys, site, sites());
      double mean = summary.sum(2 * site).value() / count;
      sum += mean;
      variance +=
          Math.max(0, summary.sum(2 * site + 1).value() / count - mean * mean) / (count - 1);
    }
    if (sum == 0) {
      // The rule of three, on each point's toys with no signal.
      double bound = 3.0 * points.length * sites() / (double) toys;
      return new PValue(Math.min(0, Math.log(bound)), 1, true);
    }
    return new PValue(Math.min(0, Math.log(sum) - lift()), Math.sqrt(variance) / sum, false);
  }

  /** Takes rival after rival, so that a task holds the working space of only one. */
  private List<SharedToy> fittedByRivals(int site, Batch batch, int[] tail) {
    int own = pointOfSite[site];
    List<SharedToy> toys = new ArrayList<>();
    for (int toy : tail) {
      toys.add(
          new SharedToy(
              layout,
              own,
              batch.data(toy),
              RandomStreams.of(seed, "rivals/" + site, batch.number(toy))));
    }
    for (int j = 0; j < points.length; j++) {
      if (j != own) {
        Hypothesis noSignal = points[j].statistics().model().at(points[j].noSignal());
        for (SharedToy toy : toys) {
          toy.fit(j, points[j], noSignal, least());
        }
      }
    }
    return toys;
  }

  private double least() {
    return TestStatistics.lessTies(observed);
  }

  /** The terms are summed times exp of this, to keep them in a double's range. */
  private double lift() {
    return observed / 2;
  }
}
