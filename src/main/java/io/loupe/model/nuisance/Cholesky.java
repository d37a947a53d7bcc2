package io.loupe.model.nuisance;

/**
 * L·Lᵀ of a symmetric matrix, in place and without allocation. A direction without curvature, as
 * between two parameters that do the same thing, is given a little instead of ending the fit.
 */
final class Cholesky {
  private static final double SMALLEST_PIVOT = 1e-13;

  /** The lower triangle, by rows of {@link #size}. Factorising inverts the diagonal. */
  final double[] matrix;

  final int size;

  Cholesky(int size) {
    this.size = size;
    matrix = new double[size * size];
  }

  /** Factorises, and returns whether the matrix was positive definite. */
  boolean factorise() {
    boolean definite = true;
    for (int i = 0; i < size; i++) {
      int row = i * size;
      for (int j = 0; j < i; j++) {
        matrix[row + j] =
            (matrix[row + j] - dot(matrix, row, matrix, j * size, j)) * matrix[j * size + j];
      }
      double least = SMALLEST_PIVOT * matrix[row + i];
      double pivot = matrix[row + i] - dot(matrix, row, matrix, row, i);
      definite &= pivot > Math.abs(least);
      matrix[row + i] = least > 0 ? 1 / Math.sqrt(Math.max(Math.abs(pivot), least)) : 0;
    }
    return definite;
  }

  /** Replaces the vector that begins at {@code from} by L⁻¹ times it. */
  void forward(double[] vector, int from) {
    for (int i = 0; i < size; i++) {
      vector[from + i] =
          (vector[from + i] - dot(matrix, i * size, vector, from, i)) * matrix[i * size + i];
    }
  }

  /** Replaces a vector by L⁻ᵀ times it. */
  void backward(double[] vector) {
    for (int i = size - 1; i >= 0; i--) {
      double value = vector[i] * matrix[i * size + i];
      vector[i] = value;
      for (int j = 0; j < i; j++) {
        vector[j] -= value * matrix[i * size + j];
      }
    }
  }

  /** Four sums run side by side, since each addition must wait for the last. */
  static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      s0 += a[fromA + i] * b[fromB + i];
      s1 += a[fromA + i + 1] * b[fromB + i + 1];
      s2 += a[fromA + i + 2] * b[fromB + i + 2];
      s3 += a[fromA + i + 3] * b[fromB + i + 3];
    }
    if (i + 1 < length) {
      s0 += a[fromA + i] * b[fromB + i];
      s1 += a[fromA + i + 1] * b[fromB + i + 1];
      i += 2;
    }
    if (i < length) {
      s2 += a[fromA + i] * b[fromB + i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
