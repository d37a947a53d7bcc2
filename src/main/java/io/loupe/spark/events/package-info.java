/**
 * Reads events from text, Parquet and ROOT files on the executors, and trains classifiers with
 * MLlib.
 */
package io.loupe.spark.events;
