package io.loupe.io.combine;

import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.Variable;
import java.util.Arrays;
import java.util.Optional;

/** The types of row that {@code kmax} counts. A 2 marks an older name for the same morphing. */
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

  final String word;

  RowType(String word) {
    this.word = word;
  }

  static Optional<RowType> of(String word) {
    return Arrays.stream(values()).filter(type -> type.word.equals(word)).findFirst();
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
