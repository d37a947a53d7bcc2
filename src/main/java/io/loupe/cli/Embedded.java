package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.UserModel;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.report.Result;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model that a program gave to {@code io.loupe.Loupe}, which is the API. This class is not. */
public final class Embedded {
  private final String input;
  private final @Nullable Function<Inputs, Input> given;

  private Embedded(String input, @Nullable Function<Inputs, Input> given) {
    this.input = input;
    this.given = given;
  }

  public static Embedded of(String input) {
    return new Embedded(input, null);
  }

  public static Embedded of(UserModel model) {
    return new Embedded(ClassInput.name(model), inputs -> inputs.user(model));
  }

  /** Goes by way of a table, so that arrays get the checks and warnings that a file gets. */
  public static Embedded ofTemplates(double[] signal, double[] background) {
    if (signal.length != background.length) {
      throw new InputException(
          "signal has %s bins and background has %s; give both for each bin"
              .formatted(signal.length, background.length));
    }
    StringBuilder text = new StringBuilder("signal,background\n");
    for (int bin = 0; bin < signal.length; bin++) {
      if (!Double.isFinite(signal[bin] + background[bin])) {
        throw new InputException(
            "at index %s signal is %s and background is %s; give finite yields"
                .formatted(bin, signal[bin], background[bin]));
      }
      text.append(signal[bin]).append(',').append(background[bin]).append('\n');
    }
    Document table = Document.of("templates", text.toString());
    return new Embedded(table.name(), inputs -> inputs.templates(table));
  }

  /** Runs a command, and writes what the option {@code out} asks for. */
  public Result run(String name, Map<String, List<String>> options, PrintStream log) {
    List<String> names = List.of(name.strip().split("\\s+", 2));
    Command command = Commands.find(names);
    if (!command.usage().name().equals(String.join(" ", names))) {
      throw new InputException(
          "%s is more than a command's name; give options by with(...)"
              .formatted(Suggest.quote(name)));
    }
    List<String> words = new ArrayList<>();
    options.forEach(
        (option, values) -> values.forEach(value -> words.add("--" + option + "=" + value)));
    Arguments arguments =
        new Arguments(input, Arguments.parse(command.usage(), words).flags(), false);
    try (Session session = new Session(command, arguments, given, log)) {
      Result result = session.run();
      session.write(result);
      return result;
    } catch (Exception e) { // Spark wraps what its tasks throw, in a checked exception.
      InputException cause = Main.innermost(e, InputException.class);
      if (cause != null) {
        throw cause;
      }
      throw e instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
    }
  }
}
