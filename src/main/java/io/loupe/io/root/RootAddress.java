package io.loupe.io.root;

import io.loupe.io.store.Location;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@code FILE:PATH} names.
 *
 * @param file which may also be a directory of files
 * @param path within the file, or empty
 */
public record RootAddress(Location file, String path) {
  private static final Pattern SERVER = Pattern.compile("[^:]*:(//[^/]*)?");
  private static final Pattern EXTENSION = Pattern.compile("(?i)\\.root(\\.\\d+)?(?=:|$)");

  /** Splits at the first colon that follows the name of a file, as both parts may hold colons. */
  public static RootAddress of(Location typed) {
    String text = typed.toString();
    // HDFS cannot even be asked for a name with a colon.
    if (typed.isLocal() && typed.exists()) {
      return new RootAddress(typed, "");
    }
    Matcher server = SERVER.matcher(text);
    int start = !typed.isLocal() && server.lookingAt() ? server.end() : 0;
    for (int at = text.indexOf(':', start + 1); at > 0; at = text.indexOf(':', at + 1)) {
      RootAddress address = split(text, at);
      if (address.file.exists() || (!typed.isLocal() && address.hasExtension())) {
        return address;
      }
    }
    Matcher extension = EXTENSION.matcher(text);
    return extension.find(start) && extension.end() < text.length()
        ? split(text, extension.end())
        : new RootAddress(typed, "");
  }

  private static RootAddress split(String text, int colon) {
    return new RootAddress(
        Location.of(text.substring(0, colon)), text.substring(colon + 1).replaceFirst("^/+", ""));
  }

  private boolean hasExtension() {
    return EXTENSION.matcher(file.name()).find();
  }

  /** Whether this is meant as a ROOT file, even one that will be refused. */
  public boolean isRoot() {
    return !path.isEmpty() || (hasExtension() && !file.isDirectory()) || RootFile.resembles(file);
  }

  @Override
  public String toString() {
    return path.isEmpty() ? file.toString() : file + ":" + path;
  }
}
