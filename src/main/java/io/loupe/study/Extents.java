package io.loupe.study;

import java.util.Arrays;

/** The size of the set of each toy of a batch, and its bounds along the first parameter. */
public final class Extents {
  final double[] size;
  final double[] low;
  final double[] high;

  Extents(int width) {
    size = new double[width];
    low = new double[width];
    high = new double[width];
  }

  void clear() {
    Arrays.fill(size, 0);
  }

  /** Adds a piece of positive size. Pieces come in ascending order. */
  public void add(int toy, double pieceSize, double from, double to) {
    if (size[toy] == 0) {
      low[toy] = from;
    }
    size[toy] += pieceSize;
    high[toy] = to;
  }

  boolean isEmpty(int toy) {
    return size[toy] == 0;
  }
}
