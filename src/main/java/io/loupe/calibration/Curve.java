package io.loupe.calibration;

import io.loupe.numeric.Sorted;
import java.io.Serializable;

/**
 * The critical values of one statistic and level at the nodes of a lattice.
 *
 * @param stepped for each cell between nodes, whether C may step there, as it does for few counts
 * @param coverageError the Monte Carlo error of the coverage, at the node where it is greatest
 */
public record Curve(double[] values, double[] errors, boolean[] stepped, double coverageError)
    implements Serializable {

  /** A curve with no step. */
  static Curve smooth(double[] values, double[] errors, double coverageError) {
    return new Curve(values, errors, new boolean[values.length - 1], coverageError);
  }

  double at(Lattice lattice, double mu) {
    double[] nodes = lattice.nodes();
    int cell = Sorted.cell(nodes, mu);
    double fromLeft = mu - nodes[cell];
    double fromRight = mu - nodes[cell + 1];
    double line = Sorted.interpolate(nodes, values, mu);
    if (fromLeft <= 0 || fromRight >= 0 || Double.isInfinite(line)) {
      return line;
    }
    if (!stepped[cell]) {
      double bend = lesser(bend(nodes, cell), bend(nodes, cell + 1));
      return line + bend * fromLeft * fromRight;
    }
    // A line across a step would reject a whole outcome. Go on accepting what either side accepts,
    // with room for the curvature of its T.
    double left = values[cell] + fromLeft * sideSlope(nodes, cell - 1, cell - 2, cell);
    double right = values[cell + 1] + fromRight * sideSlope(nodes, cell + 1, cell + 2, cell);
    double pull = (nodes[cell + 1] - nodes[cell]) / lattice.sigmas()[cell];
    return Math.max(line, Math.max(left, right) + 4 * Math.min(pull * pull, 0.05));
  }

  private double sideSlope(double[] nodes, int near, int far, int own) {
    int last = nodes.length - 2;
    if (near < 0 || near > last) {
      return slope(nodes, own);
    }
    double slope =
        far < 0 || far > last ? slope(nodes, near) : smaller(slope(nodes, near), slope(nodes, far));
    return Double.isFinite(slope) ? slope : 0;
  }

  double slope(double[] nodes, int cell) {
    return (values[cell + 1] - values[cell]) / (nodes[cell + 1] - nodes[cell]);
  }

  /** Returns half the second derivative at a node, or at the nearest that has two neighbours. */
  private double bend(double[] nodes, int node) {
    if (nodes.length < 3) {
      return 0;
    }
    int i = Math.max(1, Math.min(nodes.length - 2, node));
    return (slope(nodes, i) - slope(nodes, i - 1)) / (nodes[i + 1] - nodes[i - 1]);
  }

  /** Keeps a parabola exact, and lets neither noise nor a step overshoot. */
  private static double lesser(double a, double b) {
    return a * b > 0 && Double.isFinite(a * b) ? smaller(a, b) : 0;
  }

  private static double smaller(double a, double b) {
    return Math.abs(a) < Math.abs(b) ? a : b;
  }
}
