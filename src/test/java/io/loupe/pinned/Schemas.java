package io.loupe.pinned;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Checks JSON against the schemas that ship with the docs. Nothing is fetched. */
public final class Schemas {
  static final Path FOLDER = Path.of("docs/schema");

  private static final String BASE = "file:/schema/";
  private static final SpecificationVersion DRAFT = SpecificationVersion.DRAFT_2020_12;
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          DRAFT, builder -> builder.schemas((String address) -> text(address).orElse(null)));

  private Schemas() {}

  static String fileOf(String command) {
    return command.replace(' ', '-') + ".schema.json";
  }

  /** Returns all that is wrong with a result, by the schema of its command. */
  public static List<String> faults(JsonNode result) {
    return faults(BASE + fileOf(result.required("command").asText()), result);
  }

  /** Returns all that is wrong with a schema itself. */
  static List<String> faultsOfSchema(JsonNode schema) {
    return faults(DRAFT.getDialectId(), schema);
  }

  private static List<String> faults(String address, JsonNode json) {
    return REGISTRY.getSchema(SchemaLocation.of(address)).validate(json).stream()
        .map(Object::toString)
        .toList();
  }

  private static Optional<String> text(String address) {
    return Optional.of(address)
        .filter(own -> own.startsWith(BASE))
        .map(own -> Runs.read(FOLDER.resolve(own.substring(BASE.length()))));
  }
}
