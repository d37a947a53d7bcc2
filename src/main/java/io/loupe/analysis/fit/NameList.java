package io.loupe.analysis.fit;

import io.loupe.io.text.Suggest;
import java.util.List;

/** Names of parameters as a message lists them, however many there are. */
public final class NameList {
  private static final int MOST_NAMED = 5;

  private NameList() {}

  /** Returns a text such as "'a', 'b', 'c', 'd', 'e' and 3 more". */
  public static String of(List<String> names) {
    String first = Suggest.quoteAll(names.stream().limit(MOST_NAMED));
    return names.size() > MOST_NAMED
        ? "%s and %s more".formatted(first, names.size() - MOST_NAMED)
        : first;
  }
}
