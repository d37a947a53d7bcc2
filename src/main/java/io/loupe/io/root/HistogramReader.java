package io.loupe.io.root;

import io.loupe.io.root.format.Members;
import io.loupe.io.root.format.NumberArray;
import io.loupe.io.root.format.Origin;
import io.loupe.io.root.format.Streamed;
import io.loupe.io.text.InputLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Makes a histogram from the members of a TH1 or a TH2. */
final class HistogramReader {
  private static final Pattern CLASSES = Pattern.compile("TH[12][CSILFD]");

  private HistogramReader() {}

  static boolean reads(String className) {
    return CLASSES.matcher(className).matches();
  }

  static RootHistogram read(Members histogram) {
    Origin origin = histogram.origin();
    requireEmptyBuffer(histogram);
    List<Members> axes = new ArrayList<>(List.of(histogram.object("fXaxis")));
    boolean plane = histogram.className().startsWith("TH2");
    if (plane) {
      axes.add(histogram.object("fYaxis"));
    }
    long columns = axes.get(0).count("fNbins");
    long rows = plane ? axes.get(1).count("fNbins") : 1;
    origin.require(columns > 0 && rows > 0, "an axis has no bins");
    if ((double) columns * (double) rows > InputLimits.BINS) {
      throw origin.refusal(
          "has more than the limit of %s bins; rebin it".formatted(InputLimits.BINS));
    }
    NumberArray contents = histogram.numbers(Members.ARRAY);
    NumberArray squares = histogram.numbers("fSumw2");
    long cells = (columns + 2) * (plane ? rows + 2 : 1);
    origin.require(
        contents.length() == cells && (squares.length() == 0 || squares.length() == cells),
        "its contents do not match its axes");

    double[] values = new double[(int) (columns * rows)];
    double[] variances = new double[values.length];
    double outside = 0;
    int bin = 0;
    for (int cell = 0; cell < cells; cell++) {
      long column = cell % (columns + 2);
      long row = plane ? cell / (columns + 2) : 1;
      if (column < 1 || column > columns || row < 1 || row > rows) {
        outside += contents.get(cell);
      } else {
        values[bin] = contents.get(cell);
        variances[bin] = squares.length() == 0 ? Math.abs(values[bin]) : squares.get(cell);
        bin++;
      }
    }
    return new RootHistogram(
        histogram.className(),
        histogram.text("fTitle"),
        axes.stream().map(HistogramReader::edges).toList(),
        axes.stream().map(axis -> axis.text("fTitle")).toList(),
        axes.stream().map(HistogramReader::labels).toList(),
        values,
        variances,
        outside);
  }

  /** A buffer begins with its number of entries, which is negated once they are in the bins. */
  private static void requireEmptyBuffer(Members histogram) {
    if (histogram.has("fBuffer")) {
      NumberArray buffer = histogram.numbers("fBuffer");
      if (buffer.length() > 0 && buffer.get(0) > 0) {
        throw histogram
            .origin()
            .refusal(
                "was saved with entries still in its buffer, and not in its bins; call"
                    + " BufferEmpty(1) on it before it is written");
      }
    }
  }

  private static double[] edges(Members axis) {
    int bins = (int) axis.count("fNbins");
    NumberArray stored = axis.numbers("fXbins");
    double[] edges = new double[bins + 1];
    if (stored.length() == 0) {
      double low = axis.number("fXmin");
      double high = axis.number("fXmax");
      Arrays.setAll(edges, i -> i == bins ? high : low + i * ((high - low) / bins));
    } else {
      axis.origin().require(stored.length() == edges.length, "its edges do not match its bins");
      Arrays.setAll(edges, stored::get);
    }
    axis.origin().require(Arrays.stream(edges).noneMatch(Double::isNaN), "an edge is no number");
    return edges;
  }

  private static List<String> labels(Members axis) {
    List<Streamed> items = axis.items("fLabels");
    if (items.isEmpty()) {
      return List.of();
    }
    String[] labels = new String[(int) axis.count("fNbins")];
    Arrays.fill(labels, "");
    for (Streamed item : items) {
      Members label = axis.decode(item);
      double bin = label.number("fUniqueID");
      if (bin >= 1 && bin <= labels.length) {
        labels[(int) bin - 1] = label.text("fString");
      }
    }
    return List.of(labels);
  }
}
