package io.loupe.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Reads the floats of binary files as their text would be read. */
public final class SinglePrecision {
  private SinglePrecision() {}

  /** Returns a float by its shortest decimal: widened, 0.7f would fall below an edge at 0.7. */
  public static double decimal(float single) {
    return Double.parseDouble(NumberOutput.toString(single, true));
  }
}
