package io.loupe.io.combine.files;

import io.loupe.InputException;

/** Histograms, by the file as a card names it and the path within that. */
public interface HistogramFiles {
  boolean has(String file, String path);

  /**
   * Reads a histogram.
   *
   * @throws InputException if there is none, with a message that names the file and the path
   */
  CardHistogram histogram(String file, String path);
}
