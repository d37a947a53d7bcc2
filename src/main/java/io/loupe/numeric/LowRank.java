package io.loupe.numeric;

import java.util.ArrayList;
import java.util.List;

/**
 * A matrix written as coefficients × basis, by Gram–Schmidt with pivoting. Both are flat, row after
 * row.
 */
public record LowRank(int rank, double[] coefficients, double[] basis) {

  /** Factorises to within {@code tolerance} in the norm of every row. It overwrites the rows. */
  public static LowRank of(double[][] rows, int columns, double tolerance) {
    List<double[]> directions = new ArrayList<>();
    List<double[]> loadings = new ArrayList<>();
    while (directions.size() < Math.min(columns, rows.length)) {
      double[] longest = rows[0];
      double length = 0;
      for (double[] row : rows) {
        double norm = Math.sqrt(dot(row, row));
        if (norm > length) {
          length = norm;
          longest = row;
        }
      }
      if (length <= tolerance) {
        break;
      }
      double[] direction = new double[columns];
      for (int i = 0; i < columns; i++) {
        direction[i] = longest[i] / length;
      }
      double[] loading = new double[rows.length];
      for (int r = 0; r < rows.length; r++) {
        loading[r] = dot(rows[r], direction);
        for (int i = 0; i < columns; i++) {
          rows[r][i] -= loading[r] * direction[i];
        }
      }
      directions.add(direction);
      loadings.add(loading);
    }
    int rank = directions.size();
    double[] coefficients = new double[rows.length * rank];
    double[] basis = new double[rank * columns];
    for (int k = 0; k < rank; k++) {
      System.arraycopy(directions.get(k), 0, basis, k * columns, columns);
      for (int r = 0; r < rows.length; r++) {
        coefficients[r * rank + k] = loadings.get(k)[r];
      }
    }
    return new LowRank(rank, coefficients, basis);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
