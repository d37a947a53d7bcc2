package io.loupe.io.combine;

import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.io.text.Wildcards;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lines {@code CHANNEL autoMCStats THRESHOLD [INCLUDE-SIGNAL] [HIST-MODE]}. A later one wins.
 */
final class AutoMcStats {
  /**
   * What a line asks for.
   *
   * @param threshold the effective events up to which each process has a parameter of its own in a
   *     bin. If it is negative, no bin has any
   * @param keepsVariedTotals whether varied histograms are taken as they are, which is hist-mode 2
   */
  record Setting(
      DatacardLine line, double threshold, boolean includesSignal, boolean keepsVariedTotals) {}

  private final Set<String> channels;
  private final List<Warning> warnings;
  private final Map<String, Setting> settings = new LinkedHashMap<>();

  AutoMcStats(Set<String> channels, List<Warning> warnings) {
    this.channels = channels;
    this.warnings = warnings;
  }

  void read(DatacardLine line) {
    if (line.fields().size() < 3 || line.fields().size() > 5) {
      throw line.refusal("write 'CHANNEL autoMCStats THRESHOLD [INCLUDE-SIGNAL] [HIST-MODE]'");
    }
    long mode = option(line, 4, "hist-mode", 1);
    if (mode != 1 && mode != 2) {
      warnings.add(
          InputWarning.DATACARD_LINE_IGNORED.of(
              line.remark(
                  "hist-mode is %s, with which Combine loads no varied histogram. Loupe takes the default; write 1 or 2."
                      .formatted(mode))));
    }
    Setting setting =
        new Setting(
            line, line.number(line.field(2)), option(line, 3, "include-signal", 0) != 0, mode == 2);
    String pattern = line.first();
    if (channels.contains(pattern)) {
      settings.put(pattern, setting);
      return;
    }
    List<String> matched = channels.stream().filter(c -> Wildcards.fits(pattern, c)).toList();
    matched.forEach(channel -> settings.put(channel, setting));
    if (matched.isEmpty()) {
      String text =
          "autoMCStats is for the bin %s%s, which the card does not have; correct the name"
              .formatted(Suggest.quote(pattern), Suggest.hint(pattern, channels));
      if (!pattern.contains("*")) {
        throw line.refusal(text);
      }
      warnings.add(InputWarning.DATACARD_LINE_IGNORED.of(line.remark(text + ".")));
    }
  }

  private static long option(DatacardLine line, int field, String name, int usual) {
    return line.field(field).isEmpty()
        ? usual
        : Numerals.whole(line.field(field), line.place() + ": " + name, 0, Integer.MAX_VALUE);
  }

  @Nullable Setting of(String channel) {
    return settings.get(channel);
  }

  /** Warns of the first channel that asks for errors but has no histograms to take them from. */
  void warnUnless(Set<String> withHistograms) {
    for (Map.Entry<String, Setting> entry : settings.entrySet()) {
      if (entry.getValue().threshold() >= 0 && !withHistograms.contains(entry.getKey())) {
        warnings.add(
            DatacardWarning.NO_HISTOGRAM_TO_VARY.of(
                entry
                    .getValue()
                    .line()
                    .remark(
                        "autoMCStats adds no uncertainty to the counting bin %s, as in Combine, since a rate has no error. Give each simulated yield there a gmN or an lnN."
                            .formatted(Suggest.quote(entry.getKey())))));
        return;
      }
    }
  }
}
