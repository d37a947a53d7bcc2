package io.loupe.command.scan;

import io.loupe.InputException;
import io.loupe.analysis.Computation;
import io.loupe.analysis.scan.ScanGrid;
import io.loupe.command.session.PointSource;
import io.loupe.command.session.Provenance;
import io.loupe.command.session.ReadPoint;
import io.loupe.command.session.Session;
import io.loupe.command.session.Shutdown;
import io.loupe.io.checkpoint.Checkpoint;
import io.loupe.io.hepdata.HepDataSubmission;
import io.loupe.io.text.Suggest;
import io.loupe.model.FitFailure;
import io.loupe.numeric.Fingerprint;
import io.loupe.output.scan.PointResult;
import io.loupe.output.scan.ScanReport;
import io.loupe.output.scan.ScanResults;
import io.loupe.report.Result;
import io.loupe.report.TextWriter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** The points of a scan, all read and checked, and the running of them. */
final class Scan<C extends Computation<?>> {
  private final Session session;
  private final ScanGrid grid;
  private final Map<Integer, ReadPoint<C>> read = new TreeMap<>();
  private final Map<Integer, PointResult> refused = new TreeMap<>();

  /** Reads every point. One whose model is refused fails alone, unless all are. */
  Scan(Session session, PointList list, Function<Session, C> reader) {
    this.session = session;
    grid = list.grid();
    for (int point = 0; point < grid.size(); point++) {
      try {
        read.put(point, session.readPoint(list.sources().get(point), reader));
      } catch (InputException | FitFailure e) {
        refused.put(point, PointResult.failed(PointComputation.cause(e)));
      }
    }
    if (read.isEmpty()) {
      requireAny(List.copyOf(refused.values()));
    }
    if (list.sources().stream().allMatch(PointSource::differsOnlyInMass)) {
      requireSeveralModels();
    }
    refused.forEach(
        (point, result) ->
            tell(
                "%s is left out: %s"
                    .formatted(Suggest.quote(grid.points().get(point).name()), result.failure())));
  }

  /** Says at once what the result will say too, since a scan may take hours. */
  void tell(String news) {
    session.log().println(TextWriter.forTerminal().plain("scan: " + news));
  }

  private void requireSeveralModels() {
    long masses =
        read.keySet().stream().map(point -> grid.points().get(point).values()).distinct().count();
    if (masses > 1 && read.values().stream().map(ReadPoint::model).distinct().count() == 1) {
      throw new InputException(
          session.input().text()
              + " is the same model at every mass; give a card whose shapes lines hold $MASS");
    }
  }

  /** Takes the final result of each point, and refuses a scan in which all failed. */
  ScanResults completed(List<PointResult> results) {
    requireAny(results);
    return new ScanResults(grid, results);
  }

  private void requireAny(List<PointResult> results) {
    if (results.stream().noneMatch(PointResult::finished)) {
      boolean alike = results.stream().map(PointResult::failure).distinct().count() == 1;
      String first = Suggest.quote(grid.points().get(0).name());
      throw new InputException(
          (alike ? "" : "every point failed; the first is %s: ".formatted(first))
              + results.get(0).failure());
    }
  }

  /** Returns the names of the points that were read. */
  List<String> names() {
    return read.keySet().stream().map(point -> grid.points().get(point).name()).toList();
  }

  /** Returns the computations of the points that were read, by their indices. */
  Map<Integer, C> computations() {
    Map<Integer, C> all = new TreeMap<>();
    read.forEach((point, known) -> all.put(point, known.computation()));
    return all;
  }

  /**
   * Runs a computation for each of some points, unless the checkpoint has its result.
   *
   * @param variant tells it from other computations for the same point
   */
  <R extends Serializable> Map<Integer, PointResult> run(
      Collection<Integer> points,
      String variant,
      Function<C, Computation<R>> single,
      PointComputation.Output<R> output) {
    Optional<Checkpoint> checkpoint = session.checkpoint();
    Map<Integer, PointResult> results = new TreeMap<>();
    List<Integer> missing = new ArrayList<>();
    for (int point : points) {
      checkpoint
          .flatMap(open -> open.keptPoint(key(point, variant)))
          .ifPresentOrElse(
              json -> results.put(point, PointResult.of(json)), () -> missing.add(point));
    }
    if (!results.isEmpty()) {
      session
          .log()
          .printf("checkpoint: %s of %s points were kept%n", results.size(), points.size());
    }
    if (missing.isEmpty()) {
      return results;
    }
    session.computeAll(
        missing.stream()
            .map(this::readAt)
            .map(
                point ->
                    new PointComputation<>(
                        single.apply(point.computation()), output, point.warnings()))
            .toList(),
        (ending, index) -> {
          int point = missing.get(index);
          if (ending.finished()) {
            checkpoint.ifPresent(open -> open.keepPoint(key(point, variant), ending.text()));
          } else if (Shutdown.hasBegun()) {
            throw new CancellationException();
          }
          results.put(
              point,
              ending.finished()
                  ? PointResult.of(ending.text())
                  : PointResult.failed(ending.text()));
        });
    return results;
  }

  /** Runs all points that were read, and returns a result for every point. */
  <R extends Serializable> List<PointResult> runAll(
      String variant, Function<C, Computation<R>> single, PointComputation.Output<R> output) {
    Map<Integer, PointResult> results = run(read.keySet(), variant, single, output);
    results.putAll(refused);
    return new ArrayList<>(results.values());
  }

  private ReadPoint<C> readAt(int point) {
    return Objects.requireNonNull(read.get(point));
  }

  private String key(int point, String variant) {
    return new Fingerprint().add(readAt(point).fingerprint()).add(variant).hex();
  }

  /** Has {@code --out} write a submission of the report's tables, and returns its result. */
  Result finish(ScanReport report) {
    String comment = "Computed by Loupe %s.".formatted(Provenance.version());
    session.attachFolder("hepdata", HepDataSubmission.files(comment, report.submission()));
    return report.result();
  }
}
