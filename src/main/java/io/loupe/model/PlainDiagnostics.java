package io.loupe.model;

import java.util.Optional;

/** What a model of templates, or of one normal measurement, can tell of its fits. */
record PlainDiagnostics(Model model, int countedBins) implements Diagnostics {
  @Override
  public Optional<SaturatedModel> saturatedModel() {
    return Optional.of(new PlainSaturatedModel(model));
  }
}
