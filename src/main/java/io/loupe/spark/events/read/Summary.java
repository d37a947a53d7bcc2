package io.loupe.spark.events.read;

import java.io.Serializable;

/** What is kept of many events: bounded in size, and the same however they were shared out. */
public interface Summary<S extends Summary<S>> extends Serializable {
  /** Takes in another summary, which is not used again, and returns this one. */
  S merge(S other);
}
