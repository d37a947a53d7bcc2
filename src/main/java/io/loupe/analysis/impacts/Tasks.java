package io.loupe.analysis.impacts;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Numbered pieces of work. The result of each is the same wherever and whenever it runs. */
public interface Tasks extends Serializable {
  int count();

  double[] run(int task);

  /** Returns about how many multiplications they take in all. */
  double cost();

  /** Runs them all on the calling thread. */
  default List<double[]> runHere() {
    return IntStream.range(0, count()).mapToObj(this::run).toList();
  }
}
