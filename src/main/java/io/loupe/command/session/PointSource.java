package io.loupe.command.session;

import io.loupe.input.Argument;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one point of a scan differs from the run.
 *
 * @param input its own INPUT, if it has one
 * @param options its own values of some options
 * @param standIns what it reads in place of some files
 */
public record PointSource(
    @Nullable Location input,
    Map<Option, List<Argument>> options,
    Map<Location, Document> standIns) {
  public boolean differsOnlyInMass() {
    return input == null && options.keySet().equals(Set.of(Option.MASS));
  }
}
