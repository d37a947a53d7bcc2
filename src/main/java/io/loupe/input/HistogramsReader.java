package io.loupe.input;

import io.loupe.events.Histogram;
import io.loupe.events.Yield;
import io.loupe.io.conf.Conf;
import io.loupe.io.conf.HistogramBlock;
import io.loupe.io.conf.HistogramSum;
import io.loupe.io.root.RootFile;
import io.loupe.io.root.RootFiles;
import io.loupe.numeric.Numbers;
import io.loupe.warning.ModelWarning;
import io.loupe.warning.Warning;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads templates from the histograms that a conf names. */
final class HistogramsReader implements ModelReader {
  /** A shift of 0.3σ takes a 68.3% interval's coverage down to 66.2%. */
  private static final double LARGE_SHIFT = 0.3;

  /** A ROOT file alone does not say which of its histograms is which. */
  @Override
  public Optional<OpenedModel> named(Argument name, InputContext context) {
    String file = name.text().replaceFirst("(?is)(?<=\\.root):.*", "");
    if (!file.isEmpty() && RootFile.resembles(name.part(file).location())) {
      throw name.refusal(
          ("is a ROOT file, which does not say what is signal. List its histograms with 'inspect',"
                  + " and name them in a .conf: model { signal = \"%s:PATH\", background = \"%1$s:PATH\","
                  + " observed = \"%1$s:PATH\" }. Or give the datacard or HistFactory XML that uses it")
              .formatted(file));
    }
    return Optional.empty();
  }

  @Override
  public Optional<OpenedModel> block(Conf conf, InputContext context) {
    if (!HistogramBlock.resembles(conf.model())) {
      return Optional.empty();
    }
    try (RootFiles files = new RootFiles()) {
      HistogramBlock block = HistogramBlock.read(conf, files, context.blind());
      files.documents().forEach(context::note);
      context.warn(Warning.all(files.warnings(), noise(block, conf.model().place())));
      return Optional.of(
          OpenedModel.ofTemplates(block.templates(), conf.location().toString(), context));
    }
  }

  /** Judges each signal as if it were the only one. */
  private static List<Warning> noise(HistogramBlock block, String place) {
    double sigmas =
        block.signals().stream()
            .map(signal -> new Histogram(yields(signal), yields(block.background())))
            .mapToDouble(bins -> bins.shift() / bins.sigma())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return sigmas > LARGE_SHIFT
        ? List.of(
            ModelWarning.HISTOGRAM_ERRORS_IGNORED.of(
                ("%s: templates are taken as exact, but the errors of these histograms move the best fit"
                        + " by about %s times its statistical error, so results are too tight. Use a"
                        + " datacard with autoMCStats or HistFactory's StatError, or simulate more events.")
                    .formatted(place, Numbers.show(sigmas, 2))))
        : List.of();
  }

  private static List<Yield> yields(HistogramSum sum) {
    return IntStream.range(0, sum.values().length)
        .mapToObj(bin -> new Yield(0, sum.values()[bin], sum.variances()[bin]))
        .toList();
  }
}
