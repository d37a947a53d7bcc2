package io.loupe.model.terms;

import io.loupe.numeric.space.MultistartSearch;
import io.loupe.numeric.space.NewtonAscent;
import io.loupe.numeric.space.Peak;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the local maxima in the profiled parameters, with those of interest held. Each method
 * returns them highest first, and none where the data are impossible.
 *
 * @param starts full points spread over the ranges of the profiled parameters
 */
record SliceSearch(TermLikelihood joint, ParameterSplit split, List<double[]> starts) {
  /** The predicted rise in ln L at which a climb ends. Toys that repeat the data must tie. */
  private static final double TOLERANCE = 1e-9;

  /** A maximum this far below the highest may be the highest at a point nearby. */
  private static final double DROP = 50;

  /** A quick search looks at this share of the starts, and tries the likeliest few of those. */
  private static final int QUICK_SHARE = 4;

  private static final int QUICK_STARTS = 5;

  /** For how many maxima a search tries the sign-flipped images. */
  private static final int MIRRORS = 4;

  /** Climbs from every start. */
  List<Peak> thorough(double... point) {
    MultistartSearch search = search(point);
    likeliest(point, starts.size()).forEach(search::climb);
    return search.mirror().peaks();
  }

  /** Climbs from some hints, and from the likeliest starts that a dip sets apart from those. */
  List<Peak> quick(List<double[]> hints, double... point) {
    MultistartSearch search = following(hints, point);
    likeliest(point, starts.size() / QUICK_SHARE).stream()
        .limit((long) QUICK_STARTS * (split.ranges().dimension() - point.length))
        .forEach(search::climbIfApart);
    return search.mirror().peaks();
  }

  /** Climbs only from the maxima of points nearby, unless that leads nowhere. */
  List<Peak> near(List<double[]> hints, double... point) {
    List<Peak> peaks = following(hints, point).peaks();
    return peaks.isEmpty() ? quick(List.of(), point) : peaks;
  }

  static double highest(List<Peak> peaks) {
    return peaks.isEmpty() ? Double.NEGATIVE_INFINITY : peaks.get(0).value();
  }

  private MultistartSearch search(double[] point) {
    NewtonAscent ascent = new NewtonAscent(joint, split.slice(point), TOLERANCE);
    return new MultistartSearch(ascent, DROP, MIRRORS);
  }

  private MultistartSearch following(List<double[]> hints, double[] point) {
    MultistartSearch search = search(point);
    hints.forEach(hint -> search.climbIfApart(split.moved(hint, point)));
    return search;
  }

  /** Returns the first so many starts at a point, the likeliest first. */
  private List<double[]> likeliest(double[] point, int count) {
    List<double[]> moved =
        starts.subList(0, count).stream().map(start -> split.moved(start, point)).toList();
    double[] logs = moved.stream().mapToDouble(joint::value).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -logs[i]))
        .map(moved::get)
        .toList();
  }
}
