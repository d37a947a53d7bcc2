package io.loupe.io.table;

import io.loupe.io.text.Document;
import io.loupe.model.Model;
import io.loupe.model.Parameter;
import io.loupe.model.TemplateModel;
import io.loupe.model.terms.ProductTerm;
import io.loupe.model.terms.TermModel;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A templates file. Every array has a value for each bin, in the order of the rows.
 *
 * @param parameters in order of first appearance; {@code mu} if the signal has no term
 * @param background the sum of the background columns
 * @param observed none if the file gives none, or hides any
 * @param blindedAt the place of the first count that is hidden as −1
 * @param axes those for which the file gives both edges
 */
public record Templates(
    List<String> parameters,
    List<Signal> signals,
    double[] background,
    double @Nullable [] observed,
    @Nullable String blindedAt,
    List<Axis> axes,
    List<Warning> warnings)
    implements Serializable {

  /** A signal column and the term that multiplies it. */
  public record Signal(String column, SignalTerm term, double[] yields) implements Serializable {}

  /** The edges of each bin along one observable. */
  public record Axis(String name, double[] low, double[] high) implements Serializable {}

  /** Whether a file has a header that names a signal or a background. */
  public static boolean resembles(Document file) {
    TableLayout layout = TableLayout.detect(file, TemplateHeading::isKnown);
    return layout.columns().stream()
        .map(name -> TemplateHeading.of(name).role())
        .anyMatch(
            role -> role == TemplateHeading.Role.SIGNAL || role == TemplateHeading.Role.BACKGROUND);
  }

  public static Templates read(Document document) {
    return read(document, false);
  }

  /** Reads a file, and passes over its observed counts if {@code blind}. */
  public static Templates read(Document document, boolean blind) {
    return new TemplatesReader(new TextTable(document, TemplateHeading::isKnown)).read(blind);
  }

  /** Returns the model; {@code origin} names the file in messages. */
  public Model model(String origin) {
    if (linear()) {
      return new TemplateModel(
          Parameter.free(parameters.get(0)), signals.get(0).yields(), background, origin);
    }
    return new TermModel(
        parameters, signals.stream().map(Templates::product).toList(), background, origin);
  }

  private static ProductTerm product(Signal signal) {
    List<SignalTerm.Factor> factors = signal.term().factors();
    return new ProductTerm(
        factors.stream().mapToInt(SignalTerm.Factor::parameter).toArray(),
        factors.stream().map(SignalTerm.Factor::form).toList(),
        signal.yields());
  }

  /** Whether the rates are μ·s + b, with s the only signal column. */
  public boolean linear() {
    return signals.size() == 1
        && signals
            .get(0)
            .term()
            .factors()
            .equals(List.of(new SignalTerm.Factor(0, ProductTerm.Form.LINEAR)));
  }
}
