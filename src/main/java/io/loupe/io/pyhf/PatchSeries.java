package io.loupe.io.pyhf;

import io.loupe.io.json.Json;
import io.loupe.io.text.Document;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A patchset that has been cut into its patches, so that none of them parses the others.
 *
 * @param labels the names of each patch's values
 */
public record PatchSeries(List<String> labels, List<Member> members) {
  /**
   * One patch.
   *
   * @param values a number or a text for each label
   * @param document stands for the patchset when the workspace is read
   */
  public record Member(String name, List<Object> values, Document document) {}

  /**
   * Reads a file, if it is a patchset. If its digest is that of the workspace, each member is a
   * plain patch. Else each is a set of one, which the workspace's reader checks.
   */
  public static Optional<PatchSeries> read(Document file, Optional<Document> workspace) {
    WorkspaceField set = new WorkspaceField(Json.parse(file), file.name());
    if (!set.node().isObject() || !set.has("patches")) {
      return Optional.empty();
    }
    boolean checked =
        workspace
            .filter(known -> new PatchSet(set).mismatch(Json.parse(known), known.name()).isEmpty())
            .isPresent();
    WorkspaceField metadata = set.get("metadata");
    List<String> labels =
        metadata.has("labels")
            ? metadata.get("labels").items().stream().map(WorkspaceField::text).toList()
            : List.of();
    List<Member> members = new ArrayList<>();
    for (WorkspaceField patch : set.each("patches", "patch")) {
      String text =
          checked
              ? patch.get("patch").node().toString()
              : "{\"metadata\": %s, \"patches\": [%s]}".formatted(metadata.node(), patch.node());
      members.add(
          new Member(
              patch.get("metadata").name(),
              values(patch.get("metadata"), labels.size()),
              new Document(file.name(), text, file.sha256())));
    }
    if (members.isEmpty()) {
      throw set.refusal("there is no patch; give a patchset that has some");
    }
    return Optional.of(new PatchSeries(labels, members));
  }

  private static List<Object> values(WorkspaceField metadata, int labels) {
    if (labels == 0) {
      return List.of();
    }
    WorkspaceField values = metadata.get("values");
    List<WorkspaceField> items = values.items();
    values.requireSize(labels, "labels");
    return items.stream()
        .<Object>map(item -> item.node().isNumber() ? item.number() : item.text())
        .toList();
  }
}
