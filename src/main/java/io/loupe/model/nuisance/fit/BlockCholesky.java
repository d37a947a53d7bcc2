package io.loupe.model.nuisance.fit;

import io.loupe.model.best.Scatter.Deviation;
import io.loupe.model.best.Scatter.Reach;
import io.loupe.model.nuisance.spec.LikelihoodTables;
import io.loupe.numeric.space.Points;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * H = L·Lᵀ over the free parameters, for a Hessian that is known by its products with vectors and
 * has a diagonal of order 1. Local parameters of different bins do not couple, so they are
 * eliminated bin by bin, and one product serves all the bins.
 *
 * <p>Vectors have an entry for every parameter. Those of the others are ignored, and returned as 0.
 */
public final class BlockCholesky {
  /** A smaller pivot is rounding: its parameter does nothing that earlier ones cannot undo. */
  private static final double LEAST_PIVOT = 1e-11;

  /** Some parameters, and the factor of what is left of their matrix. */
  private record Block(int[] members, InPlaceCholesky factor) {
    Block(int[] members) {
      this(members, new InPlaceCholesky(members.length));
    }

    /** Sets a row of the lower triangle from a product. */
    void setRow(int row, double[] product) {
      for (int column = 0; row < members.length && column <= row; column++) {
        factor.matrix[row * members.length + column] = product[members[column]];
      }
    }

    double[] gather(double[] vector) {
      double[] own = new double[members.length];
      Arrays.setAll(own, k -> vector[members[k]]);
      return own;
    }

    void solveBackward(double[] own, double[] result) {
      factor.backward(own);
      for (int k = 0; k < own.length; k++) {
        result[members[k]] = own[k];
      }
    }

    IntStream redundant() {
      return IntStream.range(0, members.length)
          .filter(
              k -> {
                double inverse = factor.matrix[k * members.length + k];
                return inverse == 0 || !(inverse * inverse * LEAST_PIVOT < 1);
              })
          .map(k -> members[k]);
    }
  }

  private final int size;
  private final List<Block> bins;
  private final Block shared;
  private final int locals;

  /** For each shared parameter, its row of L over the local ones, in the order of the bins. */
  private final double[][] coupling;

  private boolean positive = true;

  public BlockCholesky(LikelihoodTables tables, IntPredicate free, UnaryOperator<double[]> times) {
    size = tables.variables.length;
    bins =
        IntStream.range(tables.shared, size)
            .filter(free)
            .boxed()
            .collect(
                Collectors.groupingBy(i -> tables.localBin[i], TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(members -> new Block(members.stream().mapToInt(i -> i).toArray()))
            .toList();
    locals = bins.stream().mapToInt(bin -> bin.members.length).sum();
    for (int row = 0; row < depth(); row++) {
      double[] product = times.apply(inEveryBin(row));
      for (Block bin : bins) {
        bin.setRow(row, product);
      }
    }
    bins.forEach(bin -> positive &= bin.factor.factorise());

    shared = new Block(IntStream.range(0, tables.shared).filter(free).toArray());
    coupling = new double[shared.members.length][];
    for (int row = 0; row < coupling.length; row++) {
      double[] product = times.apply(Points.with(new double[size], shared.members[row], 1));
      coupling[row] = forwardInBins(product);
      for (int column = 0; column <= row; column++) {
        product[shared.members[column]] -=
            Points.dot(coupling[row], 0, coupling[column], 0, locals);
      }
      shared.setRow(row, product);
    }
    positive &= shared.factor.factorise();
  }

  private int depth() {
    return bins.stream().mapToInt(bin -> bin.members.length).max().orElse(0);
  }

  /** Returns the vector that is 1 for one parameter of each bin that has so many. */
  private double[] inEveryBin(int row) {
    double[] vector = new double[size];
    bins.stream()
        .filter(bin -> row < bin.members.length)
        .forEach(bin -> vector[bin.members[row]] = 1);
    return vector;
  }

  public boolean definite() {
    return positive && redundant().isEmpty();
  }

  /** Returns parameters that must be held for a semidefinite matrix to become definite. */
  public BitSet redundant() {
    BitSet found = new BitSet();
    Stream.concat(bins.stream(), Stream.of(shared))
        .flatMapToInt(Block::redundant)
        .forEach(found::set);
    return found;
  }

  /** Returns H⁻¹·vector. */
  public double[] solve(double[] vector) {
    double[] local = forwardInBins(vector);
    double[] rest = shared.gather(vector);
    Arrays.setAll(rest, k -> rest[k] - Points.dot(coupling[k], 0, local, 0, locals));
    shared.factor.forward(rest, 0);
    return backward(local, rest);
  }

  /** Returns the columns of L⁻ᵀ, whose outer products add up to H⁻¹. */
  public Stream<Deviation> deviations() {
    int count = coupling.length;
    Stream<double[]> byBin =
        IntStream.range(0, depth())
            .mapToObj(row -> backward(inOrderOfBins(inEveryBin(row)), new double[count]));
    Stream<double[]> joint =
        IntStream.range(0, count)
            .mapToObj(k -> backward(new double[locals], Points.with(new double[count], k, 1)));
    return Stream.concat(
        byBin.map(step -> new Deviation(step, Reach.BY_BIN)),
        joint.map(step -> new Deviation(step, Reach.JOINT)));
  }

  private double[] inOrderOfBins(double[] vector) {
    double[] local = new double[locals];
    int at = 0;
    for (Block bin : bins) {
      for (int i : bin.members) {
        local[at++] = vector[i];
      }
    }
    return local;
  }

  private double[] forwardInBins(double[] vector) {
    double[] local = inOrderOfBins(vector);
    int at = 0;
    for (Block bin : bins) {
      bin.factor.forward(local, at);
      at += bin.members.length;
    }
    return local;
  }

  /** Returns L⁻ᵀ times a vector, whose two parts it uses up. */
  private double[] backward(double[] local, double[] rest) {
    double[] result = new double[size];
    shared.solveBackward(rest, result);
    for (int k = 0; k < rest.length; k++) {
      double weight = rest[k];
      double[] row = coupling[k];
      for (int at = 0; weight != 0 && at < locals; at++) {
        local[at] -= weight * row[at];
      }
    }
    int at = 0;
    for (Block bin : bins) {
      bin.solveBackward(Arrays.copyOfRange(local, at, at + bin.members.length), result);
      at += bin.members.length;
    }
    return result;
  }
}
