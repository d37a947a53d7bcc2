package io.loupe.statistic;

import io.loupe.model.Likelihood;
import io.loupe.model.Model;
import io.loupe.model.terms.NodeTable;
import io.loupe.model.terms.TermLikelihood;
import io.loupe.model.terms.TermModel;
import io.loupe.numeric.space.Cloud;
import io.loupe.numeric.space.Marginal;
import io.loupe.numeric.space.Proposal;
import io.loupe.numeric.space.Sobol;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Points drawn once from a broadened focus. Where the data leave enough of them with weight, they
 * integrate a toy of a {@link TermModel} in one matrix product.
 */
final class FocusNodes {
  private static final Map<Statistics, List<FocusNodes>> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Points are drawn from this power of the focus, which puts more of them in its tails. */
  private static final double POWER = 0.6;

  /** Beyond this the points are too sparse to serve any toy. */
  private static final int MOST_AXES = 5;

  final List<Marginal> broad;

  /** The median of each factor. */
  final double[] centre;

  /** The square roots of the rates at each point. */
  final double[][] roots;

  private final @Nullable NodeTable table;

  private FocusNodes(Model model, Focus focus) {
    broad =
        focus.factors().stream()
            .map(factor -> new Marginal(x -> POWER * factor.logDensity(x), factor.breaks()))
            .toList();
    centre = broad.stream().mapToDouble(marginal -> marginal.quantile(0.5)).toArray();
    if (model instanceof TermModel terms && centre.length <= MOST_AXES) {
      int count = NodeTable.size(terms, Math.min(2048, 128 << centre.length));
      Proposal.Nodes nodes =
          Proposal.of(List.of(), focus.support(), broad)
              .nodes(new Sobol(centre.length, "focus", 0), count);
      double[] logWeights = new double[count];
      Arrays.setAll(logWeights, i -> nodes.logVolumes()[i] + focus.logDensity(nodes.points()[i]));
      table = new NodeTable(terms, nodes.points(), logWeights);
      roots =
          Arrays.stream(nodes.points()).map(point -> roots(terms, point)).toArray(double[][]::new);
    } else {
      table = null;
      roots = new double[0][];
    }
  }

  /** Returns the nodes of each focus. */
  static List<FocusNodes> of(Statistics statistics) {
    return KNOWN.computeIfAbsent(
        statistics,
        key -> key.foci().stream().map(focus -> new FocusNodes(key.model(), focus)).toList());
  }

  static double[] roots(TermModel model, double[] point) {
    double[] roots = model.rates(point);
    for (int bin = 0; bin < roots.length; bin++) {
      roots[bin] = Math.sqrt(roots[bin]);
    }
    return roots;
  }

  /** Returns the weighted points, if they are as good as so many for each parameter. */
  Optional<Cloud> weigh(Likelihood likelihood, double leastForAxis) {
    return table != null && likelihood instanceof TermLikelihood terms
        ? Optional.of(table.weigh(terms))
            .filter(cloud -> cloud.effectiveSize() >= leastForAxis * centre.length)
        : Optional.empty();
  }
}
