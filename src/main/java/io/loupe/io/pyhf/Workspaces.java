package io.loupe.io.pyhf;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.InputException;
import io.loupe.io.json.Json;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads HistFactory workspaces in pyhf's JSON. */
public final class Workspaces {
  private Workspaces() {}

  /**
   * Reads a workspace. An observation that {@link Blinding} hides stays −1, which no model takes as
   * data.
   *
   * @param name of its file, to begin a message with
   * @param patches JSON patches or patchsets, applied in order
   * @param patchName the name of a patch in a patchset, or its values with commas between them
   * @param ignoreDigest whether a patchset for another workspace is applied, with a warning
   * @param measurement its name, or null for the first
   * @param interest the parameters of interest, or none for the measurement's own
   * @param blind whether the observations are passed over
   */
  public static ParsedModel read(
      JsonNode workspace,
      String name,
      List<Document> patches,
      @Nullable String patchName,
      boolean ignoreDigest,
      @Nullable String measurement,
      List<String> interest,
      boolean blind) {
    WorkspaceField original = new WorkspaceField(workspace, name);
    if (original.node().isArray() || original.has("patches")) {
      throw original.refusal("this is a patch; give the workspace as INPUT, and this with --patch");
    }
    String origin =
        name + patches.stream().map(patch -> " + " + patch.name()).collect(Collectors.joining());
    List<Warning> warnings = new ArrayList<>();
    JsonPatch patch =
        new JsonPatch(
            original.node(), node -> position(new WorkspaceField(node, origin), measurement));
    operations(original, patches, patchName, ignoreDigest, warnings).forEach(patch::apply);
    WorkspaceField root = new WorkspaceField(patch.result(), origin);
    root.allow("channels", "observations", "measurements", "version");
    if (root.has("version") && !root.get("version").text().startsWith("1.")) {
      throw root.get("version")
          .refusal("only version 1.0.0 of the format is supported; export that one");
    }
    return new WorkspaceTranslator(root, warnings)
        .model(measurements(root).get(position(root, measurement)), interest, blind);
  }

  /** Returns a list of operations for each file. */
  private static List<WorkspaceField> operations(
      WorkspaceField workspace,
      List<Document> patches,
      @Nullable String patchName,
      boolean ignoreDigest,
      List<Warning> warnings) {
    List<WorkspaceField> lists = new ArrayList<>();
    boolean anySet = false;
    for (Document document : patches) {
      WorkspaceField file = new WorkspaceField(Json.parse(document), document.name());
      if (file.node().isArray()) {
        lists.add(file);
      } else if (file.has("patches")) {
        PatchSet set = new PatchSet(file);
        Optional<String> mismatch = set.mismatch(workspace.node(), workspace.place());
        if (mismatch.isPresent() && !ignoreDigest) {
          throw new InputException(
              mismatch.get()
                  + "; use the background-only workspace that came with it, unedited, or give"
                  + " --ignore-digest if its channels and samples are still in the same order");
        }
        if (mismatch.isPresent()) {
          warnings.add(
              InputWarning.PATCHSET_DIGEST_IGNORED.of(
                  mismatch.get()
                      + ". It is applied because of --ignore-digest. A patch finds channels and"
                      + " samples by position, so check that none has moved."));
        }
        lists.add(set.pick(patchName));
        anySet = true;
      } else {
        throw file.refusal("this is no patch; give a list of JSON Patch operations, or a patchset");
      }
    }
    if (patchName != null && !anySet) {
      throw workspace.refusal("--patch-name chooses from a patchset; give one with --patch");
    }
    return lists;
  }

  private static List<WorkspaceField> measurements(WorkspaceField root) {
    return root.each("measurements", "measurement");
  }

  /** Returns the position of the measurement with this name, or of the first. */
  private static int position(WorkspaceField root, @Nullable String name) {
    List<WorkspaceField> all = measurements(root);
    if (all.isEmpty()) {
      throw root.refusal("there is no measurement; add one that names the parameter of interest");
    }
    if (name == null) {
      return 0;
    }
    List<String> names = all.stream().map(WorkspaceField::name).toList();
    if (!names.contains(name) || names.indexOf(name) != names.lastIndexOf(name)) {
      throw root.refusal(
          "not exactly one measurement is named %s; choose with --measurement from %s"
              .formatted(
                  Suggest.quote(name), names.stream().limit(20).map(Suggest::quote).toList()));
    }
    return names.indexOf(name);
  }
}
