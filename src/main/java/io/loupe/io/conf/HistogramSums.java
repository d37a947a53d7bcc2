package io.loupe.io.conf;

import io.loupe.InputException;
import io.loupe.io.root.RootFiles;
import io.loupe.io.root.RootHistogram;
import io.loupe.io.store.Location;
import io.loupe.io.table.Templates;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.Counts;
import io.loupe.numeric.Numbers;
import io.loupe.numeric.space.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Adds up the histograms that the keys of a conf name, all of which must have the same bins. */
final class HistogramSums {
  /** The file ends at the first .root, or else at the last colon. */
  private static final Pattern REFERENCE = Pattern.compile("(?s)(.+?\\.root|.+):(.+)");

  /** Edges may differ by this share of a bin, as when one histogram was booked with floats. */
  private static final double EDGE_TOLERANCE = 1e-4;

  private final Location conf;
  private final RootFiles files;

  private @Nullable Named first;

  private record Named(String name, RootHistogram histogram) {}

  HistogramSums(Location conf, RootFiles files) {
    this.conf = conf;
    this.files = files;
  }

  HistogramSum sum(ConfSetting key) {
    List<RootHistogram> parts = histograms(key);
    double[] values = new double[parts.get(0).values().length];
    double[] variances = new double[values.length];
    for (RootHistogram part : parts) {
      values = Points.plus(values, 1, part.values());
      variances = Points.plus(variances, hasErrors(part) ? 1 : 0, part.variances());
    }
    return new HistogramSum(values, variances);
  }

  /** Returns observed counts. One that is hidden in any histogram is hidden in the sum. */
  double[] counts(ConfSetting key) {
    double[] sum = sum(key).values();
    for (RootHistogram part : histograms(key)) {
      Counts.check(Blinding.forChecks(part.values()), sum.length, key.place() + ", " + key.key());
      Blinding.firstHidden(part.values()).ifPresent(bin -> sum[bin] = part.values()[bin]);
    }
    return sum;
  }

  /** Returns the edges of each bin along each axis, or none if some edge is infinite. */
  List<Templates.Axis> axes() {
    RootHistogram histogram = Objects.requireNonNull(first).histogram;
    List<Templates.Axis> axes = new ArrayList<>();
    int stride = 1;
    for (double[] edges : histogram.edges()) {
      if (!Arrays.stream(edges).allMatch(Double::isFinite)) {
        return List.of();
      }
      int step = stride;
      int[] cells =
          IntStream.range(0, histogram.values().length)
              .map(bin -> bin / step % (edges.length - 1))
              .toArray();
      String title = histogram.axisTitles().get(axes.size());
      axes.add(
          new Templates.Axis(
              title.isBlank() ? (axes.isEmpty() ? "x" : "y") : title,
              Arrays.stream(cells).mapToDouble(cell -> edges[cell]).toArray(),
              Arrays.stream(cells).mapToDouble(cell -> edges[cell + 1]).toArray()));
      stride *= edges.length - 1;
    }
    return List.copyOf(axes);
  }

  /** Contents that were set, and not filled, stand in for their own variances and mean nothing. */
  private static boolean hasErrors(RootHistogram histogram) {
    double[] values = histogram.values();
    return IntStream.range(0, values.length)
            .anyMatch(i -> histogram.variances()[i] != Math.abs(values[i]))
        || Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  private List<RootHistogram> histograms(ConfSetting key) {
    List<String> references = key.values();
    if (references.isEmpty() || Set.copyOf(references).size() < references.size()) {
      throw key.refusal("names no histogram, or one twice; name each once, as \"FILE.root:PATH\"");
    }
    return references.stream().map(reference -> histogram(key, reference)).toList();
  }

  private RootHistogram histogram(ConfSetting key, String reference) {
    String name = Suggest.quote(reference);
    Matcher parts = REFERENCE.matcher(reference.strip());
    if (!parts.matches()) {
      throw key.refusal(
          "is %s, which names no histogram; write \"FILE.root:PATH\"".formatted(name));
    }
    RootHistogram histogram;
    try {
      histogram = files.open(conf.sibling(parts.group(1))).histogram(parts.group(2));
    } catch (InputException e) {
      throw key.refusal("cannot be read: " + e.getMessage());
    }
    double[] values = histogram.values();
    InputLimits.require(key.place(), "bins", values.length, InputLimits.BINS);
    for (int bin = 0; bin < values.length; bin++) {
      if (!(Math.abs(values[bin]) <= Counts.LARGEST)) {
        throw key.refusal(
            "names %s, whose bin %s holds %s; give a number of events, up to 1e15"
                .formatted(name, bin + 1, Numbers.show(values[bin])));
      }
    }
    if (first == null) {
      first = new Named(name, histogram);
    }
    if (!hasSameBins(histogram, first.histogram)) {
      throw key.refusal(
          "names %s, whose bins (%s) are not those of %s (%s); give all histograms the same edges"
              .formatted(name, describe(histogram), first.name, describe(first.histogram)));
    }
    return histogram;
  }

  private static boolean hasSameBins(RootHistogram one, RootHistogram other) {
    return one.edges().size() == other.edges().size()
        && IntStream.range(0, one.edges().size())
            .allMatch(
                axis ->
                    areAlike(one.edges().get(axis), other.edges().get(axis))
                        && areAlike(one.binLabels().get(axis), other.binLabels().get(axis)));
  }

  private static boolean areAlike(List<String> labels, List<String> others) {
    return labels.isEmpty() || others.isEmpty() || labels.equals(others);
  }

  private static boolean areAlike(double[] edges, double[] others) {
    double narrowest =
        IntStream.range(1, edges.length).mapToDouble(i -> edges[i] - edges[i - 1]).min().orElse(0);
    return edges.length == others.length
        && IntStream.range(0, edges.length)
            .allMatch(
                i ->
                    edges[i] == others[i]
                        || Math.abs(edges[i] - others[i]) < EDGE_TOLERANCE * narrowest);
  }

  private static String describe(RootHistogram histogram) {
    return String.join(
        ", by ",
        histogram.edges().stream()
            .map(
                edges ->
                    "%s from %s to %s"
                        .formatted(
                            edges.length - 1,
                            Numbers.show(edges[0]),
                            Numbers.show(edges[edges.length - 1])))
            .toList());
  }
}
