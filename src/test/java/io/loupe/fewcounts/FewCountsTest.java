package io.loupe.fewcounts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.Slow;
import io.loupe.cli.Cli;
import io.loupe.fewcounts.Comparison.Miss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Limits, p-values and sets of generated datacards with few events, against {@link Oracle}. Each
 * number must lie within 4 of its stated errors, plus the oracle's own.
 *
 * <p>False alarms. A limit's error comes from 8 replicas, so its pull is Student's t with 7 degrees
 * of freedom, and passes 4 once in 190. A miss of under 10 errors is therefore tried again, on four
 * times as many fresh toys, where a bias counts double. A right limit then fails with a chance of
 * 0.0052² + P(|t| > 10) = 5e-5; p-values and ends have normal pulls, and add next to nothing. With
 * at most 150 limits from toys, right code fails for about 1 seed in 130. A sum has no second try.
 *
 * <p>For a wider search, set {@code -Dfewcounts.models}, {@code .seed} or {@code .toys}.
 */
class FewCountsTest {
  private static final long SEED = Long.getLong("fewcounts.seed", 1);
  private static final int MODELS = Integer.getInteger("fewcounts.models", 100);
  private static final int TOYS = Integer.getInteger("fewcounts.toys", 4_000);
  private static final double BEYOND_CHANCE = 10;

  @TempDir static Path directory;

  /** Commands use a Spark that is running, which saves starting one for each. */
  private static final JavaSparkContext SPARK =
      new JavaSparkContext(
          new SparkConf()
              .setAppName("few counts")
              .setMaster("local[*]")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.driver.bindAddress", "127.0.0.1")
              .set("spark.ui.enabled", "false")
              .set("spark.broadcast.compress", "false"));

  @AfterAll
  static void stopSpark() {
    SPARK.stop();
  }

  @TestFactory
  @Slow
  Stream<DynamicTest> agreesWithAPlainSum() {
    List<Question> questions = Question.generate(SEED, MODELS);
    return IntStream.range(0, MODELS)
        .mapToObj(i -> DynamicTest.dynamicTest("model " + i, () -> check(questions.get(i), i)));
  }

  private static void check(Question question, int number) throws IOException {
    Path card = Files.writeString(directory.resolve(number + ".txt"), question.card().text());
    long seed = 2 * (SEED * 1_000_000 + number);
    String arguments = question.arguments(TOYS, seed);
    List<Miss> misses = misses(question, arguments, card);
    if (!misses.isEmpty() && misses.stream().allMatch(miss -> miss.errorsOff() < BEYOND_CHANCE)) {
      List<String> names = misses.stream().map(Miss::name).toList();
      arguments = question.arguments(4 * TOYS, seed + 1);
      misses =
          misses(question, arguments, card).stream()
              .filter(miss -> names.contains(miss.name()))
              .toList();
    }
    assertTrue(misses.isEmpty(), "%s\n%s\n%s".formatted(misses, arguments, question.card().text()));
  }

  private static List<Miss> misses(Question question, String arguments, Path card) {
    return Comparison.misses(question, Cli.json(arguments, card));
  }
}
