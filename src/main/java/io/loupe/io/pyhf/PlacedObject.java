package io.loupe.io.pyhf;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;

/**
 * An object of a workspace that was made from another format. It keeps what JSON has no key for:
 * where it was written, and for a channel the axis of its histograms.
 */
@SuppressWarnings("unchecked") // ObjectNode narrows the generic deepCopy
public final class PlacedObject extends ObjectNode {
  private static final long serialVersionUID = 1;

  final String place;
  double @Nullable [] edges;
  String axis = "";

  /** Begins an object that has a name; {@code place} begins the messages about it. */
  public PlacedObject(String place, String name) {
    super(JsonNodeFactory.instance);
    this.place = place;
    put("name", name);
  }

  public void drawAlong(double[] binEdges, String title) {
    edges = binEdges.clone();
    axis = title;
  }
}
