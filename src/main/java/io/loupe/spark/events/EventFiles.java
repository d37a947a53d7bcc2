package io.loupe.spark.events;

import static org.apache.spark.sql.functions.lit;

import io.loupe.InputException;
import io.loupe.events.Event;
import io.loupe.events.Event.Verdict;
import io.loupe.events.EventSource;
import io.loupe.events.EventWarning;
import io.loupe.events.Selection;
import io.loupe.events.Truth;
import io.loupe.io.root.RootAddress;
import io.loupe.io.store.Location;
import io.loupe.io.table.TableLayout;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.Suggest;
import io.loupe.spark.events.EventField.Role;
import io.loupe.warning.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * A file of events or a folder of them: delimited text, gzip, Parquet and trees, in any mixture.
 */
public final class EventFiles implements EventSource {
  private static final int COLUMNS_SHOWN = 12;
  private static final long MOST_HASHED = 1L << 30;

  private final Location root;
  private final Supplier<SparkSession> spark;
  private final Map<EventFile, Map<String, String>> files = new LinkedHashMap<>();
  private final List<Location> skipped;

  private EventFiles(Location root, List<String> names, Supplier<SparkSession> spark) {
    this.root = root;
    this.spark = spark;
    RootAddress address = RootAddress.of(root);
    Listing listing = new Listing(address.file());
    Map<String, StructType> schemas = new HashMap<>();
    for (var member : listing.members.entrySet()) {
      RootAddress tree = new RootAddress(member.getKey(), address.path());
      Location file = tree.file();
      files.put(
          tree.isRoot()
              ? TreeFile.open(tree)
              : ParquetFile.isParquet(file)
                  ? ParquetFile.open(file, spark.get(), schemas)
                  : TextFile.open(file, names),
          member.getValue());
    }
    skipped = listing.skipped;
  }

  /**
   * Reads the headers. Spark is asked for only when it is needed, so slips are refused quickly.
   *
   * @param names of columns that will be used, or patterns, which tell a header from a title
   */
  public static EventFiles open(Location root, List<String> names, Supplier<SparkSession> spark) {
    return new EventFiles(root, names, spark);
  }

  /** Whether a path holds events with any of these columns, and not some other table. */
  public static boolean holdsEvents(Location path, List<String> names) {
    Predicate<String> wanted = TableLayout.anyOf(names);
    return RootAddress.of(path).isRoot()
        || path.isDirectory()
        || ParquetFile.isParquet(path)
        || TableLayout.detect(path, wanted).columns().stream().anyMatch(wanted);
  }

  /** Returns each file's SHA-256 or, where the driver would take long to read them, a stand-in. */
  public Map<String, String> hashes() {
    long bytes = files.keySet().stream().mapToLong(file -> file.location().size()).sum();
    Map<String, String> hashes = new LinkedHashMap<>();
    for (EventFile file : files.keySet()) {
      Location location = file.location();
      hashes.put(location.toString(), bytes <= MOST_HASHED ? sha256(location) : file.quickHash());
    }
    return hashes;
  }

  private static String sha256(Location file) {
    try (InputStream in = file.open()) {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      in.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    } catch (IOException e) {
      throw file.failure("read", e);
    }
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (!skipped.isEmpty()) {
      warnings.add(
          EventWarning.FILES_SKIPPED.of(
              "Files in %s that are empty or not event files were skipped: %s of them, such as %s."
                  .formatted(root, skipped.size(), Suggest.quote(skipped.get(0).name()))));
    }
    files.keySet().forEach(file -> warnings.addAll(file.warnings()));
    return warnings;
  }

  @Override
  public List<String> columns() {
    return Stream.concat(first().columns().stream(), constants(first()).keySet().stream())
        .distinct()
        .filter(column -> lacking(column).isEmpty())
        .toList();
  }

  private EventFile first() {
    return files.keySet().iterator().next();
  }

  private Map<String, String> constants(EventFile file) {
    return files.getOrDefault(file, Map.of());
  }

  private Optional<EventFile> lacking(String column) {
    return files.keySet().stream()
        .filter(file -> !file.columns().contains(column))
        .filter(file -> file.columns().stream().noneMatch(c -> TableLayout.matches(c, column)))
        .filter(file -> !constants(file).containsKey(Placement.key(column)))
        .findFirst();
  }

