package io.loupe.io.table;

import io.loupe.InputException;
import io.loupe.io.table.TemplateHeading.Role;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.Counts;
import io.loupe.numeric.Numbers;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives each column of a templates file its meaning, and refuses what could have two. */
final class TemplatesReader {
  private static final double LARGEST_SIGNAL = 1e60;

  private final TextTable table;
  private final TableLayout layout;
  private final List<TemplateHeading> headings;
  private final List<Warning> warnings = new ArrayList<>();

  TemplatesReader(TextTable table) {
    this.table = table;
    this.layout = table.layout();
    this.headings = new ArrayList<>(layout.columns().stream().map(TemplateHeading::of).toList());
  }

  Templates read(boolean blind) {
    refuseRepeats();
    setVariationsAside();
    int[] signals = required(Role.SIGNAL, "signal", "; name the signal's column signal");
    int[] backgrounds =
        required(Role.BACKGROUND, "background", "; add one, of zeros if there is no background");
    if (table.size() == 0) {
      throw new InputException(table.name() + " has a header but no rows; give a row for each bin");
    }
    List<String> parameters = new ArrayList<>();
    List<Templates.Signal> signal = signals(signals, parameters);
    double[] background = background(backgrounds);
    double[] observed = blind ? null : observed();
    String blindedAt = observed == null ? null : blindedAt(observed);
    List<Templates.Axis> axes = axes();
    if (axes.isEmpty()) {
      List<double[]> yields =
          new ArrayList<>(signal.stream().map(Templates.Signal::yields).toList());
      yields.add(background);
      TableTotals.checkRows(table, signals[0], yields);
    }
    warnOfUnused();
    warnings.addAll(table.warnings());
    return new Templates(
        List.copyOf(parameters),
        signal,
        background,
        blindedAt == null ? observed : null,
        blindedAt,
        axes,
        List.copyOf(warnings));
  }

  private int[] columns(Role role) {
    return IntStream.range(0, headings.size())
        .filter(i -> headings.get(i).role() == role)
        .toArray();
  }

  private int[] required(Role role, String name, String remedy) {
    int[] columns = columns(role);
    if (columns.length == 0) {
      throw layout.missing(name, remedy);
    }
    return columns;
  }

  /** pandas renames the second of two equal names from x to x.1. */
  private void refuseRepeats() {
    Map<TemplateHeading, Integer> seen = new HashMap<>();
    for (int column = 0; column < headings.size(); column++) {
      TemplateHeading heading = headings.get(column);
      if (heading.role() != Role.OTHER && heading.role() != Role.UNCERTAINTY) {
        Integer copied =
            seen.get(keyOf(TemplateHeading.of(layout.name(column).replaceFirst("\\.\\d$", ""))));
        Integer earlier = copied != null ? copied : seen.put(keyOf(heading), column);
        if (earlier != null) {
          throw layout.repeated(earlier, column);
        }
      }
    }
  }

  private static TemplateHeading keyOf(TemplateHeading heading) {
    return new TemplateHeading(heading.role(), TableLayout.key(heading.detail()));
  }

  /** A column such as background_jes_up is a variation if the yield that it varies is there too. */
  private void setVariationsAside() {
    for (Role role : List.of(Role.SIGNAL, Role.BACKGROUND)) {
      int[] columns = columns(role);
      List<String> details =
          Arrays.stream(columns).mapToObj(i -> TableLayout.key(headings.get(i).detail())).toList();
      for (int column : columns) {
        TemplateHeading heading = headings.get(column);
        if (!heading.mayBeVariation() || heading.detail().matches("(?s).*[*(].*")) {
          continue;
        }
        String key = TableLayout.key(heading.detail());
        if (details.stream().anyMatch(other -> other.isEmpty() || key.startsWith(other + "_"))) {
          headings.set(column, new TemplateHeading(Role.UNCERTAINTY, heading.detail()));
        } else if (role == Role.BACKGROUND) {
          throw new InputException(
              layout.headerPlace(column)
                  + " may be a background or a variation of one; give a background a name that"
                  + " does not end so, and delete a variation");
        }
      }
    }
  }

  private List<Templates.Signal> signals(int[] columns, List<String> parameters) {
    List<SignalTerm> terms = new ArrayList<>();
    for (int column : columns) {
      TemplateHeading heading = headings.get(column);
      boolean plain = heading.detail().isEmpty() || heading.isTotal();
      if (plain && columns.length > 1) {
        throw new InputException(
            layout.headerPlace(column)
                + " has no term, unlike the other signal columns; name it signal_mu if it has a"
                + " parameter of its own, or background_NAME if it is constant, or delete it if"
                + " it is their total");
      }
      SignalTerm term =
          SignalTerm.parse(plain ? "mu" : heading.detail(), parameters, layout.headerPlace(column));
      InputLimits.require(table.name(), "parameters", parameters.size(), InputLimits.PARAMETERS);
      if (terms.contains(term)) {
        throw layout.repeated(columns[terms.indexOf(term)], column);
      }
      terms.add(term);
    }
    double[][] yields = yields(columns, LARGEST_SIGNAL);
    return IntStream.range(0, columns.length)
        .mapToObj(i -> new Templates.Signal(layout.name(columns[i]), terms.get(i), yields[i]))
        .toList();
  }

