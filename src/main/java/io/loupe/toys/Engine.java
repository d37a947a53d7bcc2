package io.loupe.toys;

/** A runner that can also draw a job piece by piece, preparing it only once. */
public interface Engine extends Runner {
  /** A job that is ready to be drawn. */
  interface Drawing extends AutoCloseable {
    Summary draw(Slice slice);

    @Override
    default void close() {}
  }

  /** Prepares a job, of which {@code toys} will be drawn in all. */
  Drawing open(Job job, long toys);

  @Override
  default Summary draw(Job job, long from, long to) {
    try (Drawing drawing = open(job, to - from)) {
      return drawing.draw(Slice.of(from, to));
    }
  }
}
