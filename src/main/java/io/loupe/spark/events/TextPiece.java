package io.loupe.spark.events;

import io.loupe.io.store.Location;
import io.loupe.io.table.TableLayout;
import io.loupe.io.text.Document;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The part of a text file that one task reads.
 *
 * @param shipped the whole file, if it travels with the task
 */
record TextPiece(String name, String uri, long start, long end, byte @Nullable [] shipped)
    implements Serializable {
  private static final int PIECE_BYTES = 16 << 20;
  private static final int MOST_PARTITIONS = 2_000;

  private record Work(TextPiece piece, TableLayout layout, Placement placement)
      implements Serializable {}

  /** Reads files on the executors. Small local ones travel with their tasks, and need no share. */
  static JavaRDD<Row> rows(SparkSession spark, Map<TextFile, Placement> files) {
    boolean small =
        files.keySet().stream().mapToLong(f -> f.location().size()).sum() <= PIECE_BYTES;
    List<Work> work = new ArrayList<>();
    files.forEach(
        (file, placement) ->
            of(file, small).forEach(piece -> work.add(new Work(piece, file.layout(), placement))));
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Broadcast<SerializableConfiguration> hadoop =
        context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
    return context
        .parallelize(work, Math.max(1, Math.min(work.size(), MOST_PARTITIONS)))
        .flatMap(
            w ->
                new TextRows(w.piece(), w.layout(), w.placement(), hadoop.value().value())
                    .iterator());
  }

  private static List<TextPiece> of(TextFile text, boolean small) {
    Location file = text.location();
    long size = file.size();
    if (size <= PIECE_BYTES || !text.splittable()) {
      boolean ship = small && file.isLocal();
      byte[] shipped = ship ? file.read(PIECE_BYTES) : null;
      return List.of(new TextPiece(file.toString(), file.uri(), 0, Long.MAX_VALUE, shipped));
    }
    List<TextPiece> pieces = new ArrayList<>();
    for (long start = 0; start < size; start += PIECE_BYTES) {
      pieces.add(new TextPiece(file.toString(), file.uri(), start, start + PIECE_BYTES, null));
    }
    return pieces;
  }

  NumberedLines lines(Configuration hadoop) throws IOException {
    return lines(hadoop, start, end);
  }

  /** Counts the lines of the earlier pieces, which only a refusal needs. */
  long linesBefore(Configuration hadoop) throws IOException {
    if (start == 0) {
      return 0;
    }
    try (NumberedLines lines = lines(hadoop, 0, start)) {
      long count = 0;
      while (lines.next() != null) {
        count++;
      }
      return count;
    }
  }

  private NumberedLines lines(Configuration hadoop, long from, long to) throws IOException {
    InputStream in = new BufferedInputStream(open(hadoop));
    return new NumberedLines(name, Document.stream(name, new WholeLines(in, from, to)));
  }

  private InputStream open(Configuration hadoop) throws IOException {
    if (shipped != null) {
      return new ByteArrayInputStream(shipped);
    }
    if (uri.startsWith("file:")) {
      return Location.of(uri).open();
    }
    Path path = new Path(uri);
    return path.getFileSystem(hadoop).open(path);
  }
}
