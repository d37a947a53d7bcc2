package io.loupe.inference.elsewhere;

import io.loupe.InputException;
import io.loupe.model.BackgroundOnly;
import io.loupe.model.BackgroundOnly.Nuisance;
import io.loupe.numeric.Numbers;
import java.util.Map;
import java.util.TreeMap;

/** Finds the first way in which two points differ by more than their signals. */
record PointComparison(
    SearchPoint first, BackgroundOnly common, SearchPoint other, BackgroundOnly own) {
  /** The relative difference that the digits of a file may leave. */
  private static final double SAME = 1e-6;

  /** A parameter with less effect moves the background only by rounding. */
  private static final double NO_EFFECT = 1e-10;

  void requireSame() {
    int bins = common.bins().size();
    if (own.bins().size() != bins) {
      throw refusal("bins", "they have %s and %s".formatted(bins, own.bins().size()));
    }
    requireSameCounts("backgrounds", common.rates(), own.rates());
    requireSameCounts("data", first.data(), other.data());
    Map<String, Nuisance> expected = ofBackground(common);
    for (Nuisance found : ofBackground(own).values()) {
      Nuisance match = expected.remove(found.name());
      if (match == null) {
        throw parameterRefusal(found.name(), "moves only that of " + other.name());
      }
      if (!match.definition().equals(found.definition())) {
        throw parameterRefusal(found.name(), "differs in its constraint, bounds or value");
      }
      if (!same(match.effect(), found.effect(), NO_EFFECT)) {
        throw parameterRefusal(found.name(), "moves them by different amounts");
      }
    }
    if (!expected.isEmpty()) {
      String missing = expected.keySet().iterator().next();
      throw parameterRefusal(missing, "moves only that of " + first.name());
    }
  }

  private void requireSameCounts(String what, double[] expected, double[] found) {
    for (int bin = 0; bin < common.bins().size(); bin++) {
      if (!same(expected[bin], found[bin], 0)) {
        throw refusal(
            what,
            "bin %s has %s and %s events"
                .formatted(
                    common.bins().get(bin),
                    Numbers.show(expected[bin], 8),
                    Numbers.show(found[bin], 8)));
      }
    }
  }

  private static Map<String, Nuisance> ofBackground(BackgroundOnly model) {
    Map<String, Nuisance> byName = new TreeMap<>();
    model.nuisances().stream()
        .filter(nuisance -> Math.abs(nuisance.effect()) > NO_EFFECT)
        .forEach(nuisance -> byName.put(nuisance.name(), nuisance));
    return byName;
  }

  private static boolean same(double a, double b, double floor) {
    return a == b || Math.abs(a - b) <= floor + SAME * Math.abs(a);
  }

  private InputException parameterRefusal(String name, String difference) {
    return refusal("backgrounds", "the parameter " + name + " " + difference);
  }

  private InputException refusal(String what, String cause) {
    return new InputException(
        "a global p-value needs one background and one data set, but %s and %s have different %s: %s; scan only points that differ in their signal alone"
            .formatted(first.name(), other.name(), what, cause));
  }
}
