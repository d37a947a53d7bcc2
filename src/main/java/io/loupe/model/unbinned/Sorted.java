package io.loupe.model.unbinned;

/** Searches in ascending arrays that may hold a value more than once. */
final class Sorted {
  private Sorted() {}

  /** Returns how many values are at most {@code limit}. */
  static int countUpTo(double[] ascending, double limit) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
