package io.loupe.spark.events;

import static org.apache.spark.sql.functions.col;

import io.loupe.InputException;
import io.loupe.io.store.Location;
import io.loupe.io.text.Numerals;
import io.loupe.io.text.SinglePrecision;
import io.loupe.io.text.Suggest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Events in Parquet, of which Spark SQL reads only the columns that are used. */
record ParquetFile(Location location, StructType schema) implements EventFile {
  /** A CSV header may begin with these letters too, but goes on with a printable one. */
  private static final Set<String> MAGIC = Set.of("PAR1\025", "PAR1\031");

  private static final int MAGIC_BYTES = 5;

  static boolean isParquet(Location file) {
    return MAGIC.contains(file.head(MAGIC_BYTES));
  }

  /**
   * Reads the footer. Spark alone would take one file's schema for all, and fill gaps with nulls.
   *
   * @param known Spark's schema for each footer seen so far, as finding one costs a job
   */
  static ParquetFile open(Location file, SparkSession spark, Map<String, StructType> known) {
    try (ParquetFileReader reader =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(
                new Path(file.uri()), spark.sparkContext().hadoopConfiguration()))) {
      String footer = reader.getFileMetaData().getSchema().toString();
      return new ParquetFile(
          file, known.computeIfAbsent(footer, unused -> spark.read().parquet(path(file)).schema()));
    } catch (Exception e) { // Parquet and Spark throw many kinds, some of them undeclared.
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new InputException(
          "%s cannot be read as Parquet (%s); copy or write it again".formatted(file, reason), e);
    }
  }

  /** Spark takes every path for a pattern. */
  private static String path(Location file) {
    return file.uri().replaceAll("[\\\\\\[\\]{}*?]", "\\\\$0");
  }

  @Override
  public List<String> columns() {
    return Arrays.stream(schema.fieldNames()).map(Numerals::trim).toList();
  }

  @Override
  public List<String> numericColumns() {
    return Arrays.stream(schema.fields())
        .filter(ParquetFile::holdsNumbers)
        .map(field -> Numerals.trim(field.name()))
        .toList();
  }

  private static boolean holdsNumbers(StructField field) {
    DataType type = field.dataType();
    return type instanceof NumericType || type instanceof BooleanType;
  }

  /** Reads files that have one schema and one placement. */
  static JavaRDD<Row> rows(SparkSession spark, List<ParquetFile> files, Placement placement) {
    ParquetFile first = files.get(0);
    List<Integer> used = placement.used();
    StructType pruned =
        new StructType(used.stream().map(first::scalar).toArray(StructField[]::new));
    return spark
        .read()
        .schema(pruned)
        .parquet(files.stream().map(file -> path(file.location)).toArray(String[]::new))
        .select(col("*"), col("_metadata.file_path"), col("_metadata.row_index"))
        .javaRDD()
        .map(
            row -> {
              Supplier<String> place =
                  () -> row.getString(used.size()) + ", row " + (row.getLong(used.size() + 1) + 1);
              return placement.row(
                  (field, at) -> value(field, row.get(used.indexOf(at)), place), place);
            });
  }

  private StructField scalar(int column) {
    StructField field = schema.fields()[column];
    if (!holdsNumbers(field) && !(field.dataType() instanceof StringType)) {
      throw new InputException(
          "%s: the column %s holds %s; give one number or text for each event"
              .formatted(location, Suggest.quote(field.name()), field.dataType().simpleString()));
    }
    return field;
  }

  private static @Nullable Object value(
      EventField field, @Nullable Object cell, Supplier<String> place) {
    if (cell instanceof Float single) {
      return field.value(SinglePrecision.decimal(single), place);
    }
    return cell instanceof Number number
        ? field.value(number.doubleValue(), place)
        : field.value(cell == null ? "" : cell.toString(), place);
  }
}
