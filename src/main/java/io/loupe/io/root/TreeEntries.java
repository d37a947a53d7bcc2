package io.loupe.io.root;

import io.loupe.io.root.format.NumberType;
import io.loupe.io.root.format.RecordFile;
import io.loupe.io.store.Location;
import io.loupe.io.text.SinglePrecision;
import java.util.Arrays;

/**
 * Reads a slice of a tree entry by entry, with the values that the same table in text would have.
 */
public final class TreeEntries implements AutoCloseable {
  private final RecordFile file;
  private final BranchValues[] branches;
  private final long end;
  private long entry;

  /** Opens the file. The caller closes it. */
  public TreeEntries(Location location, TreeSlice slice) {
    file = new RecordFile(location);
    branches = new BranchValues[slice.columns().size()];
    Arrays.setAll(branches, column -> slice.values(file, column));
    entry = slice.from();
    end = slice.to();
  }

  public boolean hasNext() {
    return entry < end;
  }

  /** Returns the number of the next entry, which is counted from 0 as in ROOT. */
  public long entry() {
    return entry;
  }

  /** Returns the next entry's value of each branch of the slice. */
  public double[] next() {
    double[] values = new double[branches.length];
    for (int i = 0; i < values.length; i++) {
      double value = branches[i].next();
      values[i] =
          branches[i].type() == NumberType.FLOAT32 ? SinglePrecision.decimal((float) value) : value;
    }
    entry++;
    return values;
  }

  @Override
  public void close() {
    file.close();
  }
}
