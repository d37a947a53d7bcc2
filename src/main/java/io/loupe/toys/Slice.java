package io.loupe.toys;

import java.io.Serializable;
import java.util.function.LongConsumer;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * One of {@code parts} equal shares of the toys that raise a job's budget from one total to
 * another. The toys are taken site after site, so that a share prepares few sites.
 */
public record Slice(long from, long to, int part, int parts) implements Serializable {
  /** Returns how many toys of a budget fall to a site. It never falls as the budget grows. */
  public static long share(long budget, int site, int sites) {
    return budget / sites + (turn(site, sites) < budget % sites ? 1 : 0);
  }

  /** Orders the sites by a golden-ratio stride, so that left-over toys spread over the range. */
  private static long turn(int site, int sites) {
    long stride = Math.round(0.618 * sites);
    while (ArithmeticUtils.gcd(stride, (long) sites) != 1) {
      stride++;
    }
    return site * stride % sites;
  }

  /** Draws this share, telling {@code progress} of each batch's toys; it may throw to stop. */
  public Summary run(Job job, LongConsumer progress) {
    long toys = to - from;
    long first = toys / parts * part + Math.min(part, toys % parts);
    long end = first + toys / parts + (part < toys % parts ? 1 : 0);
    Summary summary = new Summary();
    long passed = 0;
    for (int site = 0; site < job.sites() && passed < end; site++) {
      long done = share(from, site, job.sites());
      long wanted = share(to, site, job.sites()) - done;
      long low = done + Math.max(0, first - passed);
      long high = done + Math.min(wanted, end - passed);
      if (low < high) {
        Toys sequence = new Toys(job.source(site), job.seed(), job.purpose(), site);
        summary.addFailed(
            sequence.draw(
                low,
                high,
                job.reducer(site, summary)
                    .andThen(batch -> progress.accept(batch.end() - batch.first()))));
      }
      passed += wanted;
    }
    return summary;
  }
}
