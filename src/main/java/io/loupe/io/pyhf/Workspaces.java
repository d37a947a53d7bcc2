package io.loupe.io.pyhf;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.io.json.Json;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.model.nuisance.Analysis;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads HistFactory workspaces in pyhf's JSON. */
public final class Workspaces {
  private Workspaces() {}

  /** Reads a workspace as it stands, with its first measurement. */
  public static Analysis read(Document workspace) {
    return read(workspace, List.of(), null, null, List.of());
  }

  /**
   * Reads a workspace.
   *
   * @param patches JSON patches or patchsets, applied in order
   * @param patchName the name of a patch in a patchset, or its values with commas between them
   * @param measurement its name, or null for the first
   * @param interest the parameters of interest, or none for the measurement's own
   */
  public static Analysis read(
      Document workspace,
      List<Document> patches,
      @Nullable String patchName,
      @Nullable String measurement,
      List<String> interest) {
    Field original = new Field(Json.parse(workspace), workspace.name());
    if (original.node().isArray() || original.has("patches")) {
      throw original.refusal("this is a patch; give the workspace as INPUT, and this with --patch");
    }
    String origin =
        workspace.name()
            + patches.stream().map(patch -> " + " + patch.name()).collect(Collectors.joining());
    Field root = new Field(patched(original, patches, patchName), origin);
    root.allow("channels", "observations", "measurements", "version");
    if (root.has("version") && !root.get("version").text().startsWith("1.")) {
      throw root.get("version")
          .refusal("only version 1.0.0 of the format is supported; export that one");
    }
    return new Translation(root).analysis(measurement(root, measurement), interest);
  }

  private static JsonNode patched(
      Field workspace, List<Document> patches, @Nullable String patchName) {
    List<Field> lists = new ArrayList<>();
    boolean anySet = false;
    for (Document document : patches) {
      Field file = new Field(Json.parse(document), document.name());
      if (file.node().isArray()) {
        lists.add(file);
      } else if (file.has("patches")) {
        PatchSet set = new PatchSet(file);
        set.verify(workspace.node(), workspace.place());
        lists.add(set.pick(patchName));
        anySet = true;
      } else {
        throw file.refusal("this is no patch; give a list of JSON Patch operations, or a patchset");
      }
    }
    if (patchName != null && !anySet) {
      throw workspace.refusal("--patch-name chooses from a patchset; give one with --patch");
    }
    Patch patch = new Patch(workspace.node());
    lists.forEach(patch::apply);
    return patch.result();
  }

  private static Field measurement(Field root, @Nullable String name) {
    List<Field> all = root.each("measurements", "measurement");
    if (all.isEmpty()) {
      throw root.refusal("there is no measurement; add one that names the parameter of interest");
    }
    if (name == null) {
      return all.get(0);
    }
    List<String> names = all.stream().map(Field::name).toList();
    if (!names.contains(name) || names.indexOf(name) != names.lastIndexOf(name)) {
      throw root.refusal(
          "not exactly one measurement is named %s; choose with --measurement from %s"
              .formatted(
                  Suggest.quote(name), names.stream().limit(20).map(Suggest::quote).toList()));
    }
    return all.get(names.indexOf(name));
  }
}
