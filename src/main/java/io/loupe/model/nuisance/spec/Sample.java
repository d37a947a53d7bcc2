package io.loupe.model.nuisance.spec;

import java.util.ArrayList;
import java.util.List;

/**
 * One process in a run of bins. Its yield is (nominal + shifts) × factors. Parameters and formulas
 * are named by the handles that {@link ModelBuilder} gave out.
 */
public final class Sample {
  /** The largest factor at one sigma, and the inverse of the smallest. */
  public static final double LARGEST_FACTOR = 1e20;

  static final int EVERY_BIN = -1;

  record Factor(int handle, int bin) {}

  record Variation(int handle, Scaling.Kind kind, double down, double up) {}

  record Shape(int handle, double[] down, double[] up) {}

  final int firstBin;
  final double[] nominal;
  final List<Factor> factors = new ArrayList<>();
  final List<Variation> variations = new ArrayList<>();
  final List<Shape> shapes = new ArrayList<>();
  String name = "";

  Sample(int firstBin, double[] nominal) {
    this.firstBin = firstBin;
    this.nominal = nominal.clone();
  }

  /** Names the process. Samples of one name in different channels are drawn alike. */
  public Sample named(String process) {
    name = process;
    return this;
  }

  /** Multiplies every bin by a parameter or a formula. */
  public Sample times(int handle) {
    return timesInBin(handle, EVERY_BIN);
  }

  /** Multiplies one bin, counted from the sample's first, by a parameter. */
  public Sample timesInBin(int handle, int bin) {
    factors.add(new Factor(handle, bin));
    return this;
  }

  /** Adds HistFactory's normsys, whose positive factors at −1 and +1 are given. */
  public Sample normSys(int handle, double down, double up) {
    return vary(new Variation(handle, Scaling.Kind.POLYNOMIAL, down, up));
  }

  /** Adds Combine's log-normal, whose positive factors at −1 and +1 are given. */
  public Sample logNormal(int handle, double down, double up) {
    return vary(new Variation(handle, Scaling.Kind.LOG_NORMAL, down, up));
  }

  /** Adds HistFactory's histosys, whose yields at −1 and +1 are given. */
  public Sample histoSys(int handle, double[] down, double[] up) {
    shapes.add(new Shape(handle, down.clone(), up.clone()));
    return this;
  }

  private Sample vary(Variation variation) {
    if (variation.down() != 1 || variation.up() != 1) {
      variations.add(variation);
    }
    return this;
  }

  boolean moves(Shape shape, int bin) {
    return shape.down()[bin] != nominal[bin] || shape.up()[bin] != nominal[bin];
  }

  /** Whether the yield of a bin can be other than zero. */
  boolean fills(int bin) {
    return nominal[bin] != 0 || shapes.stream().anyMatch(shape -> moves(shape, bin));
  }
}
