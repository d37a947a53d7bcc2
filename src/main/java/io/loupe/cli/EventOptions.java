package io.loupe.cli;

import io.loupe.io.conf.Conf;
import io.loupe.io.store.Location;
import io.loupe.io.table.Observed;
import io.loupe.io.text.Document;
import io.loupe.report.Result;
import io.loupe.spark.events.bin.EventTemplates;
import io.loupe.spark.events.bin.NoiseWorkspace;
import io.loupe.spark.events.bin.Observation;
import io.loupe.spark.events.bin.TemplateWarnings;
import io.loupe.spark.events.read.ColumnNames;
import io.loupe.spark.events.read.EventFiles;
import io.loupe.spark.events.read.Selection;
import io.loupe.spark.events.read.Truth;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code templates} and {@code learn} share: the events that they read, and their result. */
final class EventOptions {
  static final List<Option> OPTIONS =
      List.of(
          Option.LABEL,
          Option.WEIGHT,
          Option.YIELDS,
          Option.WHERE,
          Option.MISSING,
          Option.OBSERVED);

  final Selection selection;
  final Truth truth;
  private final Session session;

  EventOptions(Session session) {
    this.session = session;
    Settings settings = session.settings();
    List<String> cuts =
        settings.all(Option.WHERE).stream().map(Value::text).filter(cut -> !cut.isEmpty()).toList();
    selection =
        new Selection(
            cuts.size() > 1 ? "(" + String.join(") and (", cuts) + ")" : String.join("", cuts),
            numbers(Option.MISSING));
    truth =
        Truth.of(
            settings.require(Option.LABEL, "COLUMN=VALUE, such as Label=s").text(),
            settings.get(Option.WEIGHT).map(Value::text).orElse(null),
            numbers(Option.YIELDS));
  }

  private List<Double> numbers(Option option) {
    List<Value> values =
        option.arity == Option.Arity.REPEATED
            ? session.settings().all(option)
            : session.settings().get(option).stream().toList();
    return values.stream()
        .flatMap(list -> list.split(",").stream())
        .filter(value -> option != Option.MISSING || !value.text().equalsIgnoreCase("nan"))
        .map(value -> value.number() + 0.0)
        .toList();
  }

  /** Opens INPUT, or the events that a conf names as its model. */
  EventFiles simulated(List<String> columns) {
    Optional<Conf> conf = session.conf();
    Location location =
        conf.isPresent()
            ? conf.get().location().sibling(conf.get().model().text().strip())
            : session.input().location();
    List<String> names = new ArrayList<>(columns);
    names.addAll(truth.columns());
    EventFiles files = open(session, location, withCut(names));
    session.warn(files.warnings());
    if (truth.weight() == null) {
      files.columns().stream()
          .filter(ColumnNames::isWeight)
          .findFirst()
          .map(
              "Every event weighs 1, though there is a column '%s'; to use it, give --weight."
                  ::formatted)
          .ifPresent(warning -> session.warn(List.of(warning)));
    }
    return files;
  }

  /** Opens {@code --observed}, if it is given. */
  Optional<EventFiles> observed(List<String> columns) {
    return session
        .settings()
        .get(Option.OBSERVED)
        .map(
            value -> {
              if (Observed.isList(value.text())) {
                throw value.refusal("is a list of counts; here, give a file of observed events");
              }
              return open(session, value.location(), withCut(columns));
            });
  }

  private List<String> withCut(List<String> columns) {
    List<String> names = new ArrayList<>(columns);
    names.addAll(selection.columns());
    return names;
  }

  /** Opens events, and notes their hashes. */
  static EventFiles open(Session session, Location location, List<String> columns) {
    EventFiles files = EventFiles.open(location, columns, () -> session.cluster().session());
    files.hashes().forEach((name, hash) -> session.note(new Document(name, "", hash)));
    return files;
  }

  /** Describes the templates, and attaches the workspace that has their noise. */
  void report(Result result, EventTemplates templates, @Nullable Observation observation) {
    TemplatesReport.add(result, templates, observation);
    TemplateWarnings.of(templates, selection).forEach(result::warn);
    if (observation != null) {
      observation.warnings().forEach(result::warn);
    }
    double[] observed = observation == null ? null : observation.counts();
    attach("workspace.json", NoiseWorkspace.write(templates.bins(), observed));
    if (session.out().isEmpty()) {
      result.note("Nothing was saved: give --out DIR to keep the model.");
    } else if (observed == null) {
      result.note("The data in workspace.json are the Asimov data at mu = 1, not a measurement.");
    }
  }

  void attach(String name, String text) {
    session.attach(name, text.getBytes(StandardCharsets.UTF_8));
  }
}
