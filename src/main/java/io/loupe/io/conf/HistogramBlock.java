package io.loupe.io.conf;

import io.loupe.io.root.RootFiles;
import io.loupe.io.table.SignalTerm;
import io.loupe.io.table.Templates;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * The templates that the {@code model} block of a conf takes from histograms in ROOT files.
 *
 * @param signals in the order of the templates' signals
 */
public record HistogramBlock(
    Templates templates, List<HistogramSum> signals, HistogramSum background) {
  private static final String TERM_PREFIX = "signal_";
  private static final List<String> KEYS = List.of("signal", "background", "observed");

  /** Whether a block names histograms. Those of an unbinned model hold further blocks. */
  public static boolean resembles(ConfSetting block) {
    List<ConfSetting> keys = block.children();
    return keys.stream().noneMatch(ConfSetting::isBlock)
        && keys.stream().anyMatch(key -> isSignal(key) || isBackground(key));
  }

  /** Reads the block, and leaves the observed histogram unread if {@code blind}. */
  public static HistogramBlock read(Conf conf, RootFiles files, boolean blind) {
    ConfSetting block = conf.model();
    for (ConfSetting key : block.children()) {
      if (!isSignal(key) && !isBackground(key) && !isObserved(key)) {
        throw key.refusal(
            "is an unknown key%s; a model of histograms takes signal or signal_TERM, background and observed"
                .formatted(Suggest.hint(key.key(), KEYS)));
      }
    }
    HistogramSums reader = new HistogramSums(conf.location(), files);
    List<ConfSetting> keys = required(block, HistogramBlock::isSignal, "signal");
    List<HistogramSum> sums = keys.stream().map(key -> reader.sum(key)).toList();
    List<String> parameters = new ArrayList<>();
    List<Templates.Signal> signals = new ArrayList<>();
    for (ConfSetting key : keys) {
      SignalTerm term = term(key, keys.size(), parameters);
      if (signals.stream().anyMatch(signal -> signal.term().equals(term))) {
        throw key.refusal(
            "repeats the term of an earlier key; list the histograms of both under one");
      }
      signals.add(new Templates.Signal(key.key(), term, sums.get(signals.size()).values()));
    }
    InputLimits.require(block.place(), "parameters", parameters.size(), InputLimits.PARAMETERS);
    HistogramSum background =
        reader.sum(required(block, HistogramBlock::isBackground, "background").get(0));
    double[] observed =
        block.children().stream()
            .filter(key -> isObserved(key) && !blind)
            .findFirst()
            .map(reader::counts)
            .orElse(null);
    OptionalInt hidden = observed == null ? OptionalInt.empty() : Blinding.firstHidden(observed);
    Templates templates =
        new Templates(
            List.copyOf(parameters),
            List.copyOf(signals),
            background.values(),
            hidden.isEmpty() ? observed : null,
            hidden.isEmpty() ? null : block.place() + ", observed, bin " + (hidden.getAsInt() + 1),
            reader.axes(),
            List.of());
    return new HistogramBlock(templates, sums, background);
  }

  private static SignalTerm term(ConfSetting key, int signals, List<String> parameters) {
    boolean plain = !key.key().startsWith(TERM_PREFIX);
    if (plain && signals > 1) {
      throw key.refusal("has no term, unlike the other signals; name it signal_mu");
    }
    return SignalTerm.parse(
        plain ? "mu" : key.key().substring(TERM_PREFIX.length()), parameters, key.place());
  }

  private static List<ConfSetting> required(
      ConfSetting block, Predicate<ConfSetting> wanted, String name) {
    List<ConfSetting> keys = block.children().stream().filter(wanted).toList();
    if (keys.isEmpty()) {
      throw block.refusal("lacks '%s'; add %1$s = \"FILE.root:PATH\"".formatted(name));
    }
    return keys;
  }

  private static boolean isSignal(ConfSetting key) {
    return key.key().equals("signal") || key.key().startsWith(TERM_PREFIX);
  }

  private static boolean isBackground(ConfSetting key) {
    return key.key().equals("background");
  }

  private static boolean isObserved(ConfSetting key) {
    return key.key().equals("observed");
  }
}
