package io.loupe.model.nuisance.spec;

/**
 * Combine's ways of morphing a histogram. The shifts of all rows add up, in the contents or in
 * their logarithms. The normalised kinds serve channels without autoMCStats.
 */
public enum Morphing {
  /** Raises each content to {@link #FLOOR}, which adds to the total. */
  LINEAR,
  /** Keeps the nominal total, and then raises each content to the floor. */
  LOGARITHMIC,
  /** Raises each bin's share of the total to the floor, and then keeps the nominal total. */
  NORMALISED_LINEAR,
  /** Keeps the nominal total. A bin that is not positive is empty. */
  NORMALISED_LOGARITHMIC;

  /** Combine's least content. */
  public static final double FLOOR = 1e-9;

  boolean logarithmic() {
    return this == LOGARITHMIC || this == NORMALISED_LOGARITHMIC;
  }
}
