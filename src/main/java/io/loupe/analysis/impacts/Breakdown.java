package io.loupe.analysis.impacts;

import io.loupe.analysis.fit.FitErrors;
import io.loupe.analysis.fit.ProfileError;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The profile's errors, split by their source. A source's part is √(total² − σ²), where σ is the
 * error on that side with the source's parameters held at their fitted values.
 *
 * @param statistical the errors with all constrained parameters held
 * @param systematic the part of all constrained parameters
 */
public record Breakdown(Share total, Share statistical, Share systematic, List<Share> groups)
    implements Serializable {

  /**
   * Errors below and above each parameter of interest. They are NaN if the range cuts the profile
   * on that side, or a fit failed.
   *
   * @param parameters how many nuisance parameters the source has
   */
  public record Share(String name, int parameters, double[] down, double[] up)
      implements Serializable {
    private static Share of(
        String name, int parameters, List<ProfileError> down, List<ProfileError> up) {
      return new Share(name, parameters, whole(down), whole(up));
    }

    private static double[] whole(List<ProfileError> errors) {
      return errors.stream()
          .mapToDouble(error -> error.cut() ? Double.NaN : error.shift())
          .toArray();
    }

    /** Returns what these errors lose when a group is held. */
    private Share less(Share held) {
      return new Share(
          held.name, held.parameters, inQuadrature(down, held.down), inQuadrature(up, held.up));
    }

    private static double[] inQuadrature(double[] total, double[] rest) {
      return IntStream.range(0, total.length)
          .mapToDouble(
              i ->
                  Math.copySign(
                      Math.sqrt(Math.max(0, total[i] * total[i] - rest[i] * rest[i])), total[i]))
          .toArray();
    }
  }

  /**
   * Splits the errors of a fit with so many free nuisance parameters.
   *
   * @param held the errors below and then above with each group held; the first group is that of
   *     all constrained parameters
   */
  static Breakdown of(FitErrors errors, int free, Map<ParameterGroup, List<ProfileError>> held) {
    int dimension = errors.up().size();
    Share total = Share.of("total", free, errors.down(), errors.up());
    List<Share> rests = new ArrayList<>();
    held.forEach(
        (group, sides) ->
            rests.add(
                Share.of(
                    group.name(),
                    group.members().length,
                    sides.subList(0, dimension),
                    sides.subList(dimension, sides.size()))));
    Share rest = rests.get(0);
    return new Breakdown(
        total,
        new Share("statistical", free - rest.parameters, rest.down, rest.up),
        total.less(rest),
        rests.stream().skip(1).map(total::less).toList());
  }

  /** Returns every share, in the order in which they are shown. */
  public List<Share> all() {
    return Stream.concat(Stream.of(total, statistical, systematic), groups.stream()).toList();
  }
}
