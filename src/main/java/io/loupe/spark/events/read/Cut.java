package io.loupe.spark.events.read;

import static org.apache.spark.sql.functions.lit;

import io.loupe.spark.events.read.CutTokens.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * Compiles {@code --where} to a Spark column. The grammar is ours and closed: no text of the user's
 * reaches Spark's SQL parser, so a cut can compute and compare and do nothing else. An undefined
 * value is SQL's null, and makes a comparison neither true nor false.
 */
final class Cut {
  private static final int MOST_OPERATIONS = 200;
  private static final int DEEPEST = 30;
  private static final Map<String, UnaryOperator<Column>> UNARY =
      Map.ofEntries(
          Map.entry("abs", functions::abs),
          Map.entry("sqrt", functions::sqrt),
          Map.entry("exp", functions::exp),
          Map.entry("log", functions::log),
          Map.entry("log10", functions::log10),
          Map.entry("sin", functions::sin),
          Map.entry("cos", functions::cos),
          Map.entry("tan", functions::tan),
          Map.entry("sinh", functions::sinh),
          Map.entry("cosh", functions::cosh),
          Map.entry("tanh", functions::tanh));
  private static final Map<String, BinaryOperator<Column>> BINARY =
      Map.of(
          "pow", functions::pow,
          "hypot", functions::hypot,
          "atan2", functions::atan2,
          "min", (a, b) -> functions.least(defined(a), defined(b)),
          "max", (a, b) -> functions.greatest(defined(a), defined(b)));
  private static final Map<String, BinaryOperator<Column>> ORDERINGS =
      Map.of("<", Column::lt, "<=", Column::leq, ">", Column::gt, ">=", Column::geq);

  /** A part of a cut. Whether a name is read as numbers or as text depends on what it meets. */
  private sealed interface Term {}

  private record Name(String name) implements Term {}

  private record Text(String text) implements Term {}

  private record Constant(double value) implements Term {}

  private record Quantity(Column column) implements Term {}

  private record Condition(Column column) implements Term {}

  private final CutTokens tokens;
  private final Fields fields;
  private int operations;
  private int depth;

  private Cut(String text, Fields fields) {
    this.tokens = new CutTokens(text);
    this.fields = fields;
  }

  /** Returns the cut, and adds the columns that it reads to the fields. */
  static Column compile(String text, Fields fields) {
    if (text.isEmpty()) {
      return lit(true);
    }
    Cut cut = new Cut(text, fields);
    Term whole = cut.either();
    if (!cut.tokens.atEnd()) {
      throw cut.tokens.refusal("the cut should end here, or go on with 'and' or 'or'");
    }
    return cut.condition(whole);
  }

  private Term either() {
    Term term = both();
    while (operator("or", "||", "|")) {
      term = new Condition(condition(term).or(condition(both())));
    }
    return term;
  }

  private Term both() {
    Term term = negation();
    while (operator("and", "&&", "&")) {
      term = new Condition(condition(term).and(condition(negation())));
    }
    return term;
  }

  private Term negation() {
    return operator("not", "!", "~")
        ? new Condition(functions.not(condition(nested(this::negation))))
        : comparison();
  }

  private Term comparison() {
    Term left = sum();
    if (operator("=", "==")) {
      return new Condition(equal(left, sum()));
    }
    if (operator("!=", "<>")) {
      return new Condition(functions.not(equal(left, sum())));
    }
    if (operator("is")) {
      boolean not = tokens.accept("not");
      tokens.expect("null");
      return negatedIf(not, defined(number(left)).isNull());
    }
    boolean not = tokens.accept("not");
    if (operator("in")) {
      return negatedIf(not, member(left));
    }
    if (operator("between")) {
      Column low = number(sum());
      tokens.expect("and");
      return negatedIf(not, defined(number(left)).between(defined(low), defined(number(sum()))));
    }
    if (not) {
      throw tokens.refusal("'in' or 'between' should come here");
    }
    return ordered(left);
  }

  /** Reads {@code a < b}, or a chain such as {@code 40 <= mass < 240}. */
  private Term ordered(Term first) {
    Term left = first;
    Column chain = null;
    for (var ordering = ordering(); ordering != null; ordering = ordering()) {
      Term right = sum();
      Column link = ordering.apply(defined(number(left)), defined(number(right)));
      chain = chain == null ? link : chain.and(link);
      left = right;
    }
    return chain == null ? first : new Condition(chain);
  }

  private @Nullable BinaryOperator<Column> ordering() {
    for (var entry : ORDERINGS.entrySet()) {
      if (operator(entry.getKey())) {
        return entry.getValue();
      }
    }
    return null;
  }

  private Column equal(Term left, Term right) {
    if (right instanceof Text || right instanceof Constant) {
      return among(left, List.of(right));
    }
    return left instanceof Text || left instanceof Constant
        ? among(right, List.of(left))
        : defined(number(left)).equalTo(defined(number(right)));
  }

  private Column member(Term left) {
    tokens.expect("(");
    List<Term> choices = new ArrayList<>();
    do {
      choices.add(signed());
    } while (tokens.accept(","));
    tokens.expect(")");
    return among(left, choices);
  }

