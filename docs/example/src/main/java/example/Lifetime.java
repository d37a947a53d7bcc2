package example;

import io.loupe.UserModel;
import java.util.Arrays;
import java.util.List;

/** The lifetime of a particle, from five decay times. */
public final class Lifetime implements UserModel {
  private static final long serialVersionUID = 1;
  private static final int DECAYS = 5;

  @Override
  public List<String> parameters() {
    return List.of("tau");
  }

  @Override
  public double lowest(int parameter) {
    return 0.01;
  }

  @Override
  public double[] draw(double[] point, Random random) {
    double[] times = new double[DECAYS];
    Arrays.setAll(times, decay -> point[0] * random.nextExponential());
    return times;
  }

  @Override
  public double logLikelihood(double[] point, double[] times) {
    double total = 0;
    for (double time : times) {
      total += time;
    }
    return -total / point[0] - times.length * StrictMath.log(point[0]);
  }

  @Override
  public double[] expected(double[] point) {
    double[] times = new double[DECAYS];
    Arrays.fill(times, point[0]);
    return times;
  }
}
