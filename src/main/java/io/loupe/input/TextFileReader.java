package io.loupe.input;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.io.ModelFormat;
import io.loupe.io.histfactory.HistFactory;
import io.loupe.io.json.Json;
import io.loupe.io.pyhf.Workspaces;
import io.loupe.io.store.Location;
import io.loupe.io.table.Templates;
import io.loupe.io.text.Blinding;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.model.TemplateModel;
import io.loupe.model.nuisance.ParsedModel;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Reads a table of templates, a workspace in JSON or XML, or a datacard, whichever a file holds.
 */
public final class TextFileReader implements ModelReader {
  private static final String FORMS =
      "a .conf, a table of templates, a pyhf workspace, HistFactory XML, a Combine datacard, poisson:S,B, gaussian:SIGMA or class:NAME";

  @Override
  public Optional<OpenedModel> named(Argument name, InputContext context) {
    String lower = name.text().toLowerCase(Locale.ROOT);
    if (ModelFormat.ofName(lower).isEmpty() && !name.location().exists()) {
      String hint =
          Suggest.hint(lower.replaceFirst("(?s):.*", ""), List.of("poisson", "gaussian", "class"));
      throw name.refusal("is no file, and no form of model%s; give %s".formatted(hint, FORMS));
    }
    Document file = context.read(name.location());
    return Optional.of(
        switch (ModelFormat.of(file)
            .orElseThrow(() -> name.refusal("holds no form of model; give " + FORMS))) {
          case TEMPLATES -> templates(file, context);
          case WORKSPACE -> workspace(Json.parse(file), file.name(), context);
          case HISTFACTORY -> workspace(xml(file, name.location(), context), file.name(), context);
          case DATACARD ->
              parsed(
                  DatacardReader.read(file, name.location(), context), name.text(), true, context);
        });
  }

  /** Reads a table of templates. */
  public static OpenedModel templates(Document table, InputContext context) {
    return OpenedModel.ofTemplates(Templates.read(table, context.blind()), table.name(), context);
  }

  private static JsonNode xml(Document top, Location location, InputContext context) {
    HistFactory read =
        HistFactory.read(top, location, context.workspaceChoice().measurement(), context.blind());
    read.documents().forEach(context::note);
    context.warn(read.warnings());
    return read.workspace();
  }

  private static OpenedModel workspace(JsonNode tree, String name, InputContext context) {
    InputContext.WorkspaceChoice choice = context.workspaceChoice();
    ParsedModel parsed =
        Workspaces.read(
            tree,
            name,
            choice.patches().stream().map(patch -> context.read(patch.location())).toList(),
            choice.patchName(),
            choice.ignoreDigest(),
            choice.measurement(),
            choice.interest(),
            context.blind());
    return parsed(parsed, name, false, context);
  }

  /** A file with a placeholder for any count has no data, so that nothing is fitted to it. */
  private static OpenedModel parsed(
      ParsedModel parsed, String name, boolean combine, InputContext context) {
    context.warn(parsed.warnings());
    ModelPicture picture =
        parsed.model() instanceof TemplateModel templates
            ? new ModelPicture.OfBins(
                parsed.plainChannels(), templates.signal(), templates.background())
            : ModelPicture.NONE;
    OptionalInt hidden =
        parsed.observed() == null ? OptionalInt.empty() : Blinding.firstHidden(parsed.observed());
    String blindedAt =
        hidden.isEmpty()
            ? null
            : name + ", bin " + Suggest.quote(parsed.bins().get(hidden.getAsInt()));
    return OpenedModel.ofCounts(
        new ModelInput(
            parsed.model(),
            name,
            picture,
            hidden.isEmpty() ? parsed.observed() : null,
            blindedAt,
            combine),
        context);
  }
}
