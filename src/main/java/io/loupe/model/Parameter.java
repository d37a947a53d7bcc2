package io.loupe.model;

import io.loupe.numeric.Box;
import io.loupe.numeric.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

  /** Returns a point as a message gives it, such as "a = 1, b = 0.5". */
  public static String describe(List<Parameter> parameters, double[] point) {
    return IntStream.range(0, point.length)
        .mapToObj(i -> parameters.get(i).name() + " = " + Numbers.show(point[i], 4))
        .collect(Collectors.joining(", "));
  }
}
