package io.loupe.model;

import java.util.List;
import java.util.Map;

/**
 * The names by which a user can choose nuisance parameters.
 *
 * @param groups the members of each group that the model's file defines
 */
public record NuisanceNames(List<String> all, Map<String, List<String>> groups) {
  public static final NuisanceNames NONE = new NuisanceNames(List.of(), Map.of());
}