  private Column among(Term left, List<Term> choices) {
    if (left instanceof Name name && choices.stream().allMatch(Text.class::isInstance)) {
      return fields
          .text(name.name())
          .isin(choices.stream().map(text -> Labels.canonical(((Text) text).text())).toArray());
    }
    if (!choices.stream().allMatch(Constant.class::isInstance)) {
      throw tokens.refusal("compare a column with texts alone, or a quantity with numbers alone");
    }
    List<Double> values = choices.stream().map(value -> ((Constant) value).value() + 0.0).toList();
    Column found = defined(number(left)).plus(0.0).isin(values.toArray());
    // "mass != -999" must mean what it says, even when --missing has made -999 undefined.
    return left instanceof Name && values.stream().anyMatch(fields::isMissing)
        ? found.or(number(left).isNull())
        : found;
  }

  private Term sum() {
    Term term = product();
    while (true) {
      if (operator("+")) {
        term = new Quantity(number(term).plus(number(product())));
      } else if (operator("-")) {
        term = new Quantity(number(term).minus(number(product())));
      } else {
        return term;
      }
    }
  }

  private Term product() {
    Term term = signed();
    while (true) {
      if (operator("*")) {
        term = new Quantity(number(term).multiply(number(signed())));
      } else if (operator("/")) {
        term = new Quantity(functions.try_divide(number(term), number(signed())));
      } else if (operator("%")) {
        if (!(signed() instanceof Constant divisor) || divisor.value() == 0) {
          throw tokens.refusal("'%' should be followed by a number other than 0");
        }
        term = new Quantity(number(term).mod(divisor.value()));
      } else {
        return term;
      }
    }
  }

  private Term signed() {
    if (tokens.accept("-")) {
      Term term = nested(this::signed);
      return term instanceof Constant constant
          ? new Constant(-constant.value())
          : new Quantity(functions.negate(number(term)));
    }
    if (tokens.accept("+")) {
      return nested(this::signed);
    }
    Term base = atom();
    return operator("^", "**")
        ? new Quantity(functions.pow(number(base), number(nested(this::signed))))
        : base;
  }

  private Term atom() {
    if (tokens.accept("(")) {
      Term inner = nested(this::either);
      tokens.expect(")");
      return inner;
    }
    if (tokens.accept("true")) {
      return new Constant(1);
    }
    if (tokens.accept("false")) {
      return new Constant(0);
    }
    Token token = tokens.take();
    return switch (token.kind()) {
      case NUMBER -> new Constant(Double.parseDouble(token.text()));
      case TEXT -> new Text(token.text());
      case NAME -> new Name(token.text());
      case WORD -> operator("(") ? call(token) : new Name(token.text());
      case SYMBOL ->
          throw tokens.refusal(token.start(), "a column, a number or a text should come here");
    };
  }

  private Term call(Token function) {
    String name = function.text().toLowerCase(Locale.ROOT);
    UnaryOperator<Column> unary = UNARY.get(name);
    BinaryOperator<Column> binary = BINARY.get(name);
    Term term;
    if (unary != null) {
      term = new Quantity(unary.apply(argument()));
    } else if (binary != null) {
      Column first = argument();
      tokens.expect(",");
      term = new Quantity(binary.apply(first, argument()));
    } else if (name.equals("defined")) {
      term = new Condition(defined(argument()).isNotNull());
    } else {
      TreeSet<String> known = new TreeSet<>(UNARY.keySet());
      known.addAll(BINARY.keySet());
      throw tokens.refusal(
          function.start(), "there is no such function; use defined, " + String.join(", ", known));
    }
    tokens.expect(")");
    return term;
  }

  private Column argument() {
    return number(nested(this::sum));
  }

  private Column number(Term term) {
    if (term instanceof Name name) {
      return fields.number(name.name());
    }
    if (term instanceof Constant constant) {
      return lit(constant.value());
    }
    if (term instanceof Quantity quantity) {
      return quantity.column();
    }
    throw tokens.refusal(
        term instanceof Text text
            ? "'%s' is a text, which only = and != compare; a column's name goes in `backticks`"
                .formatted(text.text())
            : "a comparison is used as a number; join comparisons with 'and' or 'or'");
  }

  /** A bare column is a flag, which holds unless it is zero. */
  private Column condition(Term term) {
    if (term instanceof Condition condition) {
      return condition.column();
    }
    if (term instanceof Name || term instanceof Constant) {
      return number(term).notEqual(0.0);
    }
    throw tokens.refusal("a comparison is needed, such as 'mass > 100'");
  }

  /** Spark ranks NaN above every number, so it must become null before it is compared. */
  private static Column defined(Column number) {
    return functions.nanvl(number, lit(null));
  }

  private static Condition negatedIf(boolean not, Column column) {
    return new Condition(not ? functions.not(column) : column);
  }

  private boolean operator(String... spellings) {
    boolean found = tokens.accept(spellings);
    if (found && ++operations > MOST_OPERATIONS) {
      throw tokens.refusal(
          "a cut may have %s operations; list many values with 'in (…)'"
              .formatted(MOST_OPERATIONS));
    }
    return found;
  }

  private Term nested(Supplier<Term> inner) {
    if (++depth > DEEPEST) {
      throw tokens.refusal("a cut may be nested %s deep".formatted(DEEPEST));
    }
    Term term = inner.get();
    depth--;
    return term;
  }
}
