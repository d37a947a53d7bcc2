package io.loupe.command.scan;

import io.loupe.InputException;
import io.loupe.analysis.Computation;
import io.loupe.analysis.LimitAnalysis;
import io.loupe.analysis.LimitAnalysis.Effort;
import io.loupe.calibration.Method;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.output.LimitOutput;
import io.loupe.output.scan.LimitScanOutput;
import io.loupe.output.scan.PointResult;
import io.loupe.output.scan.ScanLimits;
import io.loupe.output.scan.ScanReport;
import io.loupe.report.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** {@code scan limit}. */
public final class LimitScan {
  private static final double NOMINAL = 1;

  private final Scan<LimitAnalysis> scan;
  private final double alpha;

  /** The signal strength whose exclusion is drawn: 1, unless {@code --at} leaves that out. */
  private final double tested;

  private LimitScan(Scan<LimitAnalysis> scan) {
    this.scan = scan;
    alpha = 1 - shared("--level", single -> single.analysis().plan().levels()[0]);
    tested = shared("--at", single -> single.at().contains(NOMINAL) ? NOMINAL : single.at().get(0));
    if (tested == 0) {
      throw new InputException(
          "--at is 0, which is never excluded; give a signal strength such as 1");
    }
  }

  /** Takes what reads the options of one point. */
  public static Result run(Session session, Function<Session, LimitAnalysis> reader) {
    PointList points = PointList.read(session, session.settings().get(ScanOptions.CROSS_SECTION));
    session.allowChange(Option.AT);
    Scan<LimitAnalysis> scan = new Scan<>(session, points, reader.andThen(LimitScan::atNominal));
    boolean formulasOnly =
        scan.computations().values().stream()
            .allMatch(single -> single.analysis().plan().method() == Method.ASYMPTOTIC);
    LimitScan limits = new LimitScan(scan);
    return scan.finish(
        formulasOnly
            ? limits.asymptotic()
            : limits.calibrated(session.settings().isOn(ScanOptions.CONTOUR)));
  }

  private static LimitAnalysis atNominal(LimitAnalysis single) {
    return single.at().isEmpty()
        ? new LimitAnalysis(single.analysis(), List.of(NOMINAL), single.effort())
        : single;
  }

  /** Each point may have a conf of its own, but one plot cannot mix their questions. */
  private double shared(String flag, ToDoubleFunction<LimitAnalysis> setting) {
    double[] values =
        scan.computations().values().stream().mapToDouble(setting).distinct().toArray();
    if (values.length > 1) {
      throw new InputException(
          "the points' confs differ in %s; give it on the command line".formatted(flag));
    }
    return values[0];
  }

  private ScanReport asymptotic() {
    return LimitScanOutput.of(limits(runAll(Effort.NONE), false), null);
  }

  private ScanReport calibrated(boolean contour) {
    List<PointResult> rough = runAll(Effort.NONE);
    List<PointResult> results = contour ? refined(rough) : runAll(Effort.FULL);

    return LimitScanOutput.of(limits(results, contour), limits(rough, contour));
  }

  /** Toys can move a contour past further points, which then need toys in their turn. */
  private List<PointResult> refined(List<PointResult> rough) {
    List<PointResult> results = new ArrayList<>(rough);
    Set<Integer> done = new HashSet<>();
    while (true) {
      List<Integer> wanted =
          limits(results, true).exclusion().pointsNearContours().stream()
              .filter(done::add)
              .toList();
      if (wanted.isEmpty()) {
        return results;
      }
      scan.run(wanted, Effort.CONTOUR.name(), with(Effort.CONTOUR), LimitOutput::of)
          .forEach(results::set);
    }
  }

  private List<PointResult> runAll(Effort effort) {
    return scan.runAll(effort.name(), with(effort), LimitOutput::of);
  }

  private static Function<LimitAnalysis, Computation<LimitAnalysis.LimitResult>> with(
      Effort effort) {
    return single -> new LimitAnalysis(single.analysis(), single.at(), effort);
  }

  private ScanLimits limits(List<PointResult> results, boolean contour) {
    return new ScanLimits(scan.completed(results), tested, alpha, contour);
  }
}
