package io.loupe.command.scan;

import io.loupe.analysis.IntervalAnalysis;
import io.loupe.command.session.Session;
import io.loupe.output.IntervalOutput;
import io.loupe.output.scan.IntervalScanOutput;
import io.loupe.output.scan.PointResult;
import io.loupe.report.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code scan interval}. */
public final class IntervalScan {
  private IntervalScan() {}

  /** Takes what reads the options of one point. */
  public static Result run(Session session, Function<Session, IntervalAnalysis> reader) {
    Scan<IntervalAnalysis> scan =
        new Scan<>(session, PointList.read(session, Optional.empty()), reader);
    List<PointResult> results = scan.runAll("interval", single -> single, IntervalOutput::of);

    return scan.finish(IntervalScanOutput.of(scan.completed(results)));
  }
}
