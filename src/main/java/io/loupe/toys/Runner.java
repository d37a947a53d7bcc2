package io.loupe.toys;

/** Draws toys somewhere. The result does not depend on where. */
public interface Runner {
  /** Draws on the calling thread. */
  Runner SERIAL = (job, from, to) -> Slice.of(from, to).run(job, toys -> {});

  /** Returns the summary of the toys that raise a job's budget from one total to another. */
  Summary draw(Job job, long from, long to);

  /** Makes rows and keeps them, to fit a regression to. They are not checkpointed. */
  default Rows hold(Rows.Maker maker) {
    return LocalRows.of(maker);
  }

  /** Returns the summary of a whole budget. */
  default Summary run(Job job, long toys) {
    return extend(job, new Summary(), 0, toys);
  }

  /** Returns the summary of budget {@code to}, given that of {@code from}, which it uses up. */
  default Summary extend(Job job, Summary done, long from, long to) {
    return to > from ? done.absorb(draw(job, from, to)) : done;
  }
}
