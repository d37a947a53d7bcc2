package io.loupe.spark.events.read;

import io.loupe.InputException;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;

/** Events that are read anew, on the executors, each time that they are used. */
public record Events(SparkSession spark, JavaRDD<Event> rdd) {
  /** Makes an empty summary. */
  public interface Start<S> extends Supplier<S>, Serializable {}

  /** Adds an event to a summary. */
  public interface Step<S> extends BiConsumer<S, Event>, Serializable {}

  /**
   * Sums the events up in one pass. Only summaries leave the executors, and they merge as a tree.
   *
   * @param job its name in the Spark UI
   * @throws InputException for a malformed row
   */
  public <S extends Summary<S>> S summarize(String job, Start<S> start, Step<S> step) {
    spark.sparkContext().setJobDescription(job);
    try {
      return rdd.mapPartitions(
              events -> {
                S summary = start.get();
                events.forEachRemaining(event -> step.accept(summary, event));
                return List.of(summary).iterator();
              })
          .treeReduce(Summary::merge, 3);
    } catch (Exception e) { // Spark throws a checked exception that it does not declare.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException refusal) {
          throw refusal;
        }
      }
      throw e;
    }
  }
}
