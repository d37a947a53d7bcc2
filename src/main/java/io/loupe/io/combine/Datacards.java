package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.Document;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** Reads Combine's counting datacards. */
public final class Datacards {
  static final String STRENGTH = "r";
  private static final int MOST_LINES = 1_000_000;

  private final String file;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<DatacardLine> groups = new ArrayList<>();
  private final DatacardHeader header;
  private final DatacardColumns columns;
  private final UncertaintyRows uncertainties;
  private final RateParameters rateParameters;

  private Datacards(String file, Iterator<DatacardLine> lines) {
    this.file = file;
    header = new DatacardHeader(file, lines);
    columns = new DatacardColumns(header);
    uncertainties = new UncertaintyRows(columns.all, warnings);
    rateParameters = new RateParameters(columns, warnings);
  }

  /** Whether a file is meant as a card, whatever its name and even if it is damaged. */
  public static boolean resembles(Document file) {
    return DatacardDetector.showCard(file.text());
  }

  /**
   * Reads a card. Its parameter of interest is {@code r}, which scales every signal. An observation
   * that {@link Blinding} hides stays −1, which no model takes as data.
   */
  public static ParsedModel read(Document card) {
    InputLimits.require(
        card.name(),
        "lines",
        (double) card.text().chars().filter(c -> c == '\n').count(),
        MOST_LINES);
    AtomicInteger number = new AtomicInteger();
    Iterator<DatacardLine> lines =
        card.text()
            .lines()
            .map(text -> DatacardLine.of(card.name(), number.incrementAndGet(), text))
            .filter(line -> !line.isIdle())
            .iterator();
    Datacards reader = new Datacards(card.name(), lines);
    lines.forEachRemaining(reader::readRow);
    reader.check();
    return reader.model();
  }

  private void readRow(DatacardLine line) {
    switch (line.field(1)) {
      case "lnN", "lnU", "gmN" -> uncertainties.read(line);
      case "rateParam" -> rateParameters.read(line);
      case "group" -> groups.add(line);
      case "" -> {
        if (line.first().chars().anyMatch(Character::isLetterOrDigit)) {
          warnings.add(
              InputWarning.DATACARD_LINE_IGNORED.of(
                  line.remark(
                      "%s stands alone and, as in Combine, has no effect."
                          .formatted(Suggest.quote(line.first())))));
        }
      }
      default -> throw DatacardRowTypes.unsupported(line);
    }
  }

  private void check() {
    header.checkCount("kmax", uncertainties.names().size(), "lnN, lnU and gmN rows");
    rateParameters.checkNames(uncertainties.names());
    Set<String> parameters = new HashSet<>(uncertainties.names());
    parameters.addAll(rateParameters.names());
    DatacardRowTypes.checkGroups(groups, parameters);
    for (String bin : columns.ofBin.keySet()) {
      if (columns.ofBin.get(bin).stream()
          .allMatch(c -> c.signal() || uncertainties.nominal(c) == 0)) {
        warnings.add(
            InputWarning.BIN_WITHOUT_BACKGROUND.of(
                "%s: the bin %s has no background, which Combine would refuse; one event there excludes r = 0."
                    .formatted(file, Suggest.quote(bin))));
        return;
      }
    }
  }

  private ParsedModel model() {
    ModelBuilder builder = new ModelBuilder(file);
    Map<String, Integer> bins = new HashMap<>();
    columns.ofBin.keySet().forEach(bin -> bins.put(bin, builder.addBin(bin)));
    int strength = builder.addVariable(new Variable(STRENGTH, 1, 0, 20, Constraint.NONE));
    List<Sample> samples = new ArrayList<>();
    for (Column column : columns.all) {
      Sample sample =
          builder
              .addSample(
                  Objects.requireNonNull(bins.get(column.bin())), uncertainties.nominal(column))
              .named(column.process());
      samples.add(column.signal() ? sample.times(strength) : sample);
    }
    Map<String, Integer> handles = new HashMap<>(Map.of(STRENGTH, strength));
    uncertainties.apply(builder, samples, handles);
    rateParameters.apply(builder, samples, handles);
    return Blinding.build(builder, columns.observed, warnings, strength);
  }
}
