package io.loupe.spark.events;

import io.loupe.io.root.TreeEntries;
import io.loupe.io.root.TreeSlice;
import io.loupe.io.store.Location;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/** The rows of a slice of a tree. An executor reads only that slice's baskets. */
final class TreeRows implements Iterator<Row> {
  private static final long LEAST_SLICE_ENTRIES = 100_000;
  private static final long USUAL_SLICE_ENTRIES = 1_000_000;
  private static final int MOST_PARTITIONS = 2_000;

  /**
   * One slice, and how to make rows of it.
   *
   * @param used the position among the file's columns of each branch of the slice
   */
  private record Work(
      String name, String uri, TreeSlice slice, List<Integer> used, Placement placement)
      implements Serializable {}

  private final String name;
  private final List<Integer> used;
  private final Placement placement;
  private final TreeEntries entries;

  private TreeRows(Work work, Configuration hadoop) {
    name = work.name();
    used = work.used();
    placement = work.placement();
    TreeEntries opened = new TreeEntries(Location.of(work.uri(), hadoop), work.slice());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> opened.close());
    entries = opened;
  }

  static JavaRDD<Row> of(SparkSession spark, Map<TreeFile, Placement> files) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    long least =
        sliceEntries(files.keySet().stream().mapToDouble(TreeFile::entries).sum(), context);
    List<Work> work = new ArrayList<>();
    files.forEach(
        (file, placement) -> {
          List<Integer> used = placement.used();
          for (TreeSlice slice : file.slices(used, least)) {
            work.add(
                new Work(file.address().toString(), file.location().uri(), slice, used, placement));
          }
        });
    Broadcast<SerializableConfiguration> hadoop =
        context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    return context
        .parallelize(work, Math.max(1, Math.min(work.size(), MOST_PARTITIONS)))
        .flatMap(each -> new TreeRows(each, hadoop.value().value()));
  }

  /** Gives each core some slices, unless they would be very short or very many. */
  private static long sliceEntries(double entries, JavaSparkContext context) {
    double shared = Math.min(USUAL_SLICE_ENTRIES, entries / (2 * context.defaultParallelism()));
    return (long) Math.max(LEAST_SLICE_ENTRIES, Math.max(shared, entries / MOST_PARTITIONS));
  }

  @Override
  public boolean hasNext() {
    if (entries.hasNext()) {
      return true;
    }
    entries.close();
    return false;
  }

  @Override
  public Row next() {
    long entry = entries.entry();
    double[] values = entries.next();
    Supplier<String> place = () -> name + ", entry " + entry;
    return placement.row((field, at) -> field.value(values[used.indexOf(at)], place), place);
  }
}
