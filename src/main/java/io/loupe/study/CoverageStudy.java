package io.loupe.study;

import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.Coverage;
import io.loupe.statistic.Statistics;
import io.loupe.toys.Runner;
import io.loupe.toys.Summary;
import java.util.ArrayList;
import java.util.List;

/** How often a set holds the true value. A trial whose fit fails is not covered. */
public final class CoverageStudy {
  private CoverageStudy() {}

  /** Tests every trial against one calibration. */
  public static Findings<Coverage> shared(
      Statistics statistics, Calibration calibration, Trials trials, Runner runner) {
    AcceptanceJob.Found found =
        AcceptanceJob.of(
                "coverage", trials.of(statistics), calibration, trials.truths(), trials.seed())
            .measure(runner, trials.count());
    return new Findings<>(found.rows(), found.failed());
  }

  /** Tests every trial against that many toys of its own, profiled on the trial's data. */
  public static Findings<Coverage> afresh(
      Statistics statistics, double[] levels, int toys, Trials trials, Runner runner) {
    AfreshJob job =
        new AfreshJob(trials.of(statistics), trials.truths(), levels, toys, trials.seed());
    Summary summary = runner.run(job, trials.total());
    List<Coverage> rows = new ArrayList<>();
    for (int k = 0; k < statistics.count(); k++) {
      for (int site = 0; site < job.sites(); site++) {
        for (int level = 0; level < levels.length; level++) {
          long covered = job.covered(summary, site)[k * levels.length + level];
          rows.add(
              new Coverage(k, trials.truths().get(site), levels[level], covered, trials.count()));
        }
      }
    }
    return new Findings<>(rows, summary.failed());
  }
}
