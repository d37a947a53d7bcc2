package io.loupe.command;

import io.loupe.command.scan.IntervalScan;
import io.loupe.command.scan.LimitScan;
import io.loupe.command.scan.ScanOptions;
import io.loupe.command.scan.SignificanceScan;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.report.Result;
import java.util.function.Function;

/** {@code scan limit}, {@code scan significance} or {@code scan interval}: one at every point. */
record ScanCommand(Usage usage, Function<Session, Result> scan) implements Command {
  static final Command LIMIT =
      new ScanCommand(
          usage(
                  "limit",
                  "Limits at every signal point, with the excluded ranges or contours.",
                  "conf/resonance.txt --mass 110:150:5")
              .and(Option.LEVEL, ScanOptions.CROSS_SECTION, ScanOptions.CONTOUR),
          session -> LimitScan.run(session, LimitCommand::read));

  static final Command SIGNIFICANCE =
      new ScanCommand(
          usage(
              "significance",
              "The local p-value at every signal point, and the global one.",
              "--points conf/bumps/points.csv"),
          session -> SignificanceScan.run(session, SignificanceCommand::read));

  static final Command INTERVAL =
      new ScanCommand(
          usage(
                  "interval",
                  "Confidence sets at every signal point.",
                  "--points conf/bumps/points.csv")
              .and(Option.LEVEL, Option.GRID),
          session ->
              IntervalScan.run(session, point -> IntervalCommand.read(new AnalysisReader(point))));

  private static Usage usage(String single, String summary, String arguments) {
    String name = "scan " + single;
    return Usage.of(name, summary, name + " " + arguments)
        .with(Usage.MODEL, Usage.DATA, Usage.TOYS)
        .and(Option.AT, ScanOptions.POINTS);
  }

  @Override
  public Result run(Session session) {
    return scan.apply(session);
  }
}
