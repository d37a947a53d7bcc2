package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.combine.DatacardColumns.Column;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.io.text.Wildcards;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rateParam lines: free factors, and formulas of them. */
final class RateParameters {
  private static final int MOST_COMPARISONS = 50_000_000;
  private static final int MOST_USES = 4_000_000;

  private final DatacardColumns columns;
  private final List<Warning> warnings;
  private final Map<String, List<DatacardLine>> definitions = new LinkedHashMap<>();
  private long comparisons;
  private int uses;

  RateParameters(DatacardColumns columns, List<Warning> warnings) {
    this.warnings = warnings;
    this.columns = columns;
  }

  Set<String> names() {
    return definitions.keySet();
  }

  void read(DatacardLine line) {
    if (line.fields().size() < 5 || line.field(4).contains(".root")) {
      throw line.refusal(
          "write the rateParam %s as 'NAME rateParam BIN PROCESS VALUE [LOW,HIGH]' or 'NAME rateParam BIN PROCESS FORMULA a,b'; a RooWorkspace is not read"
              .formatted(Suggest.quote(line.first())));
    }
    definitions.computeIfAbsent(line.first(), name -> new ArrayList<>()).add(line);
  }

  /** Adds them to the model. Formulas may use any of the parameters, to which these are added. */
  void apply(ModelBuilder builder, List<Sample> samples, DatacardParameters parameters) {
    definitions.forEach(
        (name, lines) -> {
          int handle = define(builder, lines, parameters, 0);
          Set<Integer> scaled = new HashSet<>();
          for (DatacardLine line : lines) {
            for (Column column : matches(line)) {
              if (!scaled.add(column.index())) {
                throw line.refusal(
                    "%s scales %s a second time; keep one of its lines"
                        .formatted(Suggest.quote(name), column.label()));
              }
              InputLimits.require(line.file(), "yields scaled by a rateParam", ++uses, MOST_USES);
              samples.get(column.index()).times(handle);
            }
          }
        });
  }

  /** Refuses a name that the signal strength or a row has already. */
  void checkNames(Set<String> taken) {
    for (List<DatacardLine> lines : definitions.values()) {
      DatacardLine line = lines.get(0);
      if (taken.contains(line.first()) || line.first().equals(DatacardParameters.STRENGTH)) {
        throw line.refusal(
            "the name %s is taken; rename this rateParam".formatted(Suggest.quote(line.first())));
      }
    }
  }

  private int define(
      ModelBuilder builder, List<DatacardLine> lines, DatacardParameters parameters, int depth) {
    DatacardLine first = lines.get(0);
    Integer known = parameters.handle(builder, first.first());
    if (known != null) {
      return known;
    }
    if (depth > InputLimits.NESTING) {
      throw first.refusal(
          "the formula %s depends on itself, or on formulas more than %s deep; write it in terms of plain rateParams"
              .formatted(Suggest.quote(first.first()), InputLimits.NESTING));
    }
    int handle =
        isPlain(first)
            ? parameters.add(builder, variable(lines))
            : formula(builder, lines, parameters, depth);
    return parameters.define(first.first(), handle);
  }

  private static boolean isPlain(DatacardLine line) {
    return Numerals.isNumber(line.field(4)) && !String.join("", line.from(5)).contains("@");
  }

  /** Cards that were merged may disagree. The first value holds, and the first range around it. */
  private Variable variable(List<DatacardLine> lines) {
    DatacardLine first = lines.get(0);
    double value = first.number(first.field(4));
    double[] range = null;
    DatacardLine overruled = null;
    for (DatacardLine line : lines) {
      if (!isPlain(line)) {
        throw disagreement(line, first);
      }
      if (line.fields().size() > 5) {
        double[] stated = line.range(4, 5);
        if (range == null && stated[0] <= value && value <= stated[1]) {
          range = stated;
        } else if (overruled == null && !Arrays.equals(stated, range)) {
          overruled = line;
        }
      }
    }
    if (overruled != null) {
      warnings.add(
          InputWarning.RATE_PARAM_RANGE_IGNORED.of(
              overruled.remark(
                  "this range of the rateParam %s is ignored, as in Combine, since it is defined otherwise before (first on line %s). Make the lines agree."
                      .formatted(Suggest.quote(first.first()), first.number()))));
    }
    double low = range == null ? Double.NEGATIVE_INFINITY : range[0];
    double high = range == null ? Double.POSITIVE_INFINITY : range[1];
    return new Variable(first.first(), value, low, high, Constraint.NONE);
  }

  private int formula(
      ModelBuilder builder, List<DatacardLine> lines, DatacardParameters parameters, int depth) {
    DatacardLine first = lines.get(0);
    for (DatacardLine line : lines) {
      if (!String.join("", line.from(4)).equals(String.join("", first.from(4)))) {
        throw disagreement(line, first);
      }
    }
    if (parameters.isFrozen(first.first())) {
      throw first.refusal(
          "an edit freezes %s, which is a formula; freeze its parameters instead"
              .formatted(Suggest.quote(first.first())));
    }
    int split = first.fields().size() - 1;
    while (split > 5
        && (first.field(split - 1).endsWith(",") || first.field(split).startsWith(","))) {
      split--;
    }
    if (split == 4 || first.field(split).startsWith("[")) {
      throw first.refusal(
          "%s is neither a number nor a formula followed by its parameters, such as (@0*@1) a,b"
              .formatted(Suggest.quote(String.join(" ", first.from(4)))));
    }
    String[] names = String.join("", first.from(split)).split(",", -1);
    int[] arguments = new int[names.length];
    for (int i = 0; i < names.length; i++) {
      List<DatacardLine> definition = definitions.get(names[i]);
      Integer handle =
          definition == null
              ? parameters.handle(builder, names[i])
              : Integer.valueOf(define(builder, definition, parameters, depth + 1));
      if (handle == null) {
        throw first.refusal(
            "the formula uses %s%s, which is no parameter of the card; %s"
                .formatted(
                    Suggest.quote(names[i]),
                    Suggest.hint(names[i], definitions.keySet()),
                    names[i].equals(DatacardParameters.MASS)
                        ? "give --mass"
                        : "define it with a rateParam, a param or an extArg"));
      }
      arguments[i] = handle;
    }
    String text = String.join(" ", first.fields().subList(4, split));
    return builder.addFormula(new FormulaParser(first, text, List.of(names)).formula(), arguments);
  }

  private static InputException disagreement(DatacardLine line, DatacardLine first) {
    return line.refusal(
        "the rateParam %s is defined otherwise on an earlier line (first on line %s); make them agree"
            .formatted(Suggest.quote(line.first()), first.number()));
  }

  private List<Column> matches(DatacardLine line) {
    String bin = line.field(2);
    String process = line.field(3);
    List<Column> candidates = columns.ofBin.getOrDefault(bin, columns.all);
    comparisons += candidates.size();
    InputLimits.require(
        line.file(),
        "pairs of a rateParam pattern and a column",
        (double) comparisons,
        MOST_COMPARISONS);
    List<Column> found =
        candidates.stream()
            .filter(c -> Wildcards.fits(bin, c.bin()) && Wildcards.fits(process, c.process()))
            .toList();
    if (found.isEmpty()) {
      throw line.refusal(
          "the rateParam %s is for process %s in bin %s, and no column matches; correct the names (* and ? are wild)"
              .formatted(Suggest.quote(line.first()), Suggest.quote(process), Suggest.quote(bin)));
    }
    return found;
  }
}
