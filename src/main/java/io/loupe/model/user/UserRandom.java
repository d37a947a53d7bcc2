package io.loupe.model.user;

import io.loupe.UserModel;
import io.loupe.model.Counts;
import io.loupe.numeric.Draws;
import org.apache.commons.rng.UniformRandomProvider;

/** A toy's stream, as a user sees it. Its samplers are ours, since the JDK may change its own. */
record UserRandom(UniformRandomProvider stream) implements UserModel.Random {
  @Override
  public long nextLong() {
    return stream.nextLong();
  }

  @Override
  public double nextGaussian() {
    return Draws.normal(stream);
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    if (!(deviation >= 0)) {
      throw new IllegalArgumentException("a standard deviation is " + deviation);
    }
    return mean + deviation * nextGaussian();
  }

  @Override
  public double nextExponential() {
    return -StrictMath.log1p(-nextDouble());
  }

  @Override
  public long nextPoisson(double mean) {
    if (!(mean >= 0 && mean <= Counts.LARGEST)) {
      throw new IllegalArgumentException("a Poisson mean is " + mean + ", not from 0 to 1e15");
    }
    return (long) Draws.poisson(stream, mean);
  }
}
