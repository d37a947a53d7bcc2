package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The types of row that {@code kmax} counts, and why others are refused. A 2 marks an older name
 * for the same morphing.
 */
enum RowType {
  LOG_NORMAL("lnN"),
  LOG_UNIFORM("lnU"),
  GAMMA("gmN"),
  PARAM("param"),
  SHAPE("shape"),
  SHAPE_2("shape2"),
  SHAPE_UNIFORM("shapeU"),
  SHAPE_OR_FACTOR("shape?"),
  SHAPE_2_OR_FACTOR("shape2?"),
  LOG_SHAPE("shapeN"),
  LOG_SHAPE_2("shapeN2"),
  LOG_SHAPE_OR_FACTOR("shapeN?"),
  LOG_SHAPE_2_OR_FACTOR("shapeN2?");

  /** How many standard deviations Combine lets most parameters go. */
  static final double BOUND = 7;

  /** The same for {@code shape} and {@code param}. */
  static final double NARROW_BOUND = 4;

  private static final List<String> SUPPORTED =
      Stream.concat(
              Arrays.stream(values()).map(type -> type.word),
              Stream.of("rateParam", "extArg", "flatParam", "autoMCStats", "edit", "group"))
          .toList();
  private static final String AS_LOG_NORMAL = "use an lnN of the same size";
  private static final Map<String, String> WAYS_FORWARD =
      Map.of(
          "gmM", "use gmN, or an lnN of the same size",
          "trG", "use a param, and a rateParam with a formula such as 1+0.1*@0",
          "unif", "use lnU, or a rateParam with a range",
          "dFD", AS_LOG_NORMAL,
          "dFD2", AS_LOG_NORMAL,
          "shapeL", "use shape",
          "constr", "constrain single parameters with param",
          "discrete", "make a card for each choice");

  /** Every second field that marks a row. */
  static final List<String> SECOND_FIELDS =
      Stream.concat(SUPPORTED.stream(), WAYS_FORWARD.keySet().stream()).toList();

  final String word;

  RowType(String word) {
    this.word = word;
  }

  static Optional<RowType> of(String word) {
    return Arrays.stream(values()).filter(type -> type.word.equals(word)).findFirst();
  }

  static InputException unsupported(DatacardLine line) {
    String type = line.field(1);
    String way =
        WAYS_FORWARD.getOrDefault(
            type, "use a type such as lnN, shape, gmN or rateParam, or begin the line with #");
    return line.refusal(
        "the row %s has the type %s%s, which is not supported; %s"
            .formatted(
                Suggest.quote(line.first()),
                Suggest.quote(type),
                WAYS_FORWARD.containsKey(type) ? "" : Suggest.hint(type, SUPPORTED),
                way));
  }

  /** Whether every cell is a factor at one sigma. */
  boolean isFactor() {
    return this == LOG_NORMAL || this == LOG_UNIFORM;
  }

  boolean isShape() {
    return word.startsWith("shape");
  }

  boolean morphsLogarithm() {
    return word.startsWith("shapeN");
  }

  /** Whether a cell is a factor at one sigma, at least where its column has no varied histogram. */
  boolean mayBeFactor() {
    return isFactor() || word.endsWith("?");
  }

  /** Returns the parameter of a factor or shape row. */
  Variable variable(String name) {
    if (this == LOG_UNIFORM || this == SHAPE_UNIFORM) {
      return new Variable(name, 0, -1, 1, Constraint.FLAT);
    }
    double bound = this == SHAPE ? NARROW_BOUND : BOUND;
    return new Variable(name, 0, -bound, bound, Constraint.normal(0, 1));
  }
}
