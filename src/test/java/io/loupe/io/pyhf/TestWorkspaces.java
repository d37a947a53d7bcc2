package io.loupe.io.pyhf;

import io.loupe.io.json.Json;
import io.loupe.io.text.Document;
import io.loupe.model.nuisance.ParsedModel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads workspaces with the defaults of the command line. */
public final class TestWorkspaces {
  private TestWorkspaces() {}

  static ParsedModel read(Document workspace) {
    return read(workspace, List.of(), null, null, List.of());
  }

  public static ParsedModel read(
      Document workspace,
      List<Document> patches,
      @Nullable String patchName,
      @Nullable String measurement,
      List<String> interest) {
    return Workspaces.read(
        Json.parse(workspace),
        workspace.name(),
        patches,
        patchName,
        false,
        measurement,
        interest,
        false);
  }
}
