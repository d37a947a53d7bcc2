package io.loupe.model.nuisance.best;

import io.loupe.model.best.Scatter;
import io.loupe.model.best.Scatter.Deviation;
import io.loupe.model.best.Scatter.Reach;
import io.loupe.model.best.YieldModel;
import io.loupe.model.nuisance.spec.Constraint;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.model.nuisance.spec.Rates;
import io.loupe.model.nuisance.spec.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The yields of a likelihood's tables, by channel and sample. */
final class SampleYields {
  private final LikelihoodTables tables;
  private final Rates rates;

  private SampleYields(LikelihoodTables tables) {
    this.tables = tables;
    rates = new Rates(tables);
  }

  static YieldModel of(LikelihoodTables tables) {
    SampleYields yields = new SampleYields(tables);
    List<YieldModel.Part> cells = new ArrayList<>();
    for (int sample = 0; sample < tables.sampleNames.length; sample++) {
      for (int cell = tables.firstCellOfSample[sample];
          cell < tables.firstCellOfSample[sample + 1];
          cell++) {
        cells.add(new YieldModel.Part(tables.cellBin[cell], tables.sampleNames[sample]));
      }
    }
    return new YieldModel(
        tables.channels,
        cells,
        yields.signals(cells),
        yields::at,
        Arrays.stream(tables.variables, 0, tables.interest).map(Variable::name).toList(),
        new Scatter(tables.nominal(), yields::constraints));
  }

  private double[] at(double[] values) {
    rates.evaluate(values);
    double[] yields = new double[tables.bins + tables.cellBin.length];
    Arrays.setAll(
        yields,
        i -> i < tables.bins ? tables.mean(i, rates.total[i]) : rates.yieldOf(i - tables.bins));
    return yields;
  }

  /** Constrained parameters stay nominal, since those of a bin's error tie its samples together. */
  private Set<String> signals(List<YieldModel.Part> cells) {
    double[] values = tables.ordinary();
    Arrays.stream(tables.measured)
        .filter(i -> i >= tables.interest)
        .forEach(i -> values[i] = tables.variables[i].nominal());
    double[] with = at(values);
    double[] without = at(tables.moved(values, new double[tables.interest]));
    return IntStream.range(0, cells.size())
        .filter(cell -> with[tables.bins + cell] != without[tables.bins + cell])
        .mapToObj(cell -> cells.get(cell).sample())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Each constraint is a deviation of its own, but the n-th local ones of all bins share one. */
  private Stream<Deviation> constraints() {
    int[] free = Arrays.stream(tables.measured).filter(i -> !tables.variables[i].fixed()).toArray();
    int[] depth = new int[tables.bins];
    Map<Integer, List<Integer>> layers = new TreeMap<>();
    Arrays.stream(free)
        .filter(i -> i >= tables.shared)
        .forEachOrdered(
            i ->
                layers.computeIfAbsent(depth[tables.localBin[i]]++, n -> new ArrayList<>()).add(i));
    return Stream.concat(
        Arrays.stream(free)
            .filter(i -> i < tables.shared)
            .mapToObj(i -> deviation(List.of(i), Reach.JOINT)),
        layers.values().stream().map(layer -> deviation(layer, Reach.BY_BIN)));
  }

  private Deviation deviation(List<Integer> slots, Reach reach) {
    double[] step = new double[tables.variables.length];
    for (int i : slots) {
      Constraint constraint = tables.variables[i].constraint();
      step[i] = constraint.width(constraint.observed());
    }
    return new Deviation(step, reach);
  }
}
