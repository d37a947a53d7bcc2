package io.loupe.spark;

import io.loupe.numeric.Numbers;
import io.loupe.numeric.lanes.Lanes;
import io.loupe.toys.Cost;
import io.loupe.toys.Job;
import io.loupe.toys.Runner;
import io.loupe.toys.Slice;
import io.loupe.toys.Summary;
import java.io.PrintStream;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.LongAccumulator;

/** Draws toys on Spark: a slice in each partition, and a tree of merges that ends at the driver. */
public final class SparkRunner implements Runner {
  /** The summaries that one task, or the driver, merges. */
  private static final int FAN_IN = 32;

  /** More tasks than this for each core would only add summaries to merge. */
  private static final int MOST_TASKS_FOR_CORE = 16;

  private final Cluster cluster;
  private final int partitions;
  private final PrintStream log;
  private final boolean terminal;
  private final Set<String> kernels = new TreeSet<>();

  /** Takes the number of partitions, or 0 to choose it, and where to show progress. */
  public SparkRunner(Cluster cluster, int partitions, PrintStream log, boolean terminal) {
    this.cluster = cluster;
    this.partitions = partitions;
    this.log = log;
    this.terminal = terminal;
  }

  /** Returns the arithmetic kernels that have run on the executors. */
  public List<String> kernels() {
    return List.copyOf(kernels);
  }

  @Override
  public Summary draw(Job job, long from, long to) {
    JavaSparkContext context = cluster.context();
    int parts = partitions > 0 ? partitions : parts(job, to - from, context.defaultParallelism());
    List<Slice> slices =
        IntStream.range(0, parts).mapToObj(part -> new Slice(from, to, part, parts)).toList();
    Broadcast<Job> shared = context.broadcast(job);
    LongAccumulator done = context.sc().longAccumulator();
    CollectionAccumulator<String> used = context.sc().collectionAccumulator();
    JavaRDD<Summary> summaries =
        context
            .parallelize(slices, parts)
            .mapPartitions(own -> run(shared.value(), own, done, used));
    context.setJobDescription(
        "%s: toys %s to %s"
            .formatted(job.purpose(), Numbers.show((double) from), Numbers.show((double) to)));
    Progress progress = new Progress(log, terminal, job.purpose(), to - from, done::sum);
    try (progress) {
      Summary summary =
          parts <= FAN_IN
              ? summaries.reduce(Summary::absorb)
              : summaries.treeReduce(
                  Summary::absorb, (int) Math.ceil(Math.log(parts) / Math.log(FAN_IN)));
      kernels.addAll(used.value());
      return summary;
    } finally {
      shared.destroy();
    }
  }

  /** Aims at tasks of about a second, and at several for each core, as sites differ in cost. */
  private static int parts(Job job, long toys, int cores) {
    Cost cost = Cost.of(job.source(0).statistics().model());
    long forSecond =
        cost.pick(job.source(0).scan().isEmpty() ? 4_000_000 : 300_000, 100_000, 5_000);
    long forCore =
        Math.max(cores > 1 ? 2 : 1, Math.min(MOST_TASKS_FOR_CORE, toys / forSecond / cores));
    return (int) Math.min(toys, forCore * cores);
  }

  private static Iterator<Summary> run(
      Job job, Iterator<Slice> slices, LongAccumulator done, CollectionAccumulator<String> used) {
    TaskContext task = TaskContext.get();
    Summary summary = new Summary();
    while (slices.hasNext()) {
      summary.absorb(
          slices
              .next()
              .run(
                  job,
                  toys -> {
                    task.killTaskIfInterrupted();
                    done.add(toys);
                  }));
    }
    used.add(Lanes.best().name());
    return List.of(summary).iterator();
  }
}
