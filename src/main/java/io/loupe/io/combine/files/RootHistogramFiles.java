package io.loupe.io.combine.files;

import io.loupe.InputException;
import io.loupe.io.root.RootFile;
import io.loupe.io.root.RootFiles;
import io.loupe.io.root.RootHistogram;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The ROOT files of one card, each opened when it is first needed. */
public final class RootHistogramFiles implements HistogramFiles, AutoCloseable {
  private final RootFiles files = new RootFiles();
  private final Map<String, Location> found = new HashMap<>();
  private final ShapeFileFinder finder;

  public RootHistogramFiles(Location card) {
    finder = new ShapeFileFinder(card, Location.of("."));
  }

  @Override
  public boolean has(String file, String path) {
    return open(file).has(path);
  }

  @Override
  public CardHistogram histogram(String file, String path) {
    RootHistogram read = open(file).histogram(path);
    if (read.edges().size() > 1) {
      throw new InputException(
          "%s in %s is a %s, and a card takes histograms of one axis; unroll it into a TH1"
              .formatted(Suggest.quote(path), found.get(file), read.className()));
    }
    return new CardHistogram(
        read.values(),
        Arrays.stream(read.variances()).map(Math::sqrt).toArray(),
        read.edges().get(0),
        read.axisTitles().get(0));
  }

  private RootFile open(String file) {
    return files.open(found.computeIfAbsent(file, finder::find));
  }

  /** Returns the name and hash of each file that was read. */
  public List<Document> documents() {
    return files.documents();
  }

  public List<Warning> warnings() {
    return Warning.all(finder.warnings(), files.warnings());
  }

  @Override
  public void close() {
    files.close();
  }
}
