package io.loupe.output.fit;

import io.loupe.model.best.FittedYields;
import io.loupe.model.best.FittedYields.Expectation;
import io.loupe.model.best.FittedYields.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each sample one colour for all plots, and chooses the samples that a plot names. */
final class SampleTones {
  private static final int MOST_SIGNALS = 3;
  private static final int MOST_BACKGROUNDS = 9;

  /** The grey, which is kept for the sum of the small backgrounds. */
  private static final int OTHERS = 2;

  /** Samples that are drawn as one. The tone is that of {@link Figure#stacked}. */
  record Layer(String label, int tone, List<String> samples) {}

  private final Set<String> signals;

  /** All samples, the most prominent first. */
  private final List<String> ranked;

  SampleTones(FittedYields yields) {
    signals = yields.signals();
    ranked = byShare(yields.sums());
  }

  /** Orders samples by their shares of the tallies, so that small bins count as much as large. */
  private static List<String> byShare(List<Tally> tallies) {
    Map<String, Double> shares = new LinkedHashMap<>();
    for (Tally tally : tallies) {
      double whole = tally.samples().values().stream().mapToDouble(SampleTones::size).sum();
      tally
          .samples()
          .forEach(
              (name, own) -> shares.merge(name, whole > 0 ? size(own) / whole : 0, Double::sum));
    }
    return shares.entrySet().stream()
        .filter(share -> share.getValue() > 0)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static double size(Expectation events) {
    return Math.abs(events.prefit()) + Math.abs(events.postfit());
  }

  /** Returns the layers of a plot from the top: the signals, and then the backgrounds by size. */
  List<Layer> layers(List<Tally> tallies) {
    Map<Boolean, List<String>> here =
        byShare(tallies).stream().collect(Collectors.partitioningBy(signals::contains));
    return Stream.concat(
            layers(here.getOrDefault(true, List.of()), MOST_SIGNALS, "signals", -MOST_SIGNALS),
            layers(here.getOrDefault(false, List.of()), MOST_BACKGROUNDS, "backgrounds", OTHERS))
        .toList();
  }

  private Stream<Layer> layers(List<String> samples, int most, String kind, int restTone) {
    int named = samples.size() > most ? most - 1 : samples.size();
    List<String> rest = samples.subList(named, samples.size());
    return Stream.concat(
        samples.stream()
            .limit(named)
            .map(name -> new Layer(name, tone(name, samples), List.of(name))),
        rest.isEmpty()
            ? Stream.empty()
            : Stream.of(new Layer("%s other %s".formatted(rest.size(), kind), restTone, rest)));
  }

  /** Signals have few colours, so many of them take those by their order in the plot. */
  private int tone(String sample, List<String> ofPlot) {
    boolean signal = signals.contains(sample);
    List<String> alike = ranked.stream().filter(name -> signals.contains(name) == signal).toList();
    if (signal) {
      return -1 - (alike.size() > MOST_SIGNALS ? ofPlot : alike).indexOf(sample);
    }
    int rank = alike.indexOf(sample);
    return rank < OTHERS ? rank : rank + 1;
  }
}
