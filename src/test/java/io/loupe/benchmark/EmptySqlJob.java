package io.loupe.benchmark;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark SQL program can do, as the yardstick for start-up. */
public final class EmptySqlJob {
  private EmptySqlJob() {}

  public static void main(String[] args) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .getOrCreate();
    System.out.println(spark.range(1).count());
    spark.stop();
  }
}
