package io.loupe.io.combine;

import io.loupe.io.combine.files.HistogramFiles;
import io.loupe.io.combine.files.RootHistogramFiles;
import io.loupe.io.store.Location;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.util.OptionalDouble;

/** Reads Combine's datacards. */
public final class Datacards {
  private Datacards() {}

  /** Whether a file is meant as a card, whatever its name and even if it is damaged. */
  public static boolean resembles(Document file) {
    return DatacardDetector.showCard(file.text());
  }

  /** Reads a card that needs no mass, and whose name is its path if it has shapes. */
  public static ParsedModel read(Document card) {
    try (RootHistogramFiles files = new RootHistogramFiles(Location.of(card.name()))) {
      return read(card, files, OptionalDouble.empty(), false);
    }
  }

  /**
   * Reads a card. Its parameter of interest is {@code r}, which scales every signal. The
   * observation of a counting bin that {@link Blinding} hides stays −1, which no model takes as
   * data.
   *
   * @param mass the value of {@code $MASS}
   * @param blind whether to leave the observations and their histograms unread
   */
  public static ParsedModel read(
      Document text, HistogramFiles files, OptionalDouble mass, boolean blind) {
    Datacard card = new Datacard(text);
    mass.ifPresent(card.parameters::setMass);
    return new DatacardModel(card, new ShapeLines(card, files, mass)).build(blind);
  }
}
