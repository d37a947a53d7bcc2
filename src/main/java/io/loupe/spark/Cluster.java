package io.loupe.spark;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * Spark, started when it is first needed: as spark-submit has set it up, or else embedded on
 * loopback. A context that was already running is used, and left running.
 */
public final class Cluster implements AutoCloseable {
  private @Nullable JavaSparkContext context;
  private boolean owned;

  public JavaSparkContext context() {
    if (context == null) {
      owned = SparkEnv.get() == null || SparkEnv.get().isStopped();
      context = JavaSparkContext.fromSparkContext(SparkContext.getOrCreate(configuration()));
    }
    return context;
  }

  /** Returns Spark SQL, which toys do without, since planning a first query takes seconds. */
  public SparkSession session() {
    return SparkSession.builder().config(context().getConf()).getOrCreate();
  }

  private static SparkConf configuration() {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.app.name", "loupe")
            .setIfMissing("spark.master", "local[*]")
            .set("spark.ui.showConsoleProgress", "false")
            // Kryo cannot serialise records.
            .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer");
    if (conf.get("spark.master").matches("local(\\[.*])?")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false")
          .setIfMissing("spark.broadcast.compress", "false");
    }
    return conf;
  }

  /** Returns what ran, for the provenance; nothing if Spark was never needed. */
  public Map<String, Object> describe() {
    Map<String, Object> description = new LinkedHashMap<>();
    if (context != null) {
      description.put("version", context.version());
      description.put("master", context.master());
      description.put("parallelism", context.defaultParallelism());
    }
    return description;
  }

  @Override
  public void close() {
    if (context != null && owned) {
      context.stop();
    }
    context = null;
  }
}
