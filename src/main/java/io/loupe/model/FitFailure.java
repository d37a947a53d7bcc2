package io.loupe.model;

/** A fit that failed from every start. A toy that throws it is counted on the conservative side. */
public final class FitFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public FitFailure(String message) {
    super(message);
  }
}
