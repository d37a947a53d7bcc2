package io.loupe.command.session;

import io.loupe.calibration.CalibrationPlan;
import io.loupe.input.ModelInput;
import io.loupe.io.text.Numerals;
import io.loupe.model.Model;
import io.loupe.model.Parameter;
import io.loupe.numeric.Box;
import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.TestStatistics;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The analysis as it was understood, however it was spelt. A checkpoint serves only one. */
final class CheckpointKey {

  private static final int DIGITS = 15;
  private static final String DATA = "the data set (--observed or --asimov)";

  private final Map<String, String> values = new HashMap<>();
  private final Set<String> free = new HashSet<>();
  private @Nullable Model model;
  private @Nullable ModelInput input;

  void note(Option option, Object value) {
    values.put(option.flag(), value.toString().toLowerCase(Locale.ROOT));
  }

  void allowChange(Option option) {
    free.add(option.flag());
  }

  void input(ModelInput read) {
    input = read;
  }

  void model(Model read) {
    model = read;
  }

  void data(double[] data) {
    values.put(DATA, new Fingerprint().add(data).hex());
  }

  void statistics(TestStatistics statistics) {
    Box range = statistics.range();
    model = model == null ? null : model.within(range);
    note(
        Option.RANGE,
        IntStream.range(0, range.dimension())
            .mapToObj(axis -> show(range.low(axis)) + ":" + show(range.high(axis)))
            .collect(Collectors.joining(" ")));
    note(Option.PADDING, show(statistics.padding()));
    Fingerprint foci = new Fingerprint();
    statistics.foci().stream()
        .flatMap(focus -> focus.factors().stream())
        .forEach(factor -> factor.shape().identify(foci));
    note(Option.FOCUS, foci.hex());
  }

  void plan(CalibrationPlan plan) {
    note(Option.METHOD, plan.method());
    note(Option.LEVEL, show(plan.levels()));
    note(Option.GRID, plan.grid() == 0 ? "the default" : plan.grid());
  }

  void points(Option option, List<double[]> points) {
    if (!points.isEmpty()) {
      note(option, points.stream().map(CheckpointKey::show).collect(Collectors.joining(" ")));
    }
  }

  /** Returns what was noted, and the command's other options as they were given. */
  Map<String, String> describe(Usage usage, Settings settings) {
    Map<String, String> all = new HashMap<>(values);
    all.put("the command", usage.name());
    if (model != null) {
      Fingerprint fingerprint = new Fingerprint();
      model.identify(fingerprint);
      all.put("the model", fingerprint.hex());
    }
    for (Option option : usage.options()) {
      if (settings.has(option) && !option.mayChange()) {
        all.putIfAbsent(option.flag(), plain(settings.texts(option)));
      }
    }
    all.keySet().removeAll(free);
    return all;
  }

  /** Gives a point the fingerprint of all that decides its result, and not only its toys. */
  <C> ReadPoint<C> identified(C computation, List<Warning> warnings, Settings settings) {
    Model read = Objects.requireNonNull(model);
    ModelInput origin = Objects.requireNonNull(input);
    Fingerprint ofModel = new Fingerprint().add(read.edition()).add(values.getOrDefault(DATA, ""));
    read.identify(ofModel);
    String modelHex = ofModel.hex();
    Fingerprint whole =
        new Fingerprint().add(modelHex).add(origin.name()).add(origin.combine() ? 1 : 0);
    for (Parameter parameter : read.parameters()) {
      Box bounds = parameter.bounds();
      whole
          .add(parameter.name())
          .add(bounds == null ? "" : show(bounds.low(0), bounds.high(0), parameter.lowest()));
    }
    new TreeMap<>(values).forEach((name, value) -> whole.add(name).add(value));
    new TreeMap<>(settings.describe())
        .forEach((name, texts) -> whole.add(name).add(texts.toString()));
    warnings.forEach(warning -> whole.add(warning.text()));
    return new ReadPoint<>(computation, List.copyOf(warnings), modelHex, whole.hex());
  }

  private static String plain(List<String> texts) {
    return Arrays.stream(String.join(",", texts).toLowerCase(Locale.ROOT).split(",", -1))
        .map(text -> Numerals.isNumber(text) ? show(Numerals.valueOrNaN(text)) : text.strip())
        .collect(Collectors.joining(","));
  }

  private static String show(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Numbers.show(number, DIGITS))
        .collect(Collectors.joining(","));
  }
}
