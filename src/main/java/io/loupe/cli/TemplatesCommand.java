package io.loupe.cli;

import io.loupe.report.Result;
import io.loupe.spark.events.bin.BinAxis;
import io.loupe.spark.events.bin.Binning;
import io.loupe.spark.events.bin.EventTemplates;
import io.loupe.spark.events.bin.Observation;
import io.loupe.spark.events.read.EventFiles;
import java.util.List;
import java.util.Optional;

/** {@code templates}: weighted histograms of simulated events. */
final class TemplatesCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
        "templates",
        "Bin simulated events into DIR/templates.csv.",
        "templates conf/synthetic-events.csv --label label=s --weight weight --yields 8,50"
            + " --bin mass=80:200:12 --out bump",
        List.of(EventOptions.OPTIONS),
        Option.BIN);
  }

  @Override
  public Result run(Session session) {
    EventOptions events = new EventOptions(session);
    session.settings().require(Option.BIN, "COLUMN=LOW:HIGH:BINS");
    Binning binning =
        new Binning(
            session.settings().all(Option.BIN).stream().map(v -> BinAxis.parse(v.text())).toList());
    EventFiles simulated = events.simulated(binning.columns());
    Optional<EventFiles> observed = events.observed(binning.columns());
    binning.columns().forEach(column -> simulated.column(column, Option.BIN.flag()));

    EventTemplates templates =
        EventTemplates.fill(simulated, events.selection, events.truth, binning);
    Result result = session.result(List.of("mu"));
    events.report(
        result,
        templates,
        observed.map(files -> Observation.count(files, events.selection, binning)).orElse(null));
    return result;
  }
}
