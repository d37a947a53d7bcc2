package io.loupe.report;

/** How a line is drawn. */
public enum Stroke {
  SOLID,
  DASHED,
  DOTTED,
  DASH_DOT,
  /** Solid, holding each value until the next point. */
  STEP;

  /** Returns a broken stroke for the curve of the n-th confidence level. */
  public static Stroke broken(int index) {
    return switch (index % 3) {
      case 0 -> DASHED;
      case 1 -> DOTTED;
      default -> DASH_DOT;
    };
  }
}
