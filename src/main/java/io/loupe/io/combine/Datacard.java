package io.loupe.io.combine;

import io.loupe.io.text.Document;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/** What the text of a card says, once its edits are made and before any file is opened. */
final class Datacard {
  private static final int MOST_LINES = 1_000_000;

  final String file;
  final List<Warning> warnings = new ArrayList<>();
  final DatacardHeader header;
  final DatacardColumns columns;
  final UncertaintyRows rows;
  final RateParameters rateParameters;
  final DatacardParameters parameters = new DatacardParameters();
  final AutoMcStats autoMcStats;
  final ParameterGroups groups = new ParameterGroups();
  private boolean edited;

  Datacard(Document card) {
    file = card.name();
    Iterator<DatacardLine> lines = lines(card);
    header = new DatacardHeader(file, lines);
    columns = new DatacardColumns(header);
    rows = new UncertaintyRows(columns.all, warnings);
    rateParameters = new RateParameters(columns, warnings);
    autoMcStats = new AutoMcStats(columns.ofBin.keySet(), warnings);
    lines.forEachRemaining(this::readRow);
    check();
  }

  private static Iterator<DatacardLine> lines(Document card) {
    InputLimits.require(
        card.name(),
        "lines",
        (double) card.text().chars().filter(c -> c == '\n').count(),
        MOST_LINES);
    AtomicInteger number = new AtomicInteger();
    return card.text()
        .lines()
        .map(text -> DatacardLine.of(card.name(), number.incrementAndGet(), text))
        .filter(line -> !line.isIdle())
        .iterator();
  }

  /** Returns the names on the rateParam, extArg and flatParam lines so far. */
  Set<String> freeNames() {
    Set<String> names = new HashSet<>(rateParameters.names());
    names.addAll(parameters.declared());
    return names;
  }

  private void readRow(DatacardLine line) {
    switch (line.field(1)) {
      case "rateParam" -> rateParameters.read(line);
      case "extArg" -> parameters.readExternal(line);
      case "flatParam" -> parameters.readFlat(line);
      case "autoMCStats" -> autoMcStats.read(line);
      case "group" -> groups.read(line);
      case "edit" -> {
        edited = true;
        new NuisanceEdit(line, this).apply();
      }
      case "" -> {
        if (line.first().chars().anyMatch(Character::isLetterOrDigit)) {
          warnings.add(
              InputWarning.DATACARD_LINE_IGNORED.of(
                  line.remark(
                      "%s stands alone and, as in Combine, has no effect."
                          .formatted(Suggest.quote(line.first())))));
        }
      }
      default ->
          rows.read(line, RowType.of(line.field(1)).orElseThrow(() -> RowType.unsupported(line)));
    }
  }

  private void check() {
    if (!edited) {
      header.checkCount("kmax", rows.all.size(), "lnN, lnU, gmN, shape and param rows");
    }
    for (UncertaintyRow row : rows.all) {
      if (row.name().equals(DatacardParameters.STRENGTH)) {
        throw row.line().refusal("the name 'r' is taken by the signal strength; rename this row");
      }
    }
    rateParameters.checkNames(rows.names(type -> type != RowType.PARAM));
    Set<String> names = freeNames();
    names.addAll(rows.names(type -> true));
    groups.check(names);
  }
}
