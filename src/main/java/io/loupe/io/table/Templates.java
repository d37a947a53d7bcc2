package io.loupe.io.table;

import io.loupe.io.text.Document;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A templates file. Every array has a value for each bin, in the order of the rows.
 *
 * @param parameters in order of first appearance; {@code mu} if the signal has no term
 * @param background the sum of the background columns
 * @param axes those for which the file gives both edges
 */
public record Templates(
    List<String> parameters,
    List<Signal> signals,
    double[] background,
    double @Nullable [] observed,
    List<Axis> axes,
    List<String> warnings) {

  /** A signal column and the term that multiplies it. */
  public record Signal(String column, Term term, double[] yields) {}

  /** The edges of each bin along one observable. */
  public record Axis(String name, double[] low, double[] high) {}

  public static Templates read(Document document) {
    return new TemplatesReader(new Table(document, Heading::isKnown)).read();
  }

  /** Whether the rates are μ·s + b, with s the only signal column. */
  public boolean linear() {
    return signals.size() == 1
        && signals.get(0).term().factors().equals(List.of(new Term.Factor(0, Term.Form.LINEAR)));
  }
}
