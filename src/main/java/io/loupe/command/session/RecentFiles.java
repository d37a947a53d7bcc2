package io.loupe.command.session;

import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import java.util.LinkedHashMap;
import java.util.Map;

/** The files that were read last, so that those which a scan's points share are read once. */
final class RecentFiles {
  private static final int MOST = 16;

  /** From the least recently used. */
  private final Map<Location, Document> documents = new LinkedHashMap<>(MOST, 1, true);

  Document read(Location location) {
    Document document = documents.computeIfAbsent(location, Document::read);
    if (documents.size() > MOST) {
      documents.remove(documents.keySet().iterator().next());
    }
    return document;
  }
}
