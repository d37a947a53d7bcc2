package io.loupe.statistic;

import io.loupe.numeric.Fingerprint;
import io.loupe.numeric.LogIntegral;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Sorted;
import java.io.Serializable;
import java.util.stream.IntStream;

/** The form of a focus along one parameter, not yet cut to the range or normalised. */
public sealed interface Shape extends Serializable {
  double logAt(double x);

  /** Returns every kink and peak between two points, in any order; others may come too. */
  double[] landmarks(double low, double high);

  /** Returns the value above which there is no weight to speak of, or +∞. */
  default double reach() {
    return Double.POSITIVE_INFINITY;
  }

  void identify(Fingerprint fingerprint);

  /** Returns ln ∫ exp(−(x − mean)²/2σ²)·shape(x) dx between two points. σ may be +∞. */
  default double logOverlap(double mean, double sigma, double low, double high) {
    double[] breaks = Sorted.within(low, high, landmarks(low, high), new double[] {mean});
    return new LogIntegral(x -> logAt(x) - 0.5 * Math.pow((x - mean) / sigma, 2), breaks, 1e-7)
        .log();
  }

  private static double logGaussianIntegral(double mean, double sigma, double low, double high) {
    return Math.log(sigma)
        + Normal.LOG_SQRT_2PI
        + Normal.logMass((low - mean) / sigma, (high - mean) / sigma);
  }

  /** A Gaussian of that mean and standard deviation. */
  record Gaussian(double mean, double width) implements Shape {
    @Override
    public double logAt(double x) {
      double pull = (x - mean) / width;
      return -0.5 * pull * pull;
    }

    @Override
    public double[] landmarks(double low, double high) {
      return new double[] {mean};
    }

    @Override
    public double reach() {
      return mean + 6 * width;
    }

    @Override
    public void identify(Fingerprint fingerprint) {
      fingerprint.add("gaussian").add(mean, width);
    }

    @Override
    public double logOverlap(double centre, double sigma, double low, double high) {
      double share = 1 / (1 + Math.pow(sigma / width, 2));
      double pull = (centre - mean) / Math.hypot(sigma, width);
      double joint = 1 / Math.hypot(1 / sigma, 1 / width);
      return logGaussianIntegral(mean + share * (centre - mean), joint, low, high)
          - 0.5 * pull * pull;
    }
  }

  /** The same weight everywhere. */
  record Uniform() implements Shape {
    @Override
    public double logAt(double x) {
      return 0;
    }

    @Override
    public double[] landmarks(double low, double high) {
      return new double[0];
    }

    @Override
    public void identify(Fingerprint fingerprint) {
      fingerprint.add("uniform");
    }

    @Override
    public double logOverlap(double mean, double sigma, double low, double high) {
      return Double.isInfinite(sigma)
          ? Math.log(high - low)
          : logGaussianIntegral(mean, sigma, low, high);
    }
  }

  /** The density exp(κ·cos(x − mean)) of an angle in radians. */
  record VonMises(double mean, double kappa) implements Shape {
    /** More turns than this in the range are refused. */
    public static final int MOST_TURNS = 100;

    @Override
    public double logAt(double x) {
      double sine = Math.sin(0.5 * (x - mean));
      return -2 * kappa * sine * sine;
    }

    @Override
    public double[] landmarks(double low, double high) {
      double first = Math.ceil((low - mean) / Math.PI);
      return IntStream.rangeClosed(0, (int) Math.min(2 * MOST_TURNS, (high - low) / Math.PI))
          .mapToDouble(half -> mean + (first + half) * Math.PI)
          .toArray();
    }

    @Override
    public void identify(Fingerprint fingerprint) {
      fingerprint.add("vonmises").add(mean, kappa);
    }
  }

  /** Straight lines between ascending points, and zero outside them. */
  record Table(double[] xs, double[] weights) implements Shape {
    @Override
    public double logAt(double x) {
      return x < xs[0] || x > reach()
          ? Double.NEGATIVE_INFINITY
          : Math.log(Sorted.interpolate(xs, weights, x));
    }

    @Override
    public double[] landmarks(double low, double high) {
      return xs.clone();
    }

    @Override
    public double reach() {
      return xs[xs.length - 1];
    }

    @Override
    public void identify(Fingerprint fingerprint) {
      fingerprint.add("table").add(xs).add(weights);
    }

    /** Sums over the rows in closed form, since there may be thousands. */
    @Override
    public double logOverlap(double mean, double sigma, double low, double high) {
      double[] edges = Sorted.within(Math.max(low, xs[0]), Math.min(high, reach()), xs);
      double top = Double.NEGATIVE_INFINITY;
      double sum = 0;
      for (int i = 0; i + 1 < edges.length; i++) {
        double term = logSegment(mean, sigma, edges[i], edges[i + 1]);
        if (term > top) {
          sum = sum * Math.exp(top - term) + 1;
          top = term;
        } else if (term > top - 40) {
          sum += Math.exp(term - top);
        }
      }
      return top + Math.log(sum);
    }

    /** A line integrates to its value at the segment's centre of mass, times the mass. */
    private double logSegment(double mean, double sigma, double from, double to) {
      if (Double.isInfinite(sigma)) {
        return Math.log(to - from) + logAt(0.5 * (from + to));
      }
      double a = (from - mean) / sigma;
      double b = (to - mean) / sigma;
      double logMass = Normal.logMass(a, b);
      double nearer = Math.min(a * a, b * b);
      double fall = -Math.expm1(-0.5 * Math.abs((b - a) * (b + a))) * Math.signum(a + b);
      double centre = mean + sigma * fall * Math.exp(-0.5 * nearer - Normal.LOG_SQRT_2PI - logMass);
      return Math.log(sigma)
          + Normal.LOG_SQRT_2PI
          + logMass
          + logAt(Math.max(from, Math.min(to, centre)));
    }
  }
}
