package io.loupe.input;

import io.loupe.io.combine.Datacards;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;

/** Reads a datacard, with the ROOT files that it names. */
final class DatacardReader {
  private DatacardReader() {}

  static ParsedModel read(Document card, Location location, InputContext context) {
    return Datacards.read(card);
  }
}
