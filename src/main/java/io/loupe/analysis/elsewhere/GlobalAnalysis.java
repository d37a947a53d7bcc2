package io.loupe.analysis.elsewhere;

import io.loupe.InputException;
import io.loupe.analysis.Analysis;
import io.loupe.analysis.Computation;
import io.loupe.analysis.SignificanceAnalysis;
import io.loupe.calibration.CalibrationPlan;
import io.loupe.inference.elsewhere.GlobalSignificance;
import io.loupe.inference.elsewhere.SearchPoint;
import io.loupe.inference.elsewhere.SharedLayout;
import io.loupe.numeric.Box;
import io.loupe.statistic.TestStatistics;
import io.loupe.toys.Runner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The global p-value of the largest likelihood ratio among the points of a scan. Foci play no part.
 *
 * <pre>{@code
 * GlobalAnalysis asked = GlobalAnalysis.of(names, questions); // refuses before any toy
 * GlobalSignificance global = session.compute(asked);
 * double trials = global.trialsFactor(localP.get(global.leading()));
 * }</pre>
 *
 * <p>It must run with the cluster's runner, not within one task. It fits every point's data, so it
 * fails if one of those fits does. Leaving a point out would understate p.
 */
public record GlobalAnalysis(
    List<String> names, List<SignificanceAnalysis> questions, SharedLayout layout)
    implements Computation<GlobalSignificance> {

  /**
   * Checks the points, of which there must be one at least. The first gives the plan.
   *
   * @throws InputException if they can have no global p-value, with the point and the cause
   */
  public static GlobalAnalysis of(List<String> names, List<SignificanceAnalysis> questions) {
    for (SignificanceAnalysis question : questions) {
      if (question.statistics().model().worstCase()) {
        throw new InputException("a global p-value has no worst case; give --nuisances profiled");
      }
      if (Arrays.stream(question.point()).anyMatch(value -> value != 0)) {
        throw new InputException(
            "a global p-value tests no signal, but --at gives %s; leave it out"
                .formatted(question.statistics().describe(question.point())));
      }
    }
    List<SearchPoint> points = points(names, questions, 0);
    GlobalSignificance.requireMethod(points, questions.get(0).analysis().plan().method());
    return new GlobalAnalysis(List.copyOf(names), List.copyOf(questions), SharedLayout.of(points));
  }

  @Override
  public GlobalSignificance run(Runner runner) {
    double q0 =
        points(names, questions, 0).stream().mapToDouble(SearchPoint::q0).max().orElseThrow();
    CalibrationPlan plan = questions.get(0).analysis().plan();
    double room = Double.isFinite(q0) ? Math.sqrt(q0) : 0;
    return GlobalSignificance.of(points(names, questions, room), layout, plan, runner);
  }

  private static List<SearchPoint> points(
      List<String> names, List<SignificanceAnalysis> questions, double room) {
    return IntStream.range(0, questions.size())
        .mapToObj(j -> point(names.get(j), questions.get(j), room))
        .toList();
  }

  /**
   * A range that Loupe chose fits the point's own data, and would cut off the q₀ of toys with an
   * excess as large as another point's. So it gets room for that many standard deviations.
   */
  private static SearchPoint point(String name, SignificanceAnalysis question, double room) {
    Analysis analysis = question.analysis();
    TestStatistics own = question.statistics();
    Box range = room > 2 ? analysis.range(List.of(question.point()), room) : own.range();
    return new SearchPoint(
        name,
        new TestStatistics(own.model(), range, own.padding(), List.of()),
        analysis.requireData().values());
  }
}
