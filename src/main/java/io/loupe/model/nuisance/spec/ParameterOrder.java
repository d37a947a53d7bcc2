package io.loupe.model.nuisance.spec;

import io.loupe.InputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The order in which the fit keeps the parameters: those of interest, the rest of the dense block,
 * the shared parameters that are eliminated through the bins, and last the local ones, which touch
 * one bin at most. Only the dense block, and the bins, need a matrix to be factorised in a Newton
 * step.
 */
final class ParameterOrder {
  /** Bounds the dense block, whose factorisation takes cubic time. */
  static final int MOST_SHARED = 5_000;

  /** Bounds the Jacobian, bins × shared parameters, to 80 MB. */
  static final long MOST_SLOPES = 10_000_000;

  private static final int NO_BIN = -1;
  private static final int MANY_BINS = -2;

  final int[] interest;
  final int[] handleAt;
  final int dense;
  final int shared;
  private final int[] position;
  private final int[] reach;

  ParameterOrder(ModelBuilder parts, int[] interest) {
    this.interest = interest;
    int count = parts.variables.size();
    reach = new int[count];
    Arrays.fill(reach, NO_BIN);
    parts.samples.forEach(this::visit);
    parts.binErrors.forEach((bin, handle) -> touch(handle, bin));
    parts.formulas.forEach(f -> Arrays.stream(f.arguments()).forEach(h -> touch(h, MANY_BINS)));
    for (int handle : interest) {
      if (reach[handle] == NO_BIN) {
        throw new InputException(
            "%s: %s changes no yield, so the data say nothing about it; give it a signal to scale"
                .formatted(parts.origin, parts.variables.get(handle).name()));
      }
      reach[handle] = MANY_BINS;
    }
    shared = (int) Arrays.stream(reach).filter(bin -> bin == MANY_BINS).count();
    checkSize(parts);
    int[] rank = ranks(parts);
    dense = (int) Arrays.stream(rank).filter(r -> r <= 0).count();
    handleAt =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingInt(handle -> rank[handle]))
            .mapToInt(Integer::intValue)
            .toArray();
    position = new int[count];
    for (int i = 0; i < count; i++) {
      position[handleAt[i]] = i;
    }
  }

  /** Returns where a value is kept: a parameter in its place, and formulas after them all. */
  int slot(int handle) {
    return handle >= 0 ? position[handle] : position.length - handle - 1;
  }

  int[] slots(int[] handles) {
    return Arrays.stream(handles).map(this::slot).toArray();
  }

  /** Returns the bin of a local parameter. One that touches none is given the first. */
  int bin(int slot) {
    return Math.max(0, reach[handleAt[slot]]);
  }

  /** Ranks below zero are of interest, 0 is dense, 1 is eliminated and 2 is local. */
  private int[] ranks(ModelBuilder parts) {
    int[] rank = new int[reach.length];
    int eliminated = 0;
    for (int handle = 0; handle < rank.length; handle++) {
      Variable variable = parts.variables.get(handle);
      boolean normal = variable.constraint().kind() == Constraint.Kind.NORMAL;
      rank[handle] = reach[handle] != MANY_BINS ? 2 : normal || variable.fixed() ? 1 : 0;
      eliminated += rank[handle] == 1 ? 1 : 0;
    }
    if (eliminated <= parts.bins.size()) {
      Arrays.setAll(rank, handle -> rank[handle] == 1 ? 0 : rank[handle]);
    }
    for (int axis = 0; axis < interest.length; axis++) {
      rank[interest[axis]] = axis - interest.length;
    }
    return rank;
  }

  private void visit(Sample sample) {
    int whole = NO_BIN;
    for (int bin = 0; bin < sample.nominal.length; bin++) {
      if (sample.fills(bin)) {
        whole = merge(whole, sample.firstBin + bin);
      }
      for (Sample.Shape shape : sample.shapes) {
        touch(shape.handle(), sample.moves(shape, bin) ? sample.firstBin + bin : NO_BIN);
      }
    }
    for (Sample.Variation variation : sample.variations) {
      touch(variation.handle(), whole);
    }
    for (Sample.MorphRow row : sample.morphs) {
      touch(row.handle(), whole);
    }
    sample.addends.forEach(addend -> touch(addend.handle(), sample.firstBin + addend.bin()));
    for (Sample.Factor factor : sample.factors) {
      if (factor.bin() == Sample.EVERY_BIN) {
        touch(factor.handle(), whole);
      } else if (sample.fills(factor.bin())) {
        touch(factor.handle(), sample.firstBin + factor.bin());
      }
    }
  }

  private void touch(int handle, int bin) {
    if (handle >= 0) {
      reach[handle] = merge(reach[handle], bin);
    }
  }

  private static int merge(int one, int other) {
    return one == NO_BIN ? other : other == NO_BIN || other == one ? one : MANY_BINS;
  }

  private void checkSize(ModelBuilder parts) {
    long columns = (long) shared + parts.formulas.size();
    if (columns > MOST_SHARED || columns * parts.bins.size() > MOST_SLOPES) {
      throw new InputException(
          ("%s has %s bins and %s parameters or formulas that act on several bins; the limits are"
                  + " %s of the latter and %s for the product. Merge bins or prune modifiers")
              .formatted(parts.origin, parts.bins.size(), columns, MOST_SHARED, MOST_SLOPES));
    }
  }
}
