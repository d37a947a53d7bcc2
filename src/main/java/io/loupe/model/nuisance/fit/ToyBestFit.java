package io.loupe.model.nuisance.fit;

import io.loupe.model.Likelihood;
import io.loupe.numeric.Box;

/** Opens a toy's likelihood to those who need its nuisance parameters too. */
public final class ToyBestFit {
  private ToyBestFit() {}

  /** Returns all parameters at the best fit within a box, given what a {@link ToyFitter} made. */
  public static double[] values(Likelihood toy, Box box) {
    return ((ToyLikelihood) toy).at(toy.maximum(box).point()).values;
  }
}
