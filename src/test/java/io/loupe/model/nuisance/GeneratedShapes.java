package io.loupe.model.nuisance;

import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Morphing;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.model.nuisance.spec.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Random models with Combine's morphing and every kind of autoMCStats parameter. */
public final class GeneratedShapes {
  private final Random random;
  private final ModelBuilder builder = new ModelBuilder("generated");
  private final List<Integer> rows = new ArrayList<>();
  private final boolean sparse;

  private GeneratedShapes(long seed, boolean sparse) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.sparse = sparse;
  }

  /** Returns a model with many events, in which a floor holds some bins and none is near one. */
  public static NuisanceModel smooth(long seed) {
    return new GeneratedShapes(seed, false).build();
  }

  /** Returns a model with few events, whose small samples often reach their floors. */
  public static NuisanceModel kinked(long seed) {
    return new GeneratedShapes(seed, true).build();
  }

  private NuisanceModel build() {
    int r = builder.addVariable(new Variable("r", 1, 0, 10, Constraint.NONE));
    int norm =
        builder.addVariable(new Variable("norm", 1, 0.1, 3, Constraint.splitNormal(1, 0.1, 0.2)));
    for (int i = random.nextInt(1, 10); i > 0; i--) {
      rows.add(unit("row" + i, 4));
    }
    for (int channel = random.nextInt(1, 4); channel > 0; channel--) {
      int bins = random.nextInt(1, 5);
      int first = builder.addChannel("channel" + channel, bins, null, "");
      boolean stats = random.nextBoolean();
      double size = sparse ? 2 : 200;
      sample(first, bins, stats, Math.sqrt(size), 0.07).times(r);
      sample(first, bins, stats, size, 0.07).times(norm);
      Sample minor = sample(first, bins, stats, 0.3 * size, sparse ? 1.2 : 0.07);
      for (int bin = 0; stats && bin < bins; bin++) {
        int v = unit("stat" + channel + "." + bin, 7);
        if (random.nextInt(3) > 0) {
          builder.addBinError(v, first + bin);
        } else {
          minor.addsInBin(v, bin, sparse ? 1 : 5);
          builder.floorBin(first + bin);
        }
      }
    }
    return ModelAssembly.withNuisances(builder, r);
  }

  private int unit(String name, double bound) {
    return builder.addVariable(new Variable(name, 0, -bound, bound, Constraint.normal(0, 1)));
  }

  private Sample sample(int first, int bins, boolean stats, double yield, double spread) {
    double[] nominal = random.doubles(bins, 0.2 * yield, yield).toArray();
    if (bins > 2 && random.nextBoolean()) {
      nominal[1] = sparse && spread > 1 ? 0 : yield < 100 && spread < 1 ? -0.1 * yield : nominal[1];
    }
    boolean logarithmic = random.nextInt(3) == 0;
    Morphing kind =
        stats
            ? logarithmic ? Morphing.LOGARITHMIC : Morphing.LINEAR
            : logarithmic ? Morphing.NORMALISED_LOGARITHMIC : Morphing.NORMALISED_LINEAR;
    Sample sample = builder.addSample(first, nominal).morphed(kind);
    sample.withErrors(random.doubles(bins, 0, sparse ? 0.8 : 0.1 * yield).toArray());
    for (int row : rows) {
      if (random.nextBoolean()) {
        double scale = List.of(1.0, 1.0, 0.5, 2.0).get(random.nextInt(4));
        sample.morph(row, scale, varied(nominal, spread), varied(nominal, spread));
        sample.logNormal(row, random.nextDouble(0.8, 1.05), random.nextDouble(0.95, 1.2));
      }
    }
    return sample;
  }

  private double[] varied(double[] nominal, double spread) {
    double[] varied =
        Arrays.stream(nominal)
            .map(h -> Math.max(h * random.nextDouble(1 - spread, 1 + spread), Math.min(h, 0.01)))
            .toArray();
    for (int bin = 0; bin < varied.length; bin++) {
      varied[bin] = nominal[bin] == 0 ? random.nextDouble(0.3) : varied[bin];
    }
    double back = Arrays.stream(nominal).sum() / Arrays.stream(varied).sum();
    return Arrays.stream(varied).map(h -> h * back).toArray();
  }
}
