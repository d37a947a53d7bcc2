package io.loupe.io.combine;

import io.loupe.InputException;
import io.loupe.io.combine.files.CardHistogram;
import io.loupe.io.combine.files.HistogramFiles;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Histograms in memory, each named FILE:PATH. */
final class MemoryFiles implements HistogramFiles {
  private final Map<String, CardHistogram> histograms = new HashMap<>();

  /** Adds a histogram of unweighted events. */
  MemoryFiles with(String name, double... contents) {
    double[] errors = Arrays.stream(contents).map(Math::abs).map(Math::sqrt).toArray();
    double[] edges = IntStream.rangeClosed(0, contents.length).asDoubleStream().toArray();
    histograms.put(name, new CardHistogram(contents, errors, edges, "x"));
    return this;
  }

  MemoryFiles withErrors(String name, double... errors) {
    CardHistogram old = Objects.requireNonNull(histograms.get(name));
    histograms.put(name, new CardHistogram(old.contents(), errors, old.edges(), old.axis()));
    return this;
  }

  ParsedModel read(String card) {
    return Datacards.read(Document.of("card.txt", card), this, OptionalDouble.empty(), false);
  }

  @Override
  public boolean has(String file, String path) {
    return histograms.containsKey(file + ":" + path);
  }

  @Override
  public CardHistogram histogram(String file, String path) {
    CardHistogram histogram = histograms.get(file + ":" + path);
    if (histogram == null) {
      throw new InputException(file + " has no " + path);
    }
    return histogram;
  }
}
