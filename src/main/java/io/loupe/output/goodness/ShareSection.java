package io.loupe.output.goodness;

import io.loupe.inference.PValue;
import io.loupe.inference.goodness.Goodness;
import io.loupe.inference.goodness.Goodness.ToyDeviances;
import io.loupe.inference.goodness.Share;
import io.loupe.model.Deviance.Term;
import io.loupe.numeric.Numbers;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Where a deviance comes from: each channel and the constraints, and each single term. */
public final class ShareSection {
  private static final int MOST_IN_TERMINAL = 12;

  /** A share, with its p-value if there were toys. */
  private record Row(Share share, @Nullable PValue p) {
    JsonObject json() {
      JsonObject json =
          new JsonObject()
              .with("name", share.channel())
              .with("terms", share.size())
              .with("value", share.value());
      return p == null ? json : json.with("p", p.p()).with("p_error", p.error());
    }

    /** The less, the worse it fits. */
    double rank() {
      return p == null ? 0 : p.log();
    }
  }

  private ShareSection() {}

  public static void add(Result result, Goodness goodness) {
    List<Share> shares = goodness.shares();
    ToyDeviances toys = goodness.toys();
    List<Row> rows =
        IntStream.range(0, shares.size())
            .mapToObj(k -> new Row(shares.get(k), toys == null ? null : toys.pOfShares().get(k)))
            .toList();
    result.put(
        "channels",
        rows.stream().filter(row -> row.share.channel() != null).map(Row::json).toList());
    rows.stream()
        .filter(row -> row.share.channel() == null)
        .forEach(row -> result.put("constraints", row.json()));
    if (rows.size() > 1) {
      addTables(result, rows, toys != null);
    }
    addTerms(result, goodness);
  }

  /** Returns a deviance without the digits that are left of a perfect fit. */
  public static String show(double value) {
    return Numbers.show(Math.rint(1e6 * value) / 1e6, 5);
  }

  private static void addTables(Result result, List<Row> rows, boolean withP) {
    Table all = fill(result.table("shares", "Shares of the statistic"), rows, withP);
    if (rows.size() > MOST_IN_TERMINAL) {
      all.filesOnly();
      fill(
          result.table(
              "worst-shares", "The %s worst of %s shares".formatted(MOST_IN_TERMINAL, rows.size())),
          rows.stream()
              .sorted(
                  Comparator.comparingDouble(Row::rank)
                      .thenComparingDouble(row -> -row.share.value()))
              .limit(MOST_IN_TERMINAL)
              .toList(),
          withP);
    }
    if (withP && rows.stream().anyMatch(row -> Objects.requireNonNull(row.p).bound())) {
      result.note("A share's p that equals its error is an upper bound: no toy was as extreme.");
    }
  }

  private static Table fill(Table table, List<Row> rows, boolean withP) {
    table.columns("channel", "terms", "share", withP ? List.of("p", "error") : List.of()).digits(3);
    for (Row row : rows) {
      table.row(
          Objects.requireNonNullElse(row.share.channel(), "(constraints)"),
          row.share.size(),
          row.share.value(),
          row.p == null ? List.of() : List.of(row.p.p(), row.p.error()));
    }
    return table;
  }

  private static void addTerms(Result result, Goodness goodness) {
    List<Term> terms = goodness.deviance().terms();
    Table table =
        result
            .table("terms", "Each term of the statistic")
            .columns("term", "observed", "expected", "share")
            .filesOnly();
    terms.forEach(
        term -> table.row(term.describe(), term.observed(), term.expected(), term.value()));
    Term largest = goodness.deviance().largest();
    if (terms.size() > 1 && largest.value() > 1) {
      result.note(
          "The largest term, %s, is from %s: %s measured, and %s expected."
              .formatted(
                  Numbers.show(largest.value(), 3),
                  largest.describe(),
                  Numbers.show(largest.observed()),
                  Numbers.show(largest.expected(), 4)));
    }
  }
}
