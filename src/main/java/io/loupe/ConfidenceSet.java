package io.loupe;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.NoSuchElementException;

/** The values of the parameters that one statistic accepts at one level. It is immutable. */
public final class ConfidenceSet {
  /** A closed range of one parameter. */
  public record Piece(double low, double high) {}

  private final JsonNode set;
  private final List<String> parameters;

  ConfidenceSet(JsonNode set, List<String> parameters) {
    this.set = set;
    this.parameters = parameters;
  }

  /** Returns the confidence level, as a fraction. */
  public double level() {
    return Outcome.number(set.path("level"), "level");
  }

  /** Returns the pieces of a set of one parameter, in order. An empty set has none. */
  public List<Piece> pieces() {
    if (parameters.size() > 1) {
      throw new NoSuchElementException("a set of %s has only projections".formatted(parameters));
    }
    return pieces(set.path("pieces"));
  }

  /** Returns the set's shadow on one parameter. */
  public List<Piece> projection(String parameter) {
    if (!parameters.contains(parameter)) {
      throw new NoSuchElementException(parameter + " is not one of " + parameters);
    }
    return parameters.size() == 1 ? pieces() : pieces(set.path("projections").path(parameter));
  }

  /** Returns the total length, or the volume if there are several parameters. */
  public double size() {
    return parameters.size() == 1
        ? pieces().stream().mapToDouble(piece -> piece.high() - piece.low()).sum()
        : Outcome.number(set.path("volume"), "volume");
  }

  private static List<Piece> pieces(JsonNode list) {
    return list.valueStream()
        .map(
            ends ->
                new Piece(
                    Outcome.number(ends.path(0), "low"), Outcome.number(ends.path(1), "high")))
        .toList();
  }

  @Override
  public String toString() {
    return set.toString();
  }
}
