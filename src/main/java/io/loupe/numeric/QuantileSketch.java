package io.loupe.numeric;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A histogram of bounded size from which quantiles are read. Merging is exact in any order.
 *
 * <p>A value x falls in a bin near ±64·log₂(1 + |x − centre|/scale), read from the bits of a
 * double. So bins are 1/64 of {@code scale} wide at the centre, and widen in proportion to the
 * distance from it, so a poor centre or scale costs resolution and nothing else. Each bin keeps its
 * least and greatest value, so an atom keeps its exact place.
 */
public final class QuantileSketch implements Serializable {
  private static final long serialVersionUID = 1;

  /** A weight of 1, in the integer units that are summed. */
  private static final double UNIT = 1 << 22;

  /** Keeps a double's exponent and 6 bits of its mantissa: 64 bins to a doubling. */
  private static final int SHIFT = 52 - 6;

  private static final long ONE = Double.doubleToRawLongBits(1) >>> SHIFT;

  /** Bounds the size: all values beyond 2³⁰ scales from the centre share a bin. */
  private static final int LAST_BIN = 64 * 30;

  /** Room added on both sides of a new bin, so that the array seldom grows. */
  private static final int SPARE_BINS = 48;

  /** Each bin has four cells: Σw, Σw², and the ordered bits of −least and greatest. */
  private static final int CELLS = 4;

  /**
   * Values within this share of the scale count as one, so that rounding does not split an atom.
   */
  private static final double SAME_VALUE = 1e-6;

  /** A bin's excess over its neighbours must hold this share of the toys to count as an atom. */
  private static final double LIGHTEST_ATOM = 1e-4;

  private final double centre;
  private final double scale;
  private final double inverseScale;
  private int firstBin;
  private long[] cells = new long[0];
  private long infinite;
  private long infiniteSquares;

  public QuantileSketch(double centre, double scale) {
    this.centre = centre;
    this.scale = scale;
    this.inverseScale = 1 / scale;
  }

  /** Adds one toy. NaN, the mark of a failed toy, counts as +∞. */
  public void add(double value) {
    add(value, (long) UNIT, (long) UNIT);
  }

  /** Adds a toy of weight about 1 or less. One under 1e-7 rounds to nothing. */
  public void add(double value, double weight) {
    long units = (long) (weight * UNIT + 0.5);
    if (units > 0) {
      add(value, units, (long) (weight * weight * UNIT) + 1);
    }
  }

  private void add(double value, long weight, long square) {
    if (!(value < Double.POSITIVE_INFINITY)) {
      infinite += weight;
      infiniteSquares += square;
      return;
    }
    double distance = (value - centre) * inverseScale;
    long steps = (Double.doubleToRawLongBits(Math.abs(distance) + 1) >>> SHIFT) - ONE;
    int sign = (int) (Double.doubleToRawLongBits(distance) >> 63);
    int bin = (int) Math.min(steps, LAST_BIN) ^ sign;
    int at = (bin - firstBin) * CELLS;
    if (at < 0 || at >= cells.length) {
      reserve(bin - SPARE_BINS, bin + SPARE_BINS);
      at = (bin - firstBin) * CELLS;
    }
    long ordered = ordered(Double.doubleToRawLongBits(value));
    cells[at] += weight;
    cells[at + 1] += square;
    if (~ordered > cells[at + 2] || ordered > cells[at + 3]) {
      cells[at + 2] = Math.max(cells[at + 2], ~ordered);
      cells[at + 3] = Math.max(cells[at + 3], ordered);
    }
  }

