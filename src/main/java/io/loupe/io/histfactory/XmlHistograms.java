package io.loupe.io.histfactory;

import io.loupe.InputException;
import io.loupe.io.root.RootFile;
import io.loupe.io.root.RootFiles;
import io.loupe.io.root.RootHistogram;
import io.loupe.io.store.Location;
import io.loupe.io.text.Suggest;
import java.util.Arrays;

/** Reads the histograms that elements name. */
record XmlHistograms(RootFiles files, XmlPaths paths, RootDifferences differences) {
  /** A ROOT file and a directory in it, which an element passes on to those that it holds. */
  record Folder(String file, String path) {
    /** Returns the folder of an element that may have an InputFile and a HistoPath. */
    Folder of(XmlElement element) {
      return of(element, "InputFile", "HistoPath");
    }

    Folder of(XmlElement element, String fileAttribute, String pathAttribute) {
      return new Folder(
          element.has(fileAttribute) ? element.require(fileAttribute) : file,
          element.get(pathAttribute, path));
    }
  }

  /** Reads the histogram whose name an attribute holds, and refuses a bin that is not finite. */
  RootHistogram read(XmlElement element, Folder folder, String attribute) {
    String name = element.require(attribute);
    if (folder.file.isBlank()) {
      throw element.refusal("no InputFile is given, here or on an element around it; give one");
    }
    Location location = paths.find(folder.file, element);
    RootHistogram histogram;
    try {
      histogram = read(element, files.open(location), folder.path, name);
    } catch (InputException e) {
      throw element.refusal(String.valueOf(e.getMessage()));
    }
    for (int bin = 0; bin < histogram.values().length; bin++) {
      if (!Double.isFinite(histogram.values()[bin])) {
        throw element.refusal(
            "bin %s of %s holds %s; give a finite number"
                .formatted(bin + 1, Suggest.quote(name), histogram.values()[bin]));
      }
    }
    return histogram;
  }

  /** pyhf looks at the top of the file first, and ROOT only in the directory. */
  private RootHistogram read(XmlElement element, RootFile file, String directory, String name) {
    String path = (directory + "/" + name).replaceAll("/+", "/").replaceFirst("^/", "");
    if (path.equals(name) || file.className(name).filter(type -> type.startsWith("TH")).isEmpty()) {
      return file.histogram(path);
    }
    RootHistogram atTop = file.histogram(name);
    if (file.has(path) && !Arrays.equals(atTop.values(), file.histogram(path).values())) {
      differences.histogram(element, name, path);
    }
    return atTop;
  }
}
