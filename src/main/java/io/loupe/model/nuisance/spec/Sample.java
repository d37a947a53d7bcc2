package io.loupe.model.nuisance.spec;

import io.loupe.numeric.Fingerprint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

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

  record MorphRow(int handle, double scale, double[] down, double[] up) {}

  record Addend(int handle, int bin, double amount) {}

  final int firstBin;
  final double[] nominal;
  final List<Factor> factors = new ArrayList<>();
  final List<Variation> variations = new ArrayList<>();
  final List<Shape> shapes = new ArrayList<>();
  final List<MorphRow> morphs = new ArrayList<>();
  final List<Addend> addends = new ArrayList<>();
  String name = "";
  @Nullable Morphing morphing;
  double[] errors = {};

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

  /** Makes the sample one of Combine's histograms, whose bins have floors even if no row acts. */
  public Sample morphed(Morphing kind) {
    morphing = kind;
    return this;
  }

  /** Adds a shape row to a {@link #morphed} sample, whose yields at ∓1/scale are given. */
  public Sample morph(int handle, double scale, double[] down, double[] up) {
    morphs.add(new MorphRow(handle, scale, down.clone(), up.clone()));
    return this;
  }

  /** Adds a parameter times an amount to one bin, before the factors of the whole sample. */
  public Sample addsInBin(int handle, int bin, double amount) {
    addends.add(new Addend(handle, bin, amount));
    return this;
  }

  /** Gives the errors of the nominal yields, for {@link ModelBuilder#addBinError}. */
  public Sample withErrors(double[] ofBins) {
    errors = ofBins.clone();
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
    return morphing != null
        || nominal[bin] != 0
        || shapes.stream().anyMatch(shape -> moves(shape, bin));
  }

  /** Feeds in all that decides the yields. */
  void identify(Fingerprint hash) {
    hash.add("sample").add(firstBin).add(nominal);
    factors.forEach(factor -> hash.add(factor.handle(), factor.bin()));
    variations.forEach(v -> hash.add(v.kind().name()).add(v.handle(), v.down(), v.up()));
    shapes.forEach(shape -> hash.add(shape.handle()).add(shape.down()).add(shape.up()));
    if (morphing != null) {
      hash.add(morphing.name()).add(errors);
    }
    morphs.forEach(row -> hash.add(row.handle(), row.scale()).add(row.down()).add(row.up()));
    addends.forEach(addend -> hash.add(addend.handle(), addend.bin(), addend.amount()));
  }
}