  private double[][] yields(int[] columns, double largest) {
    double[][] yields = table.numbers(columns);
    for (int i = 0; i < columns.length; i++) {
      for (int row = 0; row < table.size(); row++) {
        if (Math.abs(yields[i][row]) > largest) {
          throw new InputException(
              "%s: %s is above the limit of %s; give a number of events"
                  .formatted(
                      table.place(row, columns[i]),
                      Numbers.show(yields[i][row]),
                      Numbers.show(largest)));
        }
      }
    }
    return yields;
  }

  private double[] background(int[] columns) {
    double[][] yields = yields(columns, Counts.LARGEST);
    for (int i = 0; i < columns.length; i++) {
      TemplateHeading heading = headings.get(columns[i]);
      if (heading.detail().matches("(?is).*[(\\[].*(%|\\d{2}|/).*")) {
        throw new InputException(
            layout.headerPlace(columns[i])
                + " seems to be scaled; give events, under a plain name");
      }
      if (columns.length > 1 && (heading.detail().isEmpty() || heading.isTotal())) {
        if (!TableTotals.isSumOfOthers(yields, i)) {
          throw new InputException(
              layout.headerPlace(columns[i])
                  + " is named like the total, but is not the sum of the other background columns;"
                  + " name it background_NAME to add it to them, or delete it or them");
        }
        warnings.add(
            InputWarning.TOTAL_BACKGROUND_USED.of(
                "%s is the total of the other background columns, so it alone is used."
                    .formatted(layout.headerPlace(columns[i]))));
        return yields[i];
      }
    }
    return TableTotals.sum(yields);
  }

  private double @Nullable [] observed() {
    int[] columns = columns(Role.OBSERVED);
    if (columns.length == 0) {
      return null;
    }
    if (table.texts(columns[0]).allMatch(String::isEmpty)) {
      warnings.add(
          InputWarning.OBSERVED_COLUMN_EMPTY.of(
              layout.headerPlace(columns[0]) + " is empty, so the file has no observed data."));
      return null;
    }
    return ObservedCounts.counts(table, columns[0]);
  }

  private @Nullable String blindedAt(double[] observed) {
    OptionalInt row = Blinding.firstHidden(observed);
    return row.isPresent() ? table.place(row.getAsInt(), columns(Role.OBSERVED)[0]) : null;
  }

  private List<Templates.Axis> axes() {
    List<Templates.Axis> axes = new ArrayList<>();
    int[] highs = columns(Role.HIGH);
    InputLimits.require(table.name(), "axes", highs.length, InputLimits.PARAMETERS);
    for (int low : columns(Role.LOW)) {
      String name = headings.get(low).detail();
      for (int high : highs) {
        if (TableLayout.key(name).equals(TableLayout.key(headings.get(high).detail()))) {
          addAxis(axes, name, low, high);
        }
      }
    }
    return List.copyOf(axes);
  }

  /** Edges serve only the plots, so an overflow bin costs the axis and not the run. */
  private void addAxis(List<Templates.Axis> axes, String name, int low, int high) {
    boolean drawable =
        Stream.concat(table.texts(low), table.texts(high))
            .noneMatch(cell -> cell.matches("(?i)[-+\u2212]?(inf(inity)?|\u221e)"));
    if (drawable) {
      double[][] edges = table.numbers(low, high);
      if (IntStream.range(0, table.size()).allMatch(row -> edges[0][row] < edges[1][row])) {
        axes.add(new Templates.Axis(name, edges[0], edges[1]));
        return;
      }
    }
    warnings.add(
        InputWarning.BIN_EDGES_UNUSABLE.of(
            "%s: not every bin of %s has finite edges with low below high, so plots number the bins."
                .formatted(table.name(), Suggest.quote(name))));
  }

  private void warnOfUnused() {
    List<String> unused = new ArrayList<>();
    for (int column : table.numericColumns()) {
      Role role = headings.get(column).role();
      if (role == Role.UNCERTAINTY) {
        warnings.add(
            InputWarning.UNCERTAINTY_COLUMN_UNUSED.of(
                layout.headerPlace(column)
                    + " is an uncertainty and is not used: templates are taken as exact. To include"
                    + " it, write the model as a pyhf workspace or a Combine datacard."));
      } else if (role == Role.OTHER && !table.isIndex(column)) {
        unused.add(
            layout.describe(column)
                + Suggest.hint(layout.name(column), List.of("signal", "background", "observed")));
      }
    }
    if (!unused.isEmpty()) {
      warnings.add(
          InputWarning.UNUSED_COLUMNS.of(
              "%s: not used: %s. A background counts only if it is named background or background_NAME."
                  .formatted(table.name(), String.join(", ", unused))));
    }
  }
}
