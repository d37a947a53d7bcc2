package io.loupe.model.nuisance.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The cells and modifiers of {@link LikelihoodTables}, while the samples are added. */
final class GrowingTables {
  final IntStream.Builder firstCell = IntStream.builder();
  final IntStream.Builder bin = IntStream.builder();
  final DoubleStream.Builder nominal = DoubleStream.builder();
  final IntStream.Builder firstFactor = IntStream.builder();
  final IntStream.Builder slot = IntStream.builder();
  final List<String> names = new ArrayList<>();
  final List<MorphTable> morphs = new ArrayList<>();
  int cells;
  int factors;

  private final Map<Integer, List<Shift.Entry>> shifts = new TreeMap<>();
  private final Map<Scaling.Kind, Map<Integer, List<Scaling.Entry>>> variations = new TreeMap<>();

  /** For each bin, the variance of each cell that has one. */
  private final Map<Integer, Map<Integer, Double>> variances = new HashMap<>();

  private final ParameterOrder order;

  GrowingTables(ParameterOrder order) {
    this.order = order;
  }

  void add(Sample sample) {
    Map<Integer, List<Integer>> slotsOfBin = new HashMap<>();
    for (Sample.Factor factor : sample.factors) {
      slotsOfBin
          .computeIfAbsent(factor.bin(), b -> new ArrayList<>())
          .add(order.slot(factor.handle()));
    }
    List<Integer> everywhere = slotsOfBin.getOrDefault(Sample.EVERY_BIN, List.of());
    int first = cells;
    double[] yields = sample.morphing == null ? sample.nominal : addMorph(sample, sample.morphing);
    for (int b = 0; b < yields.length; b++) {
      if (sample.fills(b)) {
        addShiftsAndError(sample, b);
        addCell(sample.firstBin + b, yields[b], everywhere, slotsOfBin.getOrDefault(b, List.of()));
      }
    }
    for (Sample.Addend addend : sample.addends) {
      addCell(
          sample.firstBin + addend.bin(),
          addend.amount(),
          everywhere,
          List.of(order.slot(addend.handle())));
    }
    if (cells > first) {
      for (Sample.Variation variation : sample.variations) {
        variations
            .computeIfAbsent(variation.kind(), kind -> new TreeMap<>())
            .computeIfAbsent(order.slot(variation.handle()), i -> new ArrayList<>())
            .add(new Scaling.Entry(names.size(), variation.down(), variation.up()));
      }
      firstCell.add(first);
      names.add(sample.name);
    }
  }

  /** Returns the yields after their floors, if no row moves them. */
  private double[] addMorph(Sample sample, Morphing kind) {
    if (!sample.morphs.isEmpty()) {
      morphs.add(new MorphTable(sample, kind, cells, order::slot));
      return sample.nominal;
    }
    double[] yields = new double[sample.nominal.length];
    new Morph(new MorphTable(sample, kind, 0, order::slot)).evaluate(new double[0], yields);
    return yields;
  }

  private void addShiftsAndError(Sample sample, int b) {
    double yield = sample.nominal[b];
    for (Sample.Shape shape : sample.shapes) {
      if (sample.moves(shape, b)) {
        shifts
            .computeIfAbsent(order.slot(shape.handle()), i -> new ArrayList<>())
            .add(new Shift.Entry(cells, shape.down()[b] - yield, shape.up()[b] - yield));
      }
    }
    if (b < sample.errors.length && sample.errors[b] > 0) {
      variances
          .computeIfAbsent(sample.firstBin + b, i -> new TreeMap<>())
          .put(cells, sample.errors[b] * sample.errors[b]);
    }
  }

  private void addCell(int inBin, double yield, List<Integer> everywhere, List<Integer> own) {
    firstFactor.add(factors);
    everywhere.forEach(slot::add);
    own.forEach(slot::add);
    factors += everywhere.size() + own.size();
    bin.add(inBin);
    nominal.add(yield);
    cells++;
  }

  Scaling[] scalings() {
    List<Scaling> all = new ArrayList<>();
    variations.forEach(
        (kind, ofKind) -> ofKind.forEach((i, entries) -> all.add(new Scaling(i, kind, entries))));
    return all.toArray(Scaling[]::new);
  }

  Shift[] shifts() {
    return shifts.entrySet().stream()
        .map(entry -> new Shift(entry.getKey(), entry.getValue()))
        .toArray(Shift[]::new);
  }

  BarlowBeeston binError(int parameter, int inBin, int datum) {
    Map<Integer, Double> ofCells = variances.getOrDefault(inBin, Map.of());
    return new BarlowBeeston(
        parameter,
        inBin,
        datum,
        ofCells.keySet().stream().mapToInt(Integer::intValue).toArray(),
        ofCells.values().stream().mapToDouble(Double::doubleValue).toArray());
  }
}
