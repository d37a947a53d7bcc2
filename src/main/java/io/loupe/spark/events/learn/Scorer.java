package io.loupe.spark.events.learn;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;

/** A trained classifier as plain numbers, which any release of Spark, or none, can evaluate. */
sealed interface Scorer extends Serializable permits Trees, Linear {
  /** Returns the log-odds of signal, for classes of equal weight. NaN is an undefined feature. */
  double logOdds(double[] features);

  /** Returns the JSON tree from which {@link PipelineFile} makes it again. */
  ObjectNode json();
}
