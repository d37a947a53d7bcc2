package io.loupe.model;

import io.loupe.numeric.Box;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of interest.
 *
 * @param bounds the range that the input suggests; the model itself is not confined to it
 * @param periodic whether the model repeats when the parameter grows by 2π
 */
public record Parameter(String name, @Nullable Box bounds, boolean periodic)
    implements Serializable {

  /** A parameter with no range of its own. */
  public static Parameter free(String name) {
    return new Parameter(name, null, false);
  }
}
