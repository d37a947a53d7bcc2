package io.loupe.study;

import io.loupe.calibration.AcceptanceJob;
import io.loupe.calibration.Calibration;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.calibration.Coverage;
import io.loupe.calibration.Method;
import io.loupe.calibration.worst.Search;
import io.loupe.model.Model;
import io.loupe.model.NuisanceMode;
import io.loupe.numeric.Normal;
import io.loupe.numeric.Numbers;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import io.loupe.toys.Summary;
import io.loupe.warning.ResultWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.List;

/** How often a set holds the true value. A trial whose fit fails is not covered. */
public final class CoverageStudy {
  private CoverageStudy() {}

  /** Tests every trial against one calibration. */
  public static Findings<Coverage> shared(
      TestStatistics statistics, Calibration calibration, Trials trials, Runner runner) {
    AcceptanceJob.Found found =
        AcceptanceJob.of(
                "coverage", trials.of(statistics), calibration, trials.truths(), trials.seed())
            .measure(runner, trials.count());
    return new Findings<>(found.rows(), found.failed());
  }

  /**
   * Warns that a calibration which all trials share is not what an analysis has.
   *
   * @param atTruth whether its toys took the very nuisance values of the trials
   */
  public static List<Warning> warningsOfSharing(
      Model model, NuisanceMode mode, Method method, boolean atTruth) {
    if (!model.profiled() || method == Method.ASYMPTOTIC) {
      return List.of();
    }
    String remedy = " Give --afresh 200 to calibrate each trial on its own data.";
    String text;
    if (mode.profiles()) {
      text =
          atTruth
              ? "The trials shared a calibration at their true nuisance values, which no analysis knows, so this coverage is optimistic."
                  + remedy
              : "The trials shared a calibration that was profiled on one data set, so this is not the coverage of an analysis."
                  + remedy;
    } else if (model.diagnostics().hasAuxiliaryData()) {
      text =
          ("This is not the coverage of an analysis with --nuisances %s, and may be far too optimistic. The trials shared"
                  + " the file's nominal values, but an analysis takes them from its own auxiliary measurements.%s")
              .formatted(mode.label(), remedy);
    } else if (atTruth) {
      text =
          "The trials took the same nuisance values as the calibration, which no analysis can count on, so this coverage is optimistic."
              + " Give the trials others with --set NAME=VALUE.";
    } else {
      return List.of();
    }
    return List.of(ResultWarning.SHARED_CALIBRATION.of(text));
  }

  /** Tests every trial against at least that many toys, drawn as an analysis of it would. */
  public static AfreshCoverage afresh(
      TestStatistics statistics,
      NuisanceMode mode,
      CalibrationPlan plan,
      int toys,
      Trials trials,
      Runner runner) {
    double[] levels = plan.levels();
    // The level is adjusted once, about the true values, where an analysis would search about its
    // fit.
    List<Search.Found> searched =
        statistics.model().worstCase()
            ? Search.of(statistics, plan, plan.sigmas())
                .at(trials.truths().stream().mapToDouble(truth -> truth[0]).toArray(), runner)
            : List.of();
    double[][] cuts = new double[trials.truths().size()][statistics.count() * levels.length];
    for (int site = 0; site < cuts.length; site++) {
      for (int i = 0; i < cuts[site].length; i++) {
        int level = i % levels.length;
        cuts[site][i] =
            searched.isEmpty()
                ? levels[level]
                : searched.get(site).verdicts()[i / levels.length][level].level();
      }
    }
    AfreshJob job =
        new AfreshJob(
            trials.of(statistics), mode, trials.truths(), levels, cuts, toys, trials.seed());
    Summary summary = runner.run(job, trials.total());
    List<Coverage> rows = new ArrayList<>();
    List<Warning> warnings = new ArrayList<>();
    for (int k = 0; k < statistics.count(); k++) {
      for (int site = 0; site < job.sites(); site++) {
        for (int level = 0; level < levels.length; level++) {
          int i = k * levels.length + level;
          long covered = job.covered(summary, site)[i];
          Coverage row =
              new Coverage(k, trials.truths().get(site), levels[level], covered, trials.count());
          rows.add(row);
          if (warnings.isEmpty()) {
            warnings.addAll(warningsOfDoubt(job, row, job.doubtful(summary, site)[i]));
          }
        }
      }
    }
    return new AfreshCoverage(
        rows,
        summary.failed() + searched.stream().mapToLong(Search.Found::failed).sum(),
        job.drawn(summary)[0] + searched.stream().mapToLong(Search.Found::toys).sum(),
        warnings);
  }

  /** Where ranks are uniform, those in doubt fall on both sides alike. A heap of them need not. */
  private static List<Warning> warningsOfDoubt(AfreshJob job, Coverage row, long doubtful) {
    double sigma = Math.sqrt(row.level() * (1 - row.level()) / job.mostToys());
    double usual = -2 * Normal.quantile(AfreshJob.DOUBT) * sigma * (double) row.trials();
    return doubtful > 1.3 * usual + 4 * Math.sqrt(usual) + 3
        ? List.of(
            ResultWarning.TOO_FEW_TOYS.of(
                ("For %s at %s and %s, %s of the trials lie too near the critical value for their toys to tell,"
                        + " so the coverage of an analysis may differ by as much. Give a larger --afresh, such as %s.")
                    .formatted(
                        job.statistics().name(row.statistic()),
                        job.statistics().describe(row.truth()),
                        Numbers.percent(row.level()),
                        Numbers.percent((double) doubtful / (double) row.trials()),
                        job.mostToys() / 4)))
        : List.of();
  }
}
