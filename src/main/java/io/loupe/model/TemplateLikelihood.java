package io.loupe.model;

import io.loupe.numeric.Box;
import io.loupe.numeric.Elementary;

/**
 * Σ ln Poisson(n | |μs + b|). It is concave between the kinks where a rate passes through zero, but
 * not across them, so the supremum is found by branch and bound over the pieces.
 */
final class TemplateLikelihood implements Likelihood {
  private static final int MOST_STEPS = 200;

  private final SignalBins bins;
  private final double[] counts;

  TemplateLikelihood(SignalBins bins, double[] counts) {
    this.bins = bins;
    this.counts = counts;
  }

  @Override
  public double logAt(double... point) {
    double sum = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      sum += Elementary.logPoissonRatio(counts[bin], bins.rate(bin, point[0]));
    }
    return sum;
  }

  @Override
  public Maximum maximum(Box box) {
    double low = box.low(0);
    double high = box.high(0);
    int first = 0;
    while (first < counts.length && bins.kink(first) <= low) {
      first++;
    }
    int end = first;
    while (end < counts.length && bins.kink(end) < high) {
      end++;
    }
    // The piece above all kinks is the physical one, and usually holds the answer.
    double top = end > first ? bins.kink(end - 1) : low;
    Maximum best = onPiece(top, high, end);
    return end > first ? search(low, top, first, end - 1, best) : best;
  }

  /** Improves on {@code best} in a stretch that holds the kinks of bins first to end − 1. */
  private Maximum search(double low, double high, int first, int end, Maximum best) {
    if (upperBound(low, high, first, end) <= best.logLikelihood()) {
      return best;
    }
    if (first == end) {
      Maximum found = onPiece(low, high, end);
      return found.logLikelihood() > best.logLikelihood() ? found : best;
    }
    int middle = (first + end) >>> 1;
    Maximum above = search(bins.kink(middle), high, middle + 1, end, best);
    return search(low, bins.kink(middle), first, middle, above);
  }

  /** Bins without a kink inside lie under their tangent; each of the others under its own peak. */
  private double upperBound(double low, double high, int first, int end) {
    double middle = 0.5 * (low + high);
    double value = 0;
    double slope = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      if (bin >= first && bin < end) {
        double largest = Math.max(bins.rate(bin, low), bins.rate(bin, high));
        value += Elementary.logPoissonRatio(counts[bin], Math.min(counts[bin], largest));
      } else {
        double rate = bins.signedRate(bin, middle);
        value += Elementary.logPoissonRatio(counts[bin], Math.abs(rate));
        slope += bins.signal(bin) * (counts[bin] / rate - Math.signum(rate));
      }
    }
    return value + 0.5 * (high - low) * Math.abs(slope);
  }

  /** Newton's method, kept in a bracket, on a piece where the first {@code rising} rates rise. */
  private Maximum onPiece(double low, double high, int rising) {
    double total = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      total += bin < rising ? bins.signal(bin) : -bins.signal(bin);
    }
    if (slopeAtEnd(low, rising) <= total) {
      return Maximum.at(low, logAt(low));
    }
    if (slopeAtEnd(high, rising) >= total) {
      return Maximum.at(high, logAt(high));
    }
    double below = low;
    double above = high;
    double mu = 0.5 * (low + high);
    for (int step = 0; step < MOST_STEPS; step++) {
      double slope = -total;
      double curvature = 0;
      for (int bin = 0; bin < counts.length; bin++) {
        if (counts[bin] > 0) {
          double score = bins.signal(bin) / bins.signedRate(bin, mu);
          slope += counts[bin] * score;
          curvature += counts[bin] * score * score;
        }
      }
      if (slope > 0) {
        below = mu;
      } else {
        above = mu;
      }
      double next = mu + slope / curvature;
      boolean inside = next > below && next < above;
      if (slope * slope < 1e-13 * curvature) {
        mu = inside ? next : mu;
        break;
      }
      next = inside ? next : 0.5 * (below + above);
      if (next <= below || next >= above) {
        break;
      }
      mu = next;
    }
    return Maximum.at(mu, logAt(mu));
  }

  /** Returns Σ n·s/(μs + b) from inside the piece, which is infinite at a kink with events. */
  private double slopeAtEnd(double mu, int rising) {
    double sum = 0;
    for (int bin = 0; bin < counts.length; bin++) {
      if (counts[bin] > 0) {
        double term = counts[bin] * bins.signal(bin) / bins.rate(bin, mu);
        sum += bin < rising ? term : -term;
      }
    }
    return sum;
  }
}
