package io.loupe.output.fit;

import io.loupe.analysis.impacts.Breakdown;
import io.loupe.analysis.impacts.Breakdown.Share;
import io.loupe.analysis.impacts.Impact;
import io.loupe.model.best.FitSummary.Estimate;
import io.loupe.numeric.Numbers;
import io.loupe.report.Axis;
import io.loupe.report.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The ranking plots and the breakdown for one parameter of interest.
 *
 * @param several whether there are others, so that ids must tell them apart
 */
record ImpactFigures(Estimate best, int axis, boolean several) {
  private static final int ROWS = 20;
  private static final int MOST_PAGES = 3;

  String id(String stem) {
    return several ? stem + "-" + best.name() : stem;
  }

  List<Impact> ranked(List<Impact> impacts) {
    return impacts.stream()
        .sorted(Comparator.comparingDouble(impact -> -impact.size(axis)))
        .toList();
  }

  List<Figure> all(List<Impact> impacts, Breakdown breakdown) {
    List<Impact> ranked = ranked(impacts);
    List<Figure> figures = new ArrayList<>();
    for (int first = 0; first < Math.min(ranked.size(), MOST_PAGES * ROWS); first += ROWS) {
      figures.add(
          ranking(
              ranked.subList(first, Math.min(ranked.size(), first + ROWS)), first, ranked.size()));
    }
    figures.add(1, breakdown(breakdown));
    return figures;
  }

  private Figure ranking(List<Impact> shown, int first, int count) {
    List<Estimate> parameters = shown.stream().map(Impact::parameter).toList();
    double[] pulls =
        parameters.stream().mapToDouble(e -> e.constrained() ? e.pull() : Double.NaN).toArray();
    double[] errors = parameters.stream().mapToDouble(e -> e.error() / e.width()).toArray();
    double reach =
        IntStream.range(0, pulls.length)
            .mapToDouble(i -> Math.abs(pulls[i]) + errors[i] + 0.2)
            .filter(Double::isFinite)
            .reduce(2.2, Math::max);
    double[][] shifts = new double[4][];
    Arrays.setAll(
        shifts, k -> shown.stream().mapToDouble(impact -> impact.shifts().get(k)[axis]).toArray());
    String ranks =
        shown.size() < count
            ? ": %s to %s of %s".formatted(first + 1, first + shown.size(), count)
            : "";
    return Figure.of(id("ranking-" + (first / ROWS + 1)), "Impacts on " + best.name() + ranks)
        .caption(
            "Bars, on the upper axis: the shift of the best fit with a parameter held 1σ from its fitted value."
                + " Points, on the lower axis: the pulls. A parameter without a constraint has its value by its name.")
        .x(Axis.of(NuisanceSection.PULL_AXIS).domain(-reach, reach))
        .impacts("shift of " + best.name(), shifts)
        .pulls(Figure.PULL, shown.stream().map(ImpactFigures::label).toList(), pulls, errors);
  }

  private static String label(Impact impact) {
    Estimate parameter = impact.parameter();
    if (impact.failed()) {
      return parameter.name() + " (refit failed)";
    }
    return parameter.constrained()
        ? parameter.name()
        : "%s = %s ± %s"
            .formatted(
                parameter.name(),
                Numbers.show(parameter.value(), 3),
                Numbers.show(parameter.error(), 2));
  }

  private Figure breakdown(Breakdown breakdown) {
    double reach =
        1.1
            * breakdown.all().stream()
                .flatMapToDouble(share -> DoubleStream.of(-share.down()[axis], share.up()[axis]))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
    Figure figure =
        Figure.of(id("breakdown"), "The error of %s by source".formatted(best.name()))
            .caption(
                "The statistical error has all constrained parameters held. Each other part is what holding its parameters takes from the total, in quadrature.")
            .x(Axis.of(best.name()).domain(best.value() - reach, best.value() + reach));
    for (Share share : breakdown.all()) {
      double down = share.down()[axis];
      double up = share.up()[axis];
      double[] ends =
          DoubleStream.of(down, up)
              .map(shift -> best.value() + (Double.isNaN(shift) ? 0 : shift))
              .toArray();
      figure.interval(
          "", "%s: +%s −%s".formatted(share.name(), shown(up), shown(down)), new double[][] {ends});
    }
    return figure.ruleX("", best.value());
  }

  private static String shown(double shift) {
    return Double.isNaN(shift) ? "?" : Numbers.show(Math.abs(shift), 2);
  }
}
