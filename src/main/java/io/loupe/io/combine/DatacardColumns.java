package io.loupe.io.combine;

import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.model.Counts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The table of a datacard: a column for each process in each bin. */
final class DatacardColumns {
  record Column(int index, String bin, String process, boolean signal, double rate) {
    String label() {
      return DatacardColumns.label(process, bin);
    }
  }

  /** A rate or an observation that stands for the sum of a histogram. */
  static final double FROM_HISTOGRAM = -1;

  final List<Column> all = new ArrayList<>();

  /** The columns of each bin, with the bins in the order of the data. */
  final Map<String, List<Column>> ofBin = new LinkedHashMap<>();

  DatacardColumns(DatacardHeader header) {
    DatacardLine bins = header.bins.get(header.bins.size() - 1);
    boolean idsFirst = isIds(header.processes.get(0)) && !isIds(header.processes.get(1));
    DatacardLine names = header.processes.get(idsFirst ? 1 : 0);
    DatacardLine ids = header.processes.get(idsFirst ? 0 : 1);
    InputLimits.require(bins.place(), "columns", bins.from(1).size(), InputLimits.BINS);
    for (DatacardLine line : List.of(names, ids, header.rate())) {
      if (line.fields().size() != bins.fields().size()) {
        throw line.refusal(
            "'%s' has %s entries, but 'bin' on line %s has %s; give one for each column"
                .formatted(line.first(), line.from(1).size(), bins.number(), bins.from(1).size()));
      }
    }
    for (int i = 1; i < bins.fields().size(); i++) {
      boolean signal =
          Numerals.whole(ids.field(i), ids.place(), Integer.MIN_VALUE, Integer.MAX_VALUE) <= 0;
      double rate = header.rate().number(header.rate().field(i));
      all.add(new Column(i - 1, bins.field(i), names.field(i), signal, rate));
    }
    header.checkCount("jmax", checkProcesses(names, ids) - 1, "processes less one");
    group(header.bins.get(0), header.bins.size() == 2);
    header.checkCount("imax", ofBin.size(), "bins");
  }

  static String label(String process, String bin) {
    return "%s in bin %s".formatted(Suggest.quote(process), Suggest.quote(bin));
  }

  private static boolean isIds(DatacardLine line) {
    return line.from(1).stream().allMatch(Numerals::isNumber);
  }

  /** Returns the number of distinct processes. */
  private int checkProcesses(DatacardLine names, DatacardLine ids) {
    Map<String, Boolean> isSignal = new HashMap<>();
    Set<List<String>> seen = new HashSet<>();
    for (Column column : all) {
      if (!seen.add(List.of(column.bin(), column.process()))) {
        throw names.refusal(column.label() + " has two columns; merge them, or rename one");
      }
      if (isSignal.computeIfAbsent(column.process(), name -> column.signal()) != column.signal()) {
        throw ids.refusal(
            "%s is signal in one bin and background in another; number it the same way in all"
                .formatted(Suggest.quote(column.process())));
      }
    }
    if (!isSignal.containsValue(true)) {
      throw ids.refusal("no process is signal; give the signal the number 0, or a negative one");
    }
    return isSignal.size();
  }

  private void group(DatacardLine order, boolean declared) {
    for (String bin : order.from(1)) {
      if (ofBin.put(bin, new ArrayList<>()) != null && declared) {
        throw order.refusal("two bins are named %s; rename one".formatted(Suggest.quote(bin)));
      }
    }
    for (Column column : all) {
      List<Column> columns = ofBin.get(column.bin());
      if (columns == null) {
        throw order.refusal(
            "the bin %s%s has columns, but is not listed here; add it with its observation"
                .formatted(
                    Suggest.quote(column.bin()), Suggest.hint(column.bin(), ofBin.keySet())));
      }
      columns.add(column);
    }
    ofBin.forEach(
        (bin, columns) -> {
          if (columns.isEmpty()) {
            throw order.refusal(
                "the bin %s has no column; add its processes, or remove it"
                    .formatted(Suggest.quote(bin)));
          }
        });
  }

  /** Reads the line of observations, which has one for each bin. */
  double[] observations(DatacardLine line) {
    double[] counts = line.from(1).stream().mapToDouble(line::number).toArray();
    Counts.check(Blinding.forChecks(counts), ofBin.size(), line.place());
    return counts;
  }
}
