package io.loupe.numeric.lanes;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Keeps the JIT compiler from inlining vector loops into their callers. Inlined together they
 * exhaust its budget, and it then boxes every vector, which halves the speed in some runs and not
 * in others. It never inlines through a method handle that is not a constant.
 */
final class UninlinedLanes implements Lanes {
  private final Lanes lanes;
  private final MethodHandle run;

  UninlinedLanes(Lanes lanes) throws ReflectiveOperationException {
    this.lanes = lanes;
    run =
        MethodHandles.publicLookup()
            .findVirtual(Runnable.class, "run", MethodType.methodType(void.class));
  }

  private void apart(Runnable loop) {
    try {
      run.invokeExact(loop);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("a Runnable throws nothing checked", e);
    }
  }

  @Override
  public String name() {
    return lanes.name();
  }

  @Override
  public void random(long[] state, long[] out, int length) {
    apart(() -> lanes.random(state, out, length));
  }

  @Override
  public void product(
      double[] table, double[] offsets, double[] input, int inner, int width, double[] out) {
    apart(() -> lanes.product(table, offsets, input, inner, width, out));
  }

  @Override
  public void logSumExp(double[] values, int rows, int width, double[] out) {
    apart(() -> lanes.logSumExp(values, rows, width, out));
  }

  @Override
  public void exp(double[] values, int row, double[] shift, int width, double[] out) {
    apart(() -> lanes.exp(values, row, shift, width, out));
  }

  @Override
  public void scores(
      double[] u, double[] counts, double[] shift, int width, double[] first, double[] second) {
    apart(() -> lanes.scores(u, counts, shift, width, first, second));
  }

  @Override
  public void logTerms(double[] u, double[] counts, double[] shift, int width, double[] out) {
    apart(() -> lanes.logTerms(u, counts, shift, width, out));
  }
}
