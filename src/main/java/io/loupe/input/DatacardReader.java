package io.loupe.input;

import io.loupe.io.combine.Datacards;
import io.loupe.io.combine.files.RootHistogramFiles;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.util.OptionalDouble;

/** Reads a datacard, with the ROOT files that it names. */
final class DatacardReader {
  private DatacardReader() {}

  static ParsedModel read(Document card, Location location, InputContext context) {
    OptionalDouble mass = context.mass().stream().mapToDouble(Argument::number).findFirst();
    try (RootHistogramFiles files = new RootHistogramFiles(location)) {
      ParsedModel parsed = Datacards.read(card, files, mass, context.blind());
      files.documents().forEach(context::note);
      context.warn(files.warnings());
      return parsed;
    }
  }
}
