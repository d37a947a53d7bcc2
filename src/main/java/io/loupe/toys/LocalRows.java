package io.loupe.toys;

import java.util.List;
import java.util.stream.IntStream;

/** Rows in this JVM's memory. */
record LocalRows(List<double[]> collect) implements Rows {
  static Rows of(Maker maker) {
    return new LocalRows(
        IntStream.range(0, maker.count()).mapToObj(i -> maker.row(i, toys -> {})).toList());
  }

  @Override
  public double[] gram(int length, Mapping mapping) {
    return sum(
        length * length,
        (row, sum) -> {
          double[] x = mapping.of(row);
          for (int i = 0; i < length; i++) {
            for (int j = 0; j < length; j++) {
              sum[i * length + j] += x[i] * x[j];
            }
          }
        });
  }

  @Override
  public double[] sum(int length, Summand summand) {
    double[] sum = new double[length];
    collect.forEach(row -> summand.add(row, sum));
    return sum;
  }
}
