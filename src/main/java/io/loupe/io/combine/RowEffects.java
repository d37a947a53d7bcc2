package io.loupe.io.combine;

import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.combine.UncertaintyRow.Cell;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.InputWarning;
import io.loupe.warning.WarningKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Adds the rows of a card to its model. Rows of one name share one parameter. */
final class RowEffects {
  private record Place(UncertaintyRow row, Column column) {}

  private final Datacard card;
  private final List<Sample> samples;
  private final Map<Column, ShapeColumn> shaped;
  private final Predicate<Column> filled;
  private final List<Place> lost = new ArrayList<>();
  private final List<Place> unshaped = new ArrayList<>();
  private final List<Place> repeated = new ArrayList<>();

  RowEffects(
      Datacard card,
      List<Sample> samples,
      Map<Column, ShapeColumn> shaped,
      Predicate<Column> filled) {
    this.card = card;
    this.samples = samples;
    this.shaped = shaped;
    this.filled = filled;
  }

  /** Adds each row that has an effect, and returns where Combine starts each handle. */
  Map<Integer, Double> apply(ModelBuilder builder) {
    Map<Integer, Double> starts = new HashMap<>();
    for (List<UncertaintyRow> rows : byName().values()) {
      Variable variable = shared(rows);
      int handle = card.parameters.add(builder, variable);
      starts.put(handle, DatacardParameters.start(variable));
      Set<Column> seen = new HashSet<>();
      for (UncertaintyRow row : rows) {
        for (Column column : row.cells().keySet().stream().filter(filled).toList()) {
          if (!seen.add(column)) {
            repeated.add(new Place(row, column));
          }
          apply(row, column, handle);
        }
      }
    }
    warn(
        InputWarning.UNCERTAINTY_DROPPED,
        lost,
        "is dropped, as in Combine, because it is a factor on a rate of 0",
        "If that yield may be more than 0, give it a gmN with a count of 0; otherwise remove the row.");
    warn(
        DatacardWarning.NO_HISTOGRAM_TO_VARY,
        unshaped,
        "has no effect, as in Combine, because no histogram is varied for it there",
        "Give it Up and Down histograms, or a factor such as 1.1 in a row of type shape?.");
    warn(
        DatacardWarning.UNCERTAINTY_APPLIED_TWICE,
        repeated,
        "comes on top of an earlier row of its name, as in Combine",
        "If it is one uncertainty, keep one of the rows.");
    return starts;
  }

  /** Leaves out the rows that act on nothing. One that was written for empty columns is lost. */
  private Map<String, List<UncertaintyRow>> byName() {
    Map<String, List<UncertaintyRow>> byName = new LinkedHashMap<>();
    for (UncertaintyRow row : card.rows.all) {
      if (row.type() == RowType.PARAM || row.cells().keySet().stream().anyMatch(filled)) {
        byName.computeIfAbsent(row.name(), name -> new ArrayList<>()).add(row);
      } else if (!row.cells().isEmpty() && row.type().isFactor()) {
        lost.add(new Place(row, row.cells().firstKey()));
      }
    }
    return byName;
  }

  /** The first row sets the bounds, but a param sets them anew. */
  private static Variable shared(List<UncertaintyRow> rows) {
    Variable variable = rows.get(0).variable();
    for (UncertaintyRow row : rows) {
      if (!row.variable().constraint().equals(variable.constraint())) {
        throw row.line()
            .refusal(
                "the name %s is taken by the row on line %s, which has another constraint; make them agree, or rename one"
                    .formatted(Suggest.quote(row.name()), rows.get(0).line().number()));
      }
      variable = row.type() == RowType.PARAM ? row.variable() : variable;
    }
    return variable;
  }

  private void apply(UncertaintyRow row, Column column, int handle) {
    Sample sample = samples.get(column.index());
    ShapeColumn shape = shaped.get(column);
    RowType type = row.type();
    Cell cell = row.cell(column);
    if (type == RowType.GAMMA) {
      sample.times(handle);
    } else if (type.isShape() && shape != null && (!type.mayBeFactor() || shape.hasVaried(cell))) {
      shape.morph(sample, handle, row);
    } else if (type.mayBeFactor() && !(shape != null && cell.isOne())) {
      sample.logNormal(handle, cell.down(), cell.up());
    } else {
      unshaped.add(new Place(row, column));
    }
  }

  private void warn(WarningKind kind, List<Place> places, String fate, String remedy) {
    if (places.isEmpty()) {
      return;
    }
    UncertaintyRow first = places.get(0).row();
    long rows = places.stream().map(place -> place.row().line().number()).distinct().count();
    String text =
        "the uncertainty %s on %s %s%s. %s"
            .formatted(
                Suggest.quote(first.name()),
                places.get(0).column().label(),
                fate,
                rows > 1 ? " (the first of %s such rows)".formatted(rows) : "",
                remedy);
    card.warnings.add(kind.of(first.line().remark(text)));
  }
}
