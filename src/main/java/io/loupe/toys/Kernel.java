package io.loupe.toys;

import org.apache.commons.rng.UniformRandomProvider;

/** Draws the toys of one source and computes their statistics, a batch at a time. */
interface Kernel {
  Batch batch();

  /** Returns how many toys a block holds at most: some milliseconds of drawing. */
  int largestBlock();

  /** Begins a block. The first is drawn without tables, which a small budget would not repay. */
  void start(UniformRandomProvider random, boolean firstBlock);

  /** Draws the block's next batch, and evaluates at least its toys from first to end − 1. */
  void next(int first, int end);
}
