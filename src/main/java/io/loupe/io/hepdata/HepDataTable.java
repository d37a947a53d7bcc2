package io.loupe.io.hepdata;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One table of a submission. It needs a dependent variable, and columns of one length. */
public record HepDataTable(
    String name,
    String description,
    Map<Keyword, List<String>> keywords,
    List<IndependentVariable> independent,
    List<DependentVariable> dependent) {

  /** The kinds of keyword that are text. */
  public enum Keyword {
    REACTIONS,
    OBSERVABLES,
    PHRASES
  }

  public HepDataTable {
    List<Integer> lengths =
        Stream.concat(
                independent.stream().map(IndependentVariable::rows),
                dependent.stream().map(DependentVariable::rows))
            .distinct()
            .toList();
    if (dependent.isEmpty() || lengths.size() > 1) {
      throw new IllegalArgumentException(
          name + " has " + dependent.size() + " dependent variables and rows " + lengths);
    }
  }

  String data() {
    return Yaml.list(
            "independent_variables", independent.stream().map(IndependentVariable::yaml).toList())
        + "\n"
        + Yaml.list("dependent_variables", dependent.stream().map(DependentVariable::yaml).toList())
        + "\n";
  }
}
