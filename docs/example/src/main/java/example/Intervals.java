package example;

import io.loupe.ConfidenceSet;
import io.loupe.Loupe;
import io.loupe.Outcome;

/** Prints 90% sets for a counting experiment, and for a model of our own. */
public final class Intervals {
  private Intervals() {}

  public static void main(String[] args) {
    print(Loupe.ofTemplates(new double[] {1}, new double[] {3}).with("observed", 6));
    print(
        Loupe.of(new Lifetime())
            .with("observed", 0.3, 2.2, 0.9, 1.4, 0.2)
            .with("range", "0.1:10")
            .with("focus", "near=gaussian:1,0.5")
            .with("toys", 50_000));
  }

  private static void print(Loupe analysis) {
    Outcome outcome = analysis.with("level", 0.9).run("interval");
    outcome.warnings().forEach(System.err::println);
    for (String statistic : outcome.statistics()) {
      for (ConfidenceSet.Piece piece : outcome.sets(statistic).get(0).pieces()) {
        System.out.println(
            outcome.parameters().get(0) + " " + statistic + " " + piece.low() + " " + piece.high());
      }
    }
  }
}
