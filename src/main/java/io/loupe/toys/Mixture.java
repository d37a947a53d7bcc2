package io.loupe.toys;

import io.loupe.numeric.lanes.Lanes;
import java.util.Arrays;

/**
 * The weights that let toys from several sites stand for any one point: p(toy | point) over the sum
 * of p(toy | site), as in L. Berns, arXiv:2303.11290.
 */
public final class Mixture {
  private final Lanes lanes = Lanes.best();
  private final int[] siteRows;
  private double[] terms = new double[0];
  private double[] logSum = new double[0];
  private double[] weights = new double[0];

  /** Takes the scan point of each site. A site with a double share is listed twice. */
  public Mixture(int[] siteRows) {
    this.siteRows = siteRows;
  }

  /** Finds the sites among ascending scan points. */
  public static Mixture of(double[] sites, double[] scan) {
    return new Mixture(
        Arrays.stream(sites)
            .mapToInt(site -> Arrays.binarySearch(scan, site))
            .filter(row -> row >= 0)
            .toArray());
  }

  /** Prepares the weights of a batch from a weighted source. */
  public void load(Batch batch) {
    int width = batch.width();
    if (weights.length != width) {
      terms = new double[siteRows.length * width];
      logSum = new double[width];
      weights = new double[width];
    }
    for (int site = 0; site < siteRows.length; site++) {
      System.arraycopy(batch.logWeights, siteRows[site] * width, terms, site * width, width);
    }
    lanes.logSumExp(terms, siteRows.length, width, logSum);
  }

  /** Returns each toy's weight at a scan point, in an array that the next call overwrites. */
  public double[] weights(Batch batch, int point) {
    lanes.exp(batch.logWeights, point, logSum, batch.width(), weights);
    return weights;
  }

  public double logWeight(Batch batch, int point, int toy) {
    return batch.logWeights[point * batch.width() + toy] - logSum[toy];
  }
}
