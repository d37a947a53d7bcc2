package io.loupe.command.session;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the help says of a command; {@code name} is one word, or two as in "study length". */
public record Usage(String name, String summary, String example, List<Option> options) {
  /** The options that describe a model and its statistics. */
  public static final List<Option> MODEL =
      List.of(
          Option.RANGE,
          Option.PADDING,
          Option.FOCUS,
          Option.MASS,
          Option.PATCH,
          Option.PATCH_NAME,
          Option.IGNORE_DIGEST,
          Option.MEASUREMENT,
          Option.POI,
          Option.SET,
          Option.FREEZE,
          Option.BLIND);

  public static final List<Option> DATA = List.of(Option.OBSERVED, Option.ASIMOV);

  /** The options that say how toys are drawn. */
  public static final List<Option> TOYS =
      List.of(
          Option.METHOD,
          Option.TOYS,
          Option.PRECISION,
          Option.NUISANCES,
          Option.SEED,
          Option.PARTITIONS,
          Option.CHECKPOINT);

  /** The options of a study's trials. */
  public static final List<Option> TRIALS =
      List.of(Option.LEVEL, Option.GRID, Option.TRUTH, Option.TRIALS, Option.ASIMOV);

  /** Describes a command that takes only the options of every result. */
  public static Usage of(String name, String summary, String example) {
    return new Usage(name, summary, example, List.of(Option.OUT, Option.JSON));
  }

  /** Adds groups of options. */
  @SafeVarargs
  public final Usage with(List<Option>... groups) {
    Set<Option> all = new TreeSet<>(options);
    for (List<Option> group : groups) {
      all.addAll(group);
    }
    return new Usage(name, summary, example, List.copyOf(all));
  }

  public Usage and(Option... own) {
    return with(List.of(own));
  }
}
