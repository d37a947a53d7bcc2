package io.loupe.input;

import io.loupe.io.table.ObservedCounts;
import io.loupe.io.table.Templates;
import java.util.List;
import java.util.function.Function;

/**
 * A model that has just been read.
 *
 * @param observations reads other data for it, from a list or a file
 * @param interest those of its parameters that are wanted, if the others are yet to be profiled
 */
public record OpenedModel(
    ModelInput input, Function<Argument, double[]> observations, List<Argument> interest) {
  OpenedModel(ModelInput input, Function<Argument, double[]> observations) {
    this(input, observations, List.of());
  }

  /** A model whose data are a list of numbers. */
  static OpenedModel ofCounts(ModelInput input, InputContext context) {
    return new OpenedModel(input, given -> counts(given, context));
  }

  static OpenedModel ofTemplates(Templates templates, String name, InputContext context) {
    context.warn(templates.warnings());
    return new OpenedModel(
        new ModelInput(
            templates.model(name),
            name,
            new ModelPicture.OfTemplates(templates),
            templates.observed(),
            templates.blindedAt(),
            false),
        given -> counts(given, context),
        context.interest());
  }

  static double[] counts(Argument given, InputContext context) {
    ObservedCounts observed =
        ObservedCounts.isList(given.text())
            ? ObservedCounts.parse(given.text(), given.origin())
            : ObservedCounts.read(context.read(given.location()));
    context.warn(observed.warnings());
    return observed.values();
  }

  /** Returns the model as if its file held no data. */
  public OpenedModel withoutData() {
    return new OpenedModel(input.withoutData(), observations, interest);
  }
}
