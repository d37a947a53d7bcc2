package io.loupe.io.root.format;

import io.loupe.InputException;

/**
 * Where some bytes come from, for the message if they make no sense.
 *
 * @param part such as "its header", or the quoted path of an object
 */
public record Origin(String file, String part) {
  public InputException damaged(String fault) {
    return new InputException(
        "%s is damaged in %s: %s; copy the file again, or write it anew"
            .formatted(file, part, fault));
  }

  public void require(boolean sound, String fault) {
    if (!sound) {
      throw damaged(fault);
    }
  }

  /** Returns the refusal of what is sound, but not read. The reason continues the part's name. */
  public InputException refusal(String reason) {
    return new InputException("%s: %s %s".formatted(file, part, reason));
  }
}
