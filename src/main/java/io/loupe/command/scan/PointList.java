package io.loupe.command.scan;

import io.loupe.InputException;
import io.loupe.analysis.scan.ScanGrid;
import io.loupe.analysis.scan.ScanPoint;
import io.loupe.command.session.Option;
import io.loupe.command.session.PointSource;
import io.loupe.command.session.Session;
import io.loupe.command.session.Settings;
import io.loupe.command.session.Syntax;
import io.loupe.input.Argument;
import io.loupe.io.ModelFormat;
import io.loupe.io.pyhf.PatchSeries;
import io.loupe.io.store.Location;
import io.loupe.io.table.PointsTable;
import io.loupe.io.text.Document;
import io.loupe.numeric.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The points that the options ask for, and where each one's model comes from. */
record PointList(ScanGrid grid, List<PointSource> sources) {
  /** Reads {@code --points}, or else a patchset, or else {@code --mass}. */
  static PointList read(Session session, Optional<Argument> crossSection) {
    Optional<Argument> table = session.settings().get(ScanOptions.POINTS);
    if (table.isPresent()) {
      return ofTable(session, table.get().location(), crossSection.map(Argument::text));
    }
    if (crossSection.isPresent()) {
      throw crossSection.get().refusal("names a column, but there is no table; give --points");
    }
    return ofPatchset(session)
        .or(() -> session.settings().get(Option.MASS).map(PointList::ofMasses))
        .orElseThrow(
            () ->
                new InputException(
                    "a scan needs points; give a patchset with --patch and no --patch-name, --mass LO:HI:COUNT, or --points FILE"));
  }

  private static PointList ofMasses(Argument given) {
    List<ScanPoint> points = new ArrayList<>();
    List<PointSource> sources = new ArrayList<>();
    for (double[] mass : Syntax.points(List.of(given), List.of("mass"))) {
      double rounded = Numbers.rounded(mass[0], 12);
      String text = Numbers.show(rounded, 12);
      points.add(new ScanPoint(text, List.of(rounded), Double.NaN));
      sources.add(new PointSource(null, Map.of(Option.MASS, List.of(given.part(text))), Map.of()));
    }
    return new PointList(new ScanGrid(List.of("mass"), points, null), sources);
  }

  private static Optional<PointList> ofPatchset(Session session) {
    if (session.settings().has(Option.PATCH_NAME)) {
      return Optional.empty();
    }
    List<PointList> sets = new ArrayList<>();
    for (Argument patch : session.settings().all(Option.PATCH)) {
      Location file = patch.location();
      PatchSeries.read(session.read(file), workspace(session))
          .ifPresent(series -> sets.add(ofSeries(series, file)));
    }
    if (sets.size() > 1) {
      throw new InputException(
          "--patch names %s patchsets, but a scan goes through one; leave the others out"
              .formatted(sets.size()));
    }
    return sets.stream().findFirst();
  }

  /** Returns the file that INPUT or its conf names, if that is a workspace in JSON. */
  private static Optional<Document> workspace(Session session) {
    Optional<Location> file =
        session.conf().isEmpty()
            ? Optional.of(session.input().location())
            : session
                .conf()
                .filter(conf -> !conf.model().isBlock())
                .map(conf -> conf.location().sibling(conf.model().text().strip()));
    return file.filter(Location::exists)
        .map(session::read)
        .filter(read -> ModelFormat.of(read).equals(Optional.of(ModelFormat.WORKSPACE)));
  }

  private static PointList ofSeries(PatchSeries series, Location file) {
    List<ScanPoint> points =
        series.members().stream()
            .map(member -> new ScanPoint(member.name(), member.values(), Double.NaN))
            .toList();
    return new PointList(
        new ScanGrid(series.labels(), points, null),
        series.members().stream()
            .map(member -> new PointSource(null, Map.of(), Map.of(file, member.document())))
            .toList());
  }

  private static PointList ofTable(Session session, Location file, Optional<String> crossSection) {
    PointsTable table = PointsTable.read(session.read(file), crossSection);
    session.warn(table.warnings());
    boolean namesInputs = table.rows().get(0).input().isPresent();
    if (!namesInputs && !session.hasInput()) {
      throw new InputException(
          file + " has no column 'input', and no INPUT is given; name the models in either way");
    }
    if (namesInputs && session.hasInput() && !holdsOnlyOptions(session)) {
      throw session
          .input()
          .refusal("is given, but %s names each point's input; leave INPUT out".formatted(file));
    }
    List<ScanPoint> points =
        table.rows().stream()
            .map(row -> new ScanPoint(row.name(), row.values(), row.crossSection()))
            .toList();
    return new PointList(
        new ScanGrid(table.labels(), points, table.crossSection()),
        table.rows().stream().map(row -> source(session.settings(), file, row)).toList());
  }

  private static boolean holdsOnlyOptions(Session session) {
    return session
        .conf()
        .filter(conf -> conf.options().size() == conf.settings().size())
        .isPresent();
  }

  private static PointSource source(Settings settings, Location table, PointsTable.Row row) {
    Map<Option, List<Argument>> options = new HashMap<>();
    row.patch()
        .map(cell -> file(cell, table))
        .ifPresent(
            patch ->
                options.put(
                    Option.PATCH,
                    Stream.concat(settings.all(Option.PATCH).stream(), Stream.of(patch)).toList()));
    if (!settings.has(Option.MASS)) {
      row.mass()
          .ifPresent(
              cell ->
                  options.put(Option.MASS, List.of(new Argument(cell.text(), cell.place(), null))));
    }
    return new PointSource(
        row.input().map(cell -> file(cell, table).location()).orElse(null), options, Map.of());
  }

  /** A missing file is a slip in the table, which is mended sooner than any scan is run. */
  private static Argument file(PointsTable.Cell cell, Location table) {
    Argument path = new Argument(cell.text(), cell.place(), table);
    if (!path.location().exists()) {
      throw path.refusal("does not exist; give a path relative to the table");
    }
    return path;
  }
}
