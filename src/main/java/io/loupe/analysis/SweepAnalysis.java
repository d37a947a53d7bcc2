package io.loupe.analysis;

import io.loupe.analysis.CoverageAnalysis.CoverageResult;
import io.loupe.calibration.Coverage;
import io.loupe.numeric.Numbers;
import io.loupe.toys.Runner;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Coverage over true nuisance values, with each trial calibrated on its own data.
 *
 * @param settings the values to try, all of the same names in the same order
 */
public record SweepAnalysis(CoverageAnalysis base, List<Map<String, Double>> settings)
    implements StudyComputation<SweepAnalysis.SweepResult> {
  /** The coverage at one setting, which is given by its place in the list. */
  public record Row(int setting, Coverage coverage) implements Serializable {}

  /** The rows of every setting, and the toys that the trials took between them. */
  public record SweepResult(
      SweepAnalysis asked, List<Row> rows, long failed, long toys, List<Warning> warnings)
      implements Serializable {}

  /** Refuses a name or a value that the model does not allow. */
  public SweepAnalysis {
    settings.forEach(values -> base.study().analysis().withValues(values).model());
  }

  @Override
  public Study study() {
    return base.study();
  }

  @Override
  public SweepResult run(Runner runner) {
    List<Row> rows = new ArrayList<>();
    List<CoverageResult> all = new ArrayList<>();
    for (Map<String, Double> values : settings) {
      int setting = all.size();
      all.add(new CoverageAnalysis(study().withValues(values), base.afresh()).run(runner));
      all.get(setting).found().rows().forEach(coverage -> rows.add(new Row(setting, coverage)));
    }
    long failed = all.stream().mapToLong(one -> one.found().failed()).sum();
    return new SweepResult(
        this,
        rows,
        failed,
        all.stream().mapToLong(CoverageResult::afreshToys).sum(),
        Warning.all(
            base.ofShortfalls(
                rows.stream().map(Row::coverage).toList(),
                level -> 0,
                row -> " and " + describe(settingOf(rows, row))),
            firstOfEachKind(all),
            CoverageAnalysis.ofFailures(failed)));
  }

  private static int settingOf(List<Row> rows, Coverage wanted) {
    return rows.stream()
        .filter(row -> row.coverage().equals(wanted))
        .findFirst()
        .orElseThrow()
        .setting();
  }

  /** Shortfalls and failures are judged over the whole sweep. */
  private static List<Warning> firstOfEachKind(List<CoverageResult> all) {
    Set<String> seen =
        new HashSet<>(
            Set.of(ResultWarning.UNDERCOVERAGE.code(), ResultWarning.TOY_FITS_FAILED.code()));
    return all.stream()
        .flatMap(one -> one.warnings().stream())
        .filter(warning -> seen.add(warning.code()))
        .toList();
  }

  /** Returns a setting as a message gives it. */
  public String describe(int setting) {
    return settings.get(setting).entrySet().stream()
        .map(value -> value.getKey() + " = " + Numbers.show(value.getValue()))
        .collect(Collectors.joining(", "));
  }
}
