package io.loupe.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The run of bins that one histogram gives: a channel of a workspace, or a bin of a datacard.
 *
 * @param first the position of its first bin in the data
 * @param edges one more than there are bins, or null if the file has none. They are only drawn
 * @param axis what the edges measure, or nothing
 */
public record ChannelBins(String name, int first, int bins, double @Nullable [] edges, String axis)
    implements Serializable {
  /** Returns the label of a bin, counted from the channel's first. */
  public String label(int bin) {
    return bins == 1 ? name : name + "[" + bin + "]";
  }
}
