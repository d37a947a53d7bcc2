package io.loupe.io.text;

import io.loupe.model.ChannelBins;
import io.loupe.model.Model;
import io.loupe.model.nuisance.ModelAssembly;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The observation −1, which a blinded analysis writes in place of a count. */
public final class Blinding {
  private static final double PLACEHOLDER = -1;

  private Blinding() {}

  /** Returns the first bin whose count is hidden. */
  public static OptionalInt firstHidden(double[] observed) {
    return IntStream.range(0, observed.length).filter(i -> isHidden(observed[i])).findFirst();
  }

  public static boolean isHidden(double count) {
    return count == PLACEHOLDER;
  }

  /** Builds a model whose observations may be hidden, and leaves those as they were written. */
  public static ParsedModel build(
      ModelBuilder builder, double @Nullable [] observed, List<Warning> warnings, int... interest) {
    Model model =
        ModelAssembly.build(builder, observed == null ? null : forChecks(observed), interest);
    List<ChannelBins> plain =
        model.signalBins().isPresent() ? builder.tables(interest).channels : List.of();
    return new ParsedModel(model, observed, builder.bins(), plain, List.copyOf(warnings));
  }

  /**
   * Returns the counts with 0 for each hidden one, so that the rest can be checked. Not for fits.
   */
  public static double[] forChecks(double[] observed) {
    return Arrays.stream(observed).map(count -> isHidden(count) ? 0 : count).toArray();
  }
}
