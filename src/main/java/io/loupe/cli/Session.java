package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.io.conf.Conf;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.report.Report;
import io.loupe.report.Result;
import io.loupe.spark.Cluster;
import io.loupe.spark.SparkRunner;
import io.loupe.toys.Runner;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One run of one command: its settings, the files that it reads and writes, and its Spark. */
final class Session implements AutoCloseable {
  private static final int MOST_PARTITIONS = 1_000_000;

  private final String command;
  private final @Nullable String input;
  private final Settings settings;
  private final @Nullable Conf conf;
  private final PrintStream log;
  private final Provenance provenance = new Provenance();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, byte[]> files = new LinkedHashMap<>();
  private @Nullable Cluster cluster;
  private @Nullable SparkRunner runner;

  Session(String command, Arguments arguments, PrintStream log) {
    this.command = command;
    this.log = log;
    input = arguments.input();
    settings = new Settings(arguments.flags());
    conf =
        input != null && input.toLowerCase(Locale.ROOT).endsWith(".conf")
            ? Conf.read(Location.of(input))
            : null;
    if (conf != null) {
      conf.documents().forEach(provenance::record);
      settings.addDefaults(conf);
    }
  }

  Settings settings() {
    return settings;
  }

  Optional<Conf> conf() {
    return Optional.ofNullable(conf);
  }

  boolean hasInput() {
    return input != null;
  }

  /** Returns INPUT as it was typed. */
  Value input() {
    if (input == null) {
      throw new InputException(
          "%s needs an INPUT; see 'submit %s --help'".formatted(command, command));
    }
    return new Value(input, "INPUT", null);
  }

  /** Reads a file, and notes its hash. */
  Document read(Location location) {
    return note(Document.read(location));
  }

  Document note(Document document) {
    provenance.record(document);
    return document;
  }

  /** Keeps warnings about the input for the result. */
  void warn(List<String> more) {
    warnings.addAll(more);
  }

  /** Starts this command's result. */
  Result result(List<String> parameters) {
    return new Result(command, parameters).title(input == null ? command : command + " " + input);
  }

  /** Adds a file to those that {@code --out} writes. */
  void attach(String name, byte[] contents) {
    files.put(name, contents);
  }

  long seed() {
    return settings.whole(Option.SEED, Long.MIN_VALUE, Long.MAX_VALUE, 1);
  }

  Optional<Location> out() {
    return directory(Option.OUT);
  }

  /** Returns a directory to write in. A conf may name only one below its own. */
  Optional<Location> directory(Option option) {
    Optional<Value> value = settings.get(option);
    if (value.isPresent() && value.get().conf() != null) {
      String path = value.get().text().replace('\\', '/');
      if (path.matches("(?s)([/~]|[^/]*:).*")
          || List.of(path.split("/", -1)).contains("..")
          || path.matches("[./]*")) {
        throw value
            .get()
            .refusal(
                "is not below the conf's own directory; give %s on the command line"
                    .formatted(option.flag()));
      }
    }
    return value.map(Value::location);
  }

  /** Returns Spark, which starts only when it is first given work. */
  Cluster cluster() {
    if (cluster == null) {
      cluster = new Cluster();
    }
    return cluster;
  }

  /** Returns what draws toys. No class of Spark is loaded until there are some to draw. */
  Runner runner() {
    int partitions = (int) settings.whole(Option.PARTITIONS, 1, MOST_PARTITIONS, 0);
    return (job, from, to) -> {
      if (runner == null) {
        runner = new SparkRunner(cluster(), partitions, log, Terminal.isAttached());
      }
      return runner.draw(job, from, to);
    };
  }

  Result run(Command chosen) {
    out().ifPresent(directory -> directory.requireWritableDirectory(Option.OUT.flag()));
    long seed = seed();
    Result result = chosen.run(this);
    warnings.forEach(result::warn);
    settings.idleFlags().forEach(option -> result.note(option.flag() + " has no effect here."));
    Map<String, Object> described = result.provenance();
    provenance.addTo(described);
    if (input != null) {
      described.put("input", input);
    }
    described.put("settings", settings.describe());
    described.put("seed", seed);
    if (cluster != null) {
      Map<String, Object> spark = cluster.describe();
      spark.putAll(runner == null ? Map.of() : runner.describe());
      described.put("spark", spark);
    }
    if (runner != null) {
      described.put("kernel", String.join(", ", runner.kernels()));
    }
    return result;
  }

  /** Writes the result and the attached files to {@code --out}, if that was given. */
  void write(Result result) {
    out()
        .ifPresent(
            directory -> {
              files.putAll(Report.files(result));
              directory.writeAll(files);
            });
  }

  @Override
  public void close() {
    if (runner != null) {
      runner.close();
    }
    if (cluster != null) {
      cluster.close();
    }
  }
}
