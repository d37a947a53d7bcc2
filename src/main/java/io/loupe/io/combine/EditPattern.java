package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import io.loupe.warning.DatacardWarning;
import io.loupe.warning.Warning;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A regular expression of a nuisance edit. It is refused if it takes too many steps. */
final class EditPattern implements Predicate<String> {
  private static final int MOST_STEPS = 5_000_000;

  private final DatacardLine line;
  private final Pattern pattern;
  private final List<Warning> warnings;
  private final Map<String, Boolean> answers = new HashMap<>();
  private int steps;

  EditPattern(DatacardLine line, String expression, List<Warning> warnings) {
    this.line = line;
    this.warnings = warnings;
    try {
      pattern = Pattern.compile(expression);
    } catch (PatternSyntaxException e) {
      throw line.refusal(
          "%s is no regular expression (%s); write .* for any text"
              .formatted(Suggest.quote(expression), e.getDescription()));
    }
  }

  @Override
  public boolean test(String name) {
    try {
      return answers.computeIfAbsent(name, this::matches);
    } catch (StackOverflowError e) {
      throw tooCostly();
    }
  }

  /** Combine takes the first match at the start, and only then asks whether it is all the name. */
  private boolean matches(String name) {
    Matcher matcher = pattern.matcher(new CountedText(name));
    if (!matcher.lookingAt()) {
      return false;
    }
    boolean whole = matcher.end() == name.length();
    if (!whole && matcher.matches()) {
      warnings.add(
          DatacardWarning.EDIT_NOT_AS_WRITTEN.of(
              line.remark(
                  "as in Combine, %s passes over %s, because it matches a shorter name first. To include it, write the expression as (...)$."
                      .formatted(Suggest.quote(pattern.pattern()), Suggest.quote(name)))));
    }
    return whole;
  }

  private InputException tooCostly() {
    return line.refusal(
        "the regular expression %s takes too long to match; write it without repeats within repeats"
            .formatted(Suggest.quote(pattern.pattern())));
  }

  /** A name that counts each look at it as a step. */
  private final class CountedText implements CharSequence {
    private final String text;

    CountedText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MOST_STEPS) {
        throw tooCostly();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
