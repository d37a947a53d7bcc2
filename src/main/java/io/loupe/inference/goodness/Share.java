package io.loupe.inference.goodness;

import io.loupe.model.Deviance;
import io.loupe.model.Deviance.Term;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a deviance, from {@code first} to {@code end} − 1, that belong together.
 *
 * @param channel their channel, or null for the constraints
 * @param value their sum for the data
 */
public record Share(@Nullable String channel, int first, int end, double value)
    implements Serializable {

  /** Returns the share of each channel, and then that of any constraints. */
  static List<Share> of(Deviance deviance) {
    List<Term> terms = deviance.terms();
    List<Share> shares = new ArrayList<>();
    int first = 0;
    for (int end = 1; end <= terms.size(); end++) {
      String channel = terms.get(first).channel();
      if (end == terms.size() || !Objects.equals(channel, terms.get(end).channel())) {
        double value = terms.subList(first, end).stream().mapToDouble(Term::value).sum();
        shares.add(new Share(channel, first, end, value));
        first = end;
      }
    }
    return List.copyOf(shares);
  }

  public int size() {
    return end - first;
  }

  /** Returns the same sum for the terms of a toy. */
  double sumIn(double[] terms) {
    return Arrays.stream(terms, first, end).sum();
  }
}
