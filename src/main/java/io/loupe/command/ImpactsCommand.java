package io.loupe.command;

import io.loupe.analysis.Analysis;
import io.loupe.analysis.impacts.ImpactsAnalysis;
import io.loupe.command.session.AnalysisReader;
import io.loupe.command.session.Option;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.output.fit.ImpactsOutput;
import io.loupe.report.Result;
import io.loupe.spark.SparkTasks;

/** {@code impacts}: how far each nuisance parameter moves the best fit, and the error's parts. */
final class ImpactsCommand implements Command {
  private static final Option GROUP =
      Option.repeated(
          "group",
          "NAME=PATTERN,PATTERN",
          "Nuisance parameters whose part of the error is wanted: names, patterns with * and ?, or a card's groups.");

  /** Fewer multiplications than this take less time than Spark needs to start. */
  private static final double WORTH_SPARK = 1e9;

  private static final int MOST_PARTITIONS = 1_000_000;

  @Override
  public Usage usage() {
    return Usage.of(
            "impacts",
            "The nuisance parameters ranked by their impact, and the error's parts.",
            "impacts conf/two-regions.json --group simulation=stat*")
        .with(Usage.MODEL, Usage.DATA)
        .and(GROUP, Option.PARTITIONS);
  }

  @Override
  public Result run(Session session) {
    Analysis analysis = new AnalysisReader(session).data().padding().read();
    int partitions = (int) session.settings().whole(Option.PARTITIONS, 1, MOST_PARTITIONS, 0);
    return ImpactsOutput.of(
        ImpactsAnalysis.of(analysis, session.settings().all(GROUP))
            .run(
                tasks ->
                    partitions == 0 && tasks.cost() < WORTH_SPARK
                        ? tasks.runHere()
                        : SparkTasks.run(
                            session.cluster(), tasks, partitions, "impacts", session.log())));
  }
}