  /** Maps the bits of doubles to longs that compare as they do, and back. */
  private static long ordered(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  private void reserve(int low, int high) {
    int bins = cells.length / CELLS;
    int first = bins == 0 ? low : Math.min(low, firstBin);
    int last = bins == 0 ? high : Math.max(high, firstBin + bins - 1);
    if (last - first + 1 == bins) {
      return;
    }
    long[] grown = new long[(last - first + 1) * CELLS];
    for (int at = 0; at < grown.length; at += CELLS) {
      grown[at + 2] = Long.MIN_VALUE;
      grown[at + 3] = Long.MIN_VALUE;
    }
    if (bins > 0) {
      System.arraycopy(cells, 0, grown, (firstBin - first) * CELLS, cells.length);
    }
    cells = grown;
    firstBin = first;
  }

  /** Adds a sketch of the same centre and scale. */
  public void merge(QuantileSketch other) {
    infinite += other.infinite;
    infiniteSquares += other.infiniteSquares;
    int first = other.firstBin;
    long[] others = other.cells;
    if (others.length == 0) {
      return;
    }
    reserve(first, first + others.length / CELLS - 1);
    int at = (first - firstBin) * CELLS;
    for (int from = 0; from < others.length; from += CELLS, at += CELLS) {
      cells[at] += others[from];
      cells[at + 1] += others[from + 1];
      cells[at + 2] = Math.max(cells[at + 2], others[from + 2]);
      cells[at + 3] = Math.max(cells[at + 3], others[from + 3]);
    }
  }

  public void write(DataOutput out) throws IOException {
    out.writeDouble(centre);
    out.writeDouble(scale);
    out.writeLong(infinite);
    out.writeLong(infiniteSquares);
    out.writeInt(firstBin);
    BinaryArrays.writeLongs(out, cells);
  }

  public static QuantileSketch read(DataInput in) throws IOException {
    QuantileSketch sketch = new QuantileSketch(in.readDouble(), in.readDouble());
    sketch.infinite = in.readLong();
    sketch.infiniteSquares = in.readLong();
    sketch.firstBin = in.readInt();
    sketch.cells = BinaryArrays.readLongs(in);
    return sketch;
  }

  /**
   * Returns the distribution. The toys of a bin are spread evenly from its least value to its
   * greatest. A bin that may hide an atom is rounded up instead, whole, to its greatest value.
   */
  public Distribution distribution() {
    double total = total();
    double totalSquares = (double) infiniteSquares;
    for (int at = 0; at < cells.length; at += CELLS) {
      totalSquares += (double) cells[at + 1];
    }
    int room = cells.length / CELLS;
    double[][] columns = new double[4][room];
    int count = 0;
    for (int at = 0; at < cells.length; at += CELLS) {
      if (cells[at] > 0) {
        columns[0][count] = isAtom(at, total) ? greatest(at) : least(at);
        columns[1][count] = greatest(at);
        columns[2][count] = (double) cells[at] / total;
        columns[3][count++] = (double) cells[at + 1] * UNIT / (total * total);
      }
    }
    for (int column = 0; column < columns.length; column++) {
      columns[column] = Arrays.copyOf(columns[column], count);
    }
    double squares = total > 0 ? totalSquares * UNIT / (total * total) : Double.POSITIVE_INFINITY;
    return new Distribution(columns[0], columns[1], columns[2], columns[3], squares);
  }

  /**
   * A bin that holds toys. Its index means the same in all sketches of one centre and scale.
   *
   * @param atom whether it holds an atom, or may
   * @param single whether all its toys have one value
   */
  public record Bin(int index, double share, boolean atom, boolean single) {}

  /** Returns the bins that hold toys, in ascending order. */
  public List<Bin> bins() {
    double total = total();
    List<Bin> bins = new ArrayList<>();
    for (int at = 0; at < cells.length; at += CELLS) {
      if (cells[at] > 0) {
        bins.add(
            new Bin(
                firstBin + at / CELLS,
                (double) cells[at] / total,
                isAtom(at, total),
                isSingle(at)));
      }
    }
    return bins;
  }

  /** Returns the share of the toys that lie at +∞. */
  public double infiniteShare() {
    return infinite == 0 ? 0 : (double) infinite / total();
  }

  /** Returns the sum of the weights. */
  public double weight() {
    return total() / UNIT;
  }

  private double total() {
    double total = (double) infinite;
    for (int at = 0; at < cells.length; at += CELLS) {
      total += (double) cells[at];
    }
    return total;
  }

  private double least(int at) {
    return Double.longBitsToDouble(ordered(~cells[at + 2]));
  }

  private double greatest(int at) {
    return Double.longBitsToDouble(ordered(cells[at + 3]));
  }

  private boolean isAtom(int at, double total) {
    return isSingle(at) || hidesAtom(at, total);
  }

  private boolean isSingle(int at) {
    return greatest(at) - least(at) < SAME_VALUE * scale;
  }

  /** Whether a bin stands out from both neighbours by more than its noise. */
  private boolean hidesAtom(int at, double total) {
    long before = at > 0 ? cells[at - CELLS] : 0;
    long after = at + CELLS < cells.length ? cells[at + CELLS] : 0;
    double excess = (double) cells[at] - 1.5 * (double) Math.max(before, after);
    return excess > 3 * Math.sqrt((double) cells[at + 1] * UNIT) && excess > LIGHTEST_ATOM * total;
  }
}
