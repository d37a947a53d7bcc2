package io.loupe.spark;

import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Leads several computations at once from the driver, so that one's toys fill another's pauses. */
final class SideBySide {
  private static final int FOR_EACH_CORE = 2;

  /** Bounds the summaries that the driver holds. */
  private static final int MOST = 32;

  private record Done<R>(R result, int index) {}

  private SideBySide() {}

  /** Hands each result to {@code finished} on the calling thread. */
  static <R> void run(
      List<Integer> indices, int cores, IntFunction<R> work, ObjIntConsumer<R> finished) {
    ExecutorService threads =
        Executors.newFixedThreadPool(Math.min(MOST, FOR_EACH_CORE * cores), SideBySide::daemon);
    try {
      CompletionService<Done<R>> ends = new ExecutorCompletionService<>(threads);
      List<Future<Done<R>>> begun =
          indices.stream()
              .map(index -> ends.submit(() -> new Done<>(work.apply(index), index)))
              .toList();
      for (int left = begun.size(); left > 0; left--) {
        Done<R> done = ends.take().get();
        finished.accept(done.result, done.index);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the scan was interrupted", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    } finally {
      threads.shutdownNow();
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "scan");
    thread.setDaemon(true);
    return thread;
  }
}
