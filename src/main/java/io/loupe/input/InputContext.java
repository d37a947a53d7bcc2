package io.loupe.input;

import io.loupe.events.EventSource;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.warning.Warning;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a reader needs of the run that it serves. */
public interface InputContext {
  /** Notes the hash of a file that was read, and returns it. */
  Document note(Document document);

  default Document read(Location location) {
    return note(Document.read(location));
  }

  /** Keeps warnings about the input for the result. */
  void warn(List<Warning> warnings);

  /** Returns the user's choices within a workspace. Only a workspace's reader may ask. */
  WorkspaceChoice workspaceChoice();

  /** Returns {@code --mass}, if it is given. */
  default Optional<Argument> mass() {
    return Optional.empty();
  }

  /** Returns the parameters of interest that {@code --poi} names. */
  default List<Argument> interest() {
    return List.of();
  }

  /** Whether the observed counts must be neither read nor checked. */
  default boolean blind() {
    return false;
  }

  /** Opens events with these columns, if that is what a location holds. */
  Optional<EventSource> events(Location location, List<String> features, List<String> columns);

  /** Which patches, measurement and parameters of interest of a workspace are wanted. */
  record WorkspaceChoice(
      List<Argument> patches,
      @Nullable String patchName,
      boolean ignoreDigest,
      @Nullable String measurement,
      List<String> interest) {}
}
