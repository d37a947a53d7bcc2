package io.loupe.command.scan;

import io.loupe.InputException;
import io.loupe.analysis.SignificanceAnalysis;
import io.loupe.analysis.elsewhere.GlobalAnalysis;
import io.loupe.command.session.Session;
import io.loupe.output.SignificanceOutput;
import io.loupe.output.scan.PointResult;
import io.loupe.output.scan.ScanResults;
import io.loupe.output.scan.SignificanceScanOutput;
import io.loupe.report.Result;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code scan significance}. */
public final class SignificanceScan {
  private SignificanceScan() {}

  /** Takes what reads the options of one point. */
  public static Result run(Session session, Function<Session, SignificanceAnalysis> reader) {
    Scan<SignificanceAnalysis> scan =
        new Scan<>(session, PointList.read(session, Optional.empty()), reader);
    GlobalAnalysis global = null;
    String refusal = "";
    try {
      global = GlobalAnalysis.of(scan.names(), List.copyOf(scan.computations().values()));
    } catch (InputException e) {
      refusal = PointComputation.cause(e);
      scan.tell("there will be no global p-value: " + refusal);
    }
    ScanResults local =
        scan.completed(scan.runAll("significance", single -> single, SignificanceOutput::of));
    if (!local.results().stream().allMatch(PointResult::finished)) {
      refusal =
          "some points failed, and leaving them out would understate it; mend them or take them out of the scan";
    } else if (global != null) {
      return scan.finish(SignificanceScanOutput.of(local, session.compute(global)));
    }
    return scan.finish(SignificanceScanOutput.withoutGlobal(local, refusal));
  }
}
