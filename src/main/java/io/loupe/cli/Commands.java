package io.loupe.cli;

import io.loupe.InputException;
import io.loupe.io.text.Suggest;
import java.util.List;
import java.util.stream.Collectors;

/** The list of commands. */
final class Commands {
  private static final List<Command> ALL =
      List.of(
          new IntervalCommand(),
          new LimitCommand(),
          new SignificanceCommand(),
          new FitCommand(),
          new CalibrateCommand(),
          new CoverageCommand(),
          new LengthCommand(),
          new PowerCommand(),
          new BudgetCommand(),
          new DimensionCommand(),
          new OptimizeCommand(),
          new ToysCommand(),
          new TemplatesCommand(),
          new LearnCommand());

  private Commands() {}

  /** Returns the command that the first one or two words name. */
  static Command find(List<String> words) {
    String one = words.get(0);
    boolean group = ALL.stream().anyMatch(command -> command.usage().name().startsWith(one + " "));
    String name = group && words.size() > 1 ? one + " " + words.get(1) : one;
    List<String> names = ALL.stream().map(command -> command.usage().name()).toList();
    if (!names.contains(name)) {
      String hint =
          one.startsWith("-") ? " (Spark's options end with --)" : Suggest.hint(name, names);
      throw new InputException(
          "unknown command %s%s; the commands are %s"
              .formatted(Suggest.quote(name), hint, String.join(", ", names)));
    }
    return ALL.get(names.indexOf(name));
  }

  static String help() {
    String list =
        ALL.stream()
            .map(
                command ->
                    "  %-17s%s\n".formatted(command.usage().name(), command.usage().summary()))
            .collect(Collectors.joining());
    return """
        Usage: submit [SPARK OPTIONS --] COMMAND INPUT [OPTIONS]
        Confidence intervals and limits from the likelihood ratio and the focused test statistic.

        Commands:
        """
        + list
        + """

        Examples:
          ./submit interval conf/higgs-mass.conf
          ./submit interval poisson:1,3 --observed 6 --level 0.9
          ./submit --master spark://head:7077 -- study length conf/wimp.conf --trials 1e6

        'submit COMMAND --help' lists a command's options.
        """;
  }
}
