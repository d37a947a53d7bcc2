package io.loupe.model.nuisance.best;

import io.loupe.model.best.Scatter.Deviation;
import io.loupe.model.best.Scatter.Reach;
import io.loupe.model.nuisance.fit.BlockCholesky;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The inverse Hessian over some free parameters. Fisher's information takes the place of a Hessian
 * that is not positive definite. One parameter is held for each flat direction, which changes the
 * error of nothing that the data measure.
 */
final class Covariance {
  /**
   * A parameter that moves by more than this along a flat direction, in its scale, is part of it.
   */
  private static final double FLAT_SHARE = 1e-6;

  final boolean definite;

  private final CostCurvature curvature;
  private final BlockCholesky factor;

  /** A sum of all flat directions, in scales, with weights that are special in no way. */
  private final double[] flat;

  /** The variance of each parameter, in its scale. */
  private final double[] inflation;

  Covariance(LikelihoodTables tables, CostCurvature curvature, IntPredicate free) {
    this.curvature = curvature;
    IntPredicate loose = free.and(i -> !tables.variables[i].constraint().measured());
    BitSet redundant = new BlockCholesky(tables, loose, curvature::informationTimes).redundant();
    IntPredicate needed = i -> !redundant.get(i);

    double[] push = new double[tables.variables.length];
    redundant.stream().forEach(i -> push[i] = 1 + 0.5 * Math.sin(i));
    BlockCholesky others =
        new BlockCholesky(tables, loose.and(needed), curvature::informationTimes);
    flat = Points.minus(push, others.solve(curvature.informationTimes(push)));

    BlockCholesky hessian = new BlockCholesky(tables, free.and(needed), curvature::hessianTimes);
    definite = hessian.definite();
    factor =
        definite
            ? hessian
            : new BlockCholesky(tables, free.and(needed), curvature::informationTimes);

    inflation = new double[push.length];
    factor
        .deviations()
        .map(Deviation::step)
        .forEachOrdered(step -> Arrays.setAll(inflation, i -> inflation[i] + step[i] * step[i]));
    BitSet lost = factor.redundant();
    IntStream.range(0, flat.length)
        .filter(i -> lost.get(i) || Math.abs(flat[i]) > FLAT_SHARE)
        .forEach(i -> inflation[i] = Double.POSITIVE_INFINITY);
  }

  /** Returns 0 for a parameter that is held, and infinity for one in a flat direction. */
  double error(int slot) {
    return curvature.scale(slot) * Math.sqrt(inflation[slot]);
  }

  /** Returns how many times larger a parameter's variance is than if all others were known. */
  double inflation(int slot) {
    return inflation[slot];
  }

  /** Returns the covariance of one parameter with each. */
  double[] column(int slot) {
    return curvature.unscaled(
        factor.solve(Points.with(new double[flat.length], slot, curvature.scale(slot))));
  }

  Stream<Deviation> deviations() {
    return Stream.concat(factor.deviations(), Stream.of(new Deviation(flat, Reach.UNLIMITED)))
        .map(scaled -> new Deviation(curvature.unscaled(scaled.step()), scaled.reach()));
  }
}
