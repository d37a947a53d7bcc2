package io.loupe.model.nuisance;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.InputException;
import io.loupe.io.text.Document;
import io.loupe.model.Likelihood;
import io.loupe.model.Model;
import io.loupe.model.best.FitSummary;
import io.loupe.numeric.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Mutates the words of a file, and requires a model that can be fitted or a refusal. */
public final class Fuzzing {
  private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\w.]+|\\S");
  private static final List<String> NUMBERS =
      List.of(
          "0", "-1", "1", "0.5", "-3.5", "1e-9", "1e9", "1e-300", "1e300", "99999999999999999999");
  private static final List<String> OTHERS =
      List.of("", "null", "true", "[]", "{}", "\"\"", "NaN", "-", "*", "/", "\n", "(", "@9", "%s");

  private Fuzzing() {}

  public static void run(String text, int count, Function<Document, ParsedModel> reader) {
    int accepted = 0;
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String mutant = text;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        mutant = mutate(mutant, random);
      }
      try {
        fit(reader.apply(Document.of("mutant", mutant)));
        accepted++;
      } catch (InputException e) {
        assertTrue(String.valueOf(e.getMessage()).contains("mutant"), e.getMessage());
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("seed " + seed + ": " + e + "\n" + mutant, e);
      }
    }
    assertTrue(accepted > count / 50 && accepted < count, "accepted " + accepted);
  }

  private static String mutate(String text, Random random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    List<MatchResult> numbers =
        tokens.stream().filter(t -> Character.isDigit(t.group().charAt(0))).toList();
    int kind = random.nextInt(numbers.isEmpty() ? 4 : 7);
    if (kind == 0) {
      List<String> lines = new ArrayList<>(text.lines().toList());
      lines.set(random.nextInt(lines.size()), random.nextBoolean() ? "" : pick(lines, random));
      return String.join("\n", lines) + "\n";
    }
    MatchResult token = pick(kind < 4 ? tokens : numbers, random);
    String replacement =
        kind == 1
            ? pick(OTHERS, random)
            : kind < 4 ? pick(tokens, random).group() : pick(NUMBERS, random);
    return text.substring(0, token.start()) + replacement + text.substring(token.end());
  }

  private static <T> T pick(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  private static void fit(ParsedModel analysis) {
    Model model = analysis.model();
    double[] observed = analysis.observed();
    Box box = Objects.requireNonNull(model.parameters().get(0).bounds());
    double[] middle = {box.clamp(0, 1)};
    double[] data = observed == null ? model.at(middle).expected() : model.data(observed, "mutant");
    Likelihood likelihood = model.likelihood(data);
    assertFalse(Double.isNaN(likelihood.logAt(middle)));
    assertFalse(Double.isNaN(likelihood.maximum(box).logLikelihood()));
    if (model instanceof NuisanceModel nuisances) {
      FitSummary summary = nuisances.bestFit(data, box).summary();
      assertFalse(summary.toString().matches(".*(value|error|pull|total|background)=NaN.*"));
    }
  }
}
