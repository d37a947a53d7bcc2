package io.loupe.output.fit;

import io.loupe.analysis.fit.NameList;
import io.loupe.analysis.impacts.Breakdown;
import io.loupe.analysis.impacts.Breakdown.Share;
import io.loupe.analysis.impacts.Impact;
import io.loupe.analysis.impacts.ImpactsAnalysis.ImpactsResult;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.output.Sections;
import io.loupe.report.JsonObject;
import io.loupe.report.Result;
import io.loupe.report.Table;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The result of {@code impacts}. */
public final class ImpactsOutput {
  private static final int MOST_IN_TERMINAL = 15;
  private static final List<String> SHIFTS = List.of("up", "down", "prefit_up", "prefit_down");

  private ImpactsOutput() {}

  public static Result of(ImpactsResult found) {
    List<Estimate> interest = found.errors().summary().interest();
    Result result = Sections.start("impacts", found.analysis(), found.warnings());
    Sections.bestFit(
        result, found.analysis(), interest.stream().mapToDouble(Estimate::value).toArray());
    new ErrorSection(found.errors()).addTo(result);
    result.put("impacts", found.impacts().stream().map(ImpactsOutput::json).toList());
    result.put("breakdown", json(found.breakdown()));
    for (int axis = 0; axis < interest.size(); axis++) {
      ImpactFigures figures = new ImpactFigures(interest.get(axis), axis, interest.size() > 1);
      addBreakdown(result, figures, found.breakdown());
      addRanking(result, figures, found.impacts());
      result.figures(() -> figures.all(found.impacts(), found.breakdown()));
    }

    List<String> clipped =
        found.impacts().stream()
            .filter(Impact::clipped)
            .map(impact -> impact.parameter().name())
            .toList();
    if (!clipped.isEmpty()) {
      result.note(
          "A step of 1σ would pass the parameter's own bound, and stops there, for %s."
              .formatted(NameList.of(clipped)));
    }
    if (!found.breakdown().groups().isEmpty()) {
      result.note(
          "Each group is held alone, so the groups need not add up to the systematic error.");
    }
    Sections.range(result, found.analysis(), found.range());
    return result;
  }

  private static JsonObject json(Impact impact) {
    JsonObject json = NuisanceSection.json(impact.parameter());
    IntStream.range(0, SHIFTS.size())
        .forEach(k -> json.put(SHIFTS.get(k), Sections.point(impact.shifts().get(k))));
    return json.with("clipped", impact.clipped() ? true : null)
        .with("failed", impact.failed() ? true : null);
  }

  private static JsonObject json(Breakdown breakdown) {
    return new JsonObject()
        .with("total", json(breakdown.total()))
        .with("statistical", json(breakdown.statistical()))
        .with("systematic", json(breakdown.systematic()))
        .with("groups", breakdown.groups().stream().map(ImpactsOutput::json).toList());
  }

  private static JsonObject json(Share share) {
    return new JsonObject()
        .with("name", share.name())
        .with("parameters", share.parameters())
        .with("up", Sections.point(share.up()))
        .with("down", Sections.point(share.down()));
  }

  private static void addBreakdown(Result result, ImpactFigures on, Breakdown breakdown) {
    Table table =
        result
            .table(on.id("breakdown"), "The error of %s by source".formatted(on.best().name()))
            .columns("source", "parameters", "up", "down")
            .digits(3);
    breakdown
        .all()
        .forEach(
            share ->
                table.row(
                    share.name(),
                    share.parameters(),
                    share.up()[on.axis()],
                    share.down()[on.axis()]));
  }

  private static void addRanking(Result result, ImpactFigures on, List<Impact> impacts) {
    List<Impact> ranked = on.ranked(impacts);
    String title = "Impacts on " + on.best().name();
    boolean many = ranked.size() > MOST_IN_TERMINAL;
    if (many) {
      String some = NuisanceSection.firstOf(title, MOST_IN_TERMINAL, ranked.size());
      fill(
          result.table(on.id("largest-impacts"), some),
          ranked.subList(0, MOST_IN_TERMINAL),
          on.axis());
    }
    Table whole = result.table(on.id("impacts"), title);
    fill(many ? whole.filesOnly() : whole, ranked, on.axis());
  }

  private static void fill(Table table, List<Impact> impacts, int axis) {
    table.columns("name", "value", "error", SHIFTS).digits(3);
    for (Impact impact : impacts) {
      Estimate parameter = impact.parameter();
      Object[] shifts =
          impact.shifts().stream()
              .limit(parameter.constrained() ? 4 : 2)
              .map(
                  shift ->
                      Double.isNaN(shift[axis]) && impact.failed()
                          ? "failed"
                          : (Object) shift[axis])
              .toArray();
      table.row(
          parameter.name(),
          parameter.value(),
          NuisanceSection.error(parameter),
          shifts,
          Collections.nCopies(SHIFTS.size() - shifts.length, ""));
    }
  }
}
