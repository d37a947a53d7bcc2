package io.loupe.io.histfactory;

import io.loupe.io.text.Suggest;
import io.loupe.numeric.Numbers;
import io.loupe.warning.ModelWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects the places at which hist2workspace would build another likelihood than pyhf does. */
final class RootDifferences {
  private static final double DEFAULT_THRESHOLD = 0.05;

  private final Map<ModelWarning, List<String>> found = new EnumMap<>(ModelWarning.class);

  /** Returns a warning for each kind, which names its first place. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    found.forEach(
        (kind, texts) ->
            warnings.add(
                kind.of(
                    texts.get(0)
                        + (texts.size() > 1
                            ? " Elements like it: %s more.".formatted(texts.size() - 1)
                            : ""))));
    return warnings;
  }

  void histogram(XmlElement element, String name, String path) {
    add(
        ModelWarning.ROOT_HISTOGRAM_DIFFERS,
        element,
        "as in pyhf, %s was read from the top of the file, where ROOT would read %s, which differs. Rename the one at the top."
            .formatted(Suggest.quote(name), Suggest.quote(path)));
  }

  /** Takes the relative error of the samples with a StatError, in each bin that has one. */
  void statError(XmlElement channel, double[] relative) {
    Optional<XmlElement> config = channel.all("StatErrorConfig").stream().reduce((a, b) -> b);
    double threshold =
        config
            .filter(own -> own.has("RelErrorThreshold"))
            .map(own -> own.number("RelErrorThreshold"))
            .orElse(DEFAULT_THRESHOLD);
    long dropped = Arrays.stream(relative).filter(error -> error < threshold).count();
    List<String> ways = new ArrayList<>();
    if (dropped > 0) {
      ways.add(
          "drop it in the %s of %s bins where it is below RelErrorThreshold, %s"
              .formatted(dropped, relative.length, Numbers.show(threshold)));
    }
    if (dropped < relative.length && config.map(own -> own.isPoisson(true)).orElse(true)) {
      ways.add("make its constraint Poisson");
    }
    if (!ways.isEmpty()) {
      add(
          ModelWarning.ROOT_STAT_ERROR_DIFFERS,
          config.orElse(channel),
          ("as in pyhf, StatError is Gaussian and counts in every bin, where ROOT would %s. The two agree"
                  + " with <StatErrorConfig RelErrorThreshold=\"0\" ConstraintType=\"Gaussian\"/>.")
              .formatted(String.join(", and ", ways)));
    }
  }

  void shapeSys(XmlElement element, double[] errors) {
    if (!element.isPoisson(false) && Arrays.stream(errors).anyMatch(error -> error > 0)) {
      add(
          ModelWarning.ROOT_SHAPE_SYS_DIFFERS,
          element,
          "as in pyhf, its constraint is Poisson, where ROOT's would be Gaussian. The two agree with ConstraintType=\"Poisson\".");
    }
  }

  /** Takes a sample that the luminosity does not scale, though it is free or is not 1. */
  void unscaled(XmlElement sample) {
    add(
        ModelWarning.ROOT_LUMI_DIFFERS,
        sample,
        "as in pyhf, Lumi does not scale a sample without NormalizeByTheory=\"True\", where in ROOT %s. The two agree with True, or with a constant Lumi of 1."
            .formatted(
                sample.has("NormalizeByTheory")
                    ? "its value does, and in recent releases its uncertainty too"
                    : "True is the default"));
  }

  /** Takes the nominal, low and high histograms of a HistoSys. */
  void histoSys(XmlElement element, double[] nominal, double[] low, double[] high) {
    IntStream.range(0, nominal.length)
        .filter(bin -> Math.min(nominal[bin], Math.min(low[bin], high[bin])) < 0)
        .findFirst()
        .ifPresent(
            bin ->
                add(
                    ModelWarning.ROOT_CLIPPING_DIFFERS,
                    element,
                    "as in pyhf, the sample goes negative in bin %s within 1σ, where ROOT would raise it to 0. Merge that bin with a neighbour."
                        .formatted(bin + 1)));
  }

  private void add(ModelWarning kind, XmlElement element, String text) {
    found.computeIfAbsent(kind, unused -> new ArrayList<>()).add(element.place() + ": " + text);
  }
}