  @Override
  public String column(String name, String origin) {
    String typed = Numerals.trim(name);
    Optional<EventFile> lacking = lacking(typed);
    if (lacking.isPresent()) {
      EventFile file = lacking.get();
      String hint = Suggest.hint(typed, file.columns());
      throw new InputException(
          "%s has no column %s%s, which %s needs; it has %s"
              .formatted(
                  file.location(), Suggest.quote(typed), hint, origin, some(file.columns())));
    }
    int position = Placement.position(typed, first());
    if (position < 0) {
      return Placement.key(typed);
    }
    first().requireReadable(position);
    return first().columns().get(position);
  }

  @Override
  public String someColumns() {
    return some(columns());
  }

  private static String some(List<String> columns) {
    int more = columns.size() - COLUMNS_SHOWN;
    String shown = Suggest.quoteAll(columns.stream().limit(COLUMNS_SHOWN));
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  @Override
  public List<String> numericColumns() {
    return first().numericColumns();
  }

  @Override
  public SparkEvents simulated(Selection selection, Truth truth, List<String> columns) {
    QueryFields fields = new QueryFields(this::column, selection.missing());
    Column label = fields.add(truth.label(), Role.LABEL, "--label");
    Column weight =
        truth.weight() == null ? lit(1.0) : fields.add(truth.weight(), Role.WEIGHT, "--weight");
    Column signal = label.isin(truth.signal().toArray());
    return query(fields, List.of(label, signal, weight), selection, columns);
  }

  @Override
  public SparkEvents observed(Selection selection, List<String> columns) {
    QueryFields fields = new QueryFields(this::column, selection.missing());
    return query(fields, List.of(lit(""), lit(false), lit(1.0)), selection, columns);
  }

  private SparkEvents query(
      QueryFields fields, List<Column> truth, Selection selection, List<String> values) {
    List<Column> selected = new ArrayList<>(truth);
    selected.add(CutColumns.compile(selection, fields));
    values.forEach(column -> selected.add(fields.add(column, Role.NUMBER, "the model")));
    Dataset<Row> table = spark.get().createDataFrame(rows(fields.list()), fields.schema());
    JavaRDD<Row> rows = table.select(selected.toArray(Column[]::new)).javaRDD();
    return new SparkEvents(spark.get(), rows.map(EventFiles::event));
  }

  private static Event event(Row row) {
    double[] values = new double[row.size() - 4];
    for (int i = 0; i < values.length; i++) {
      values[i] = row.isNullAt(4 + i) ? Double.NaN : row.getDouble(4 + i);
    }
    Verdict verdict =
        row.isNullAt(3) ? Verdict.UNDEFINED : row.getBoolean(3) ? Verdict.PASSED : Verdict.FAILED;
    return new Event(row.getString(0), row.getBoolean(1), row.getDouble(2), verdict, values);
  }

  private JavaRDD<Row> rows(List<EventField> fields) {
    record Group(StructType schema, Placement placement) {}
    Map<TextFile, Placement> texts = new LinkedHashMap<>();
    Map<TreeFile, Placement> trees = new LinkedHashMap<>();
    Map<Group, List<ParquetFile>> groups = new LinkedHashMap<>();
    files.forEach(
        (file, constants) -> {
          Placement placement = Placement.of(fields, file, constants);
          if (file instanceof ParquetFile parquet) {
            Group group = new Group(parquet.schema(), placement);
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(parquet);
          } else if (file instanceof TreeFile tree) {
            trees.put(tree, placement);
          } else {
            texts.put((TextFile) file, placement);
          }
        });
    List<JavaRDD<Row>> parts = new ArrayList<>();
    groups.forEach(
        (group, alike) -> parts.add(ParquetFile.rows(spark.get(), alike, group.placement())));
    if (!trees.isEmpty()) {
      parts.add(TreeRows.of(spark.get(), trees));
    }
    // This part comes even when it has no file, so that there is always a partition to sum up.
    parts.add(TextPiece.rows(spark.get(), texts));
    return union(parts);
  }

  /** Joins by halves, as a long chain of unions overflows the stack when it is serialised. */
  private static JavaRDD<Row> union(List<JavaRDD<Row>> parts) {
    int half = parts.size() / 2;
    return half == 0
        ? parts.get(0)
        : union(parts.subList(0, half)).union(union(parts.subList(half, parts.size())));
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
