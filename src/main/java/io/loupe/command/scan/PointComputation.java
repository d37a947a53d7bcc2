package io.loupe.command.scan;

import io.loupe.InputException;
import io.loupe.analysis.Computation;
import io.loupe.model.FitFailure;
import io.loupe.report.JsonWriter;
import io.loupe.report.Result;
import io.loupe.toys.Runner;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A single command's work, from its computation to its JSON. It returns a failure as its result.
 *
 * @param inputWarnings those that reading the point gave
 */
record PointComputation<R extends Serializable>(
    Computation<R> single, Output<R> output, List<Warning> inputWarnings)
    implements Computation<PointComputation.Ending> {

  /** The single command's output. */
  interface Output<R> extends Serializable {
    Result of(R found);
  }

  /** The JSON of a point that finished, or else the cause of its failure. */
  record Ending(boolean finished, String text) implements Serializable {}

  @Override
  public Ending run(Runner runner) {
    try {
      Map<String, Object> tree = output.of(single.run(runner)).warn(inputWarnings).tree();
      tree.remove("provenance");
      return new Ending(true, JsonWriter.write(tree));
    } catch (Exception e) {
      // Spark throws checked exceptions that it does not declare.
      return new Ending(false, cause(e));
    }
  }

  /** Returns the innermost cause that was worded for users, or else the innermost of all. */
  static String cause(Throwable thrown) {
    List<Throwable> causes = Stream.iterate(thrown, Objects::nonNull, Throwable::getCause).toList();
    return causes.stream()
        .filter(cause -> cause instanceof InputException || cause instanceof FitFailure)
        .reduce((outer, inner) -> inner)
        .map(cause -> String.valueOf(cause.getMessage()))
        .orElseGet(() -> causes.get(causes.size() - 1).toString().lines().findFirst().orElse(""));
  }
}
