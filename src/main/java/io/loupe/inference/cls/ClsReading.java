package io.loupe.inference.cls;

import io.loupe.toys.Summary;
import java.util.List;
import java.util.stream.IntStream;

/** Reads the CLs curves, the limits and their errors from the sketches of a {@link ClsJob}. */
final class ClsReading {
  private final ClsQuestion question;
  private final ClsJob job;
  private final Summary summary;
  private final List<ClsNode> nodes;
  private final Limit.Scan whole;
  private final double[] limits;

  ClsReading(ClsQuestion question, ClsJob job, Summary summary) {
    this.question = question;
    this.job = job;
    this.summary = summary;
    nodes = nodes(0, ClsJob.REPLICAS);
    whole = scan(nodes, 0, false);
    limits = crossings(whole);
  }

  Limit.Scan scan() {
    return whole;
  }

  /** Returns the limits, with NaN for any that the nodes do not bracket. */
  double[] limits() {
    return limits.clone();
  }

  /** Returns the errors that more toys would lessen. */
  double[] noise() {
    List<double[]> replicas =
        IntStream.range(0, ClsJob.REPLICAS)
            .mapToObj(r -> crossings(scan(nodes(r, r + 1), 0, false)))
            .toList();
    double[] lower = crossings(scan(nodes, -ClsNode.DOUBT, false));
    double[] higher = crossings(scan(nodes, ClsNode.DOUBT, false));
    double[] errors = new double[Limit.CURVES];
    for (int i = 0; i < errors.length; i++) {
      int curve = i;
      errors[i] =
          ClsNode.noise(
              replicas.stream().mapToDouble(own -> own[curve]).toArray(),
              Math.max(higher[i] - limits[i], limits[i] - lower[i]),
              () -> fromSignalTail(curve));
    }
    return errors;
  }

  /** Returns the error of a limit from its signal tail alone, without what cancels in the ratio. */
  private double fromSignalTail(int curve) {
    int cell = whole.lastAbove(curve, question.alpha());
    double fall = Math.log(whole.curves()[curve][cell] / whole.curves()[curve][cell + 1]);
    double width = whole.points()[cell + 1] - whole.points()[cell];
    double relative = nodes.get(cell).signalTailError(question, curve);
    return relative == 0 ? 0 : relative * width / fall;
  }

  /** Returns the errors of reading CLs between the nodes, and within the bins of the sketches. */
  double[] coarseness() {
    double[] otherEdge = crossings(scan(nodes, 0, true));
    double[] errors = new double[Limit.CURVES];
    for (int i = 0; i < errors.length; i++) {
      double inBin = Double.isNaN(otherEdge[i]) ? 0 : (limits[i] - otherEdge[i]) / 3;
      errors[i] = Double.isNaN(limits[i]) ? 0 : Math.hypot(inCell(i), inBin);
    }
    return errors;
  }

  /**
   * CLs jumps where outcomes change places, and the lines that continue the two cells beside a
   * crossing then reach α far apart.
   */
  private double inCell(int curve) {
    int cell = whole.lastAbove(curve, question.alpha());
    double low = whole.points()[cell];
    double high = whole.points()[cell + 1];
    double left = cell > 0 ? reach(whole, curve, cell - 1) : limits[curve];
    double right = cell + 2 < whole.points().length ? reach(whole, curve, cell + 1) : limits[curve];
    double fromLeft = left >= low ? Math.min(left, high) : high;
    double fromRight = right <= high ? Math.max(right, low) : low;
    return Math.abs(fromLeft - fromRight) / Math.sqrt(12);
  }

  private List<ClsNode> nodes(int firstReplica, int endReplica) {
    return IntStream.range(0, job.nodes().length)
        .mapToObj(node -> ClsNode.of(job, summary, node, firstReplica, endReplica))
        .toList();
  }

  /** Returns the CLs curves, with each quantile moved by some of its errors. */
  private Limit.Scan scan(List<ClsNode> at, double shift, boolean otherEdge) {
    double[][] curves = new double[Limit.CURVES][at.size()];
    for (int i = 0; i < at.size(); i++) {
      double[] cls = at.get(i).cls(question, shift, otherEdge);
      for (int curve = 0; curve < Limit.CURVES; curve++) {
        curves[curve][i] = cls[curve];
      }
    }
    return new Limit.Scan(job.nodes(), curves);
  }

  /** Returns where each curve last falls through α, or NaN if the nodes do not bracket that. */
  private double[] crossings(Limit.Scan scan) {
    double[] crossings = new double[Limit.CURVES];
    for (int curve = 0; curve < crossings.length; curve++) {
      int cell = scan.lastAbove(curve, question.alpha());
      boolean bracketed = cell >= 0 && cell < scan.points().length - 1;
      crossings[curve] = bracketed ? reach(scan, curve, cell) : Double.NaN;
    }
    return crossings;
  }

  /** Returns where the line of ln CLs through the ends of a cell reaches α. */
  private double reach(Limit.Scan scan, int curve, int cell) {
    double left = Math.log(Math.max(1e-3, scan.curves()[curve][cell] / question.alpha()));
    double right = Math.log(Math.max(1e-3, scan.curves()[curve][cell + 1] / question.alpha()));
    double[] points = scan.points();
    return points[cell] + (points[cell + 1] - points[cell]) * left / (left - right);
  }
}
