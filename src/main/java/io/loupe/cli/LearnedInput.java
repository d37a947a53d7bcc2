package io.loupe.cli;

import io.loupe.io.conf.Conf;
import io.loupe.io.conf.Setting;
import io.loupe.io.table.Observed;
import io.loupe.io.text.Document;
import io.loupe.model.Parameter;
import io.loupe.model.TemplateModel;
import io.loupe.spark.events.bin.Observation;
import io.loupe.spark.events.learn.LearnedModel;
import io.loupe.spark.events.learn.PipelineFile;
import io.loupe.spark.events.read.EventFiles;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conf that {@code learn} writes, as an INPUT. Only events to score start Spark. */
final class LearnedInput {
  static final String PIPELINE = "pipeline.json";
  private static final String KEY = "learned";

  private LearnedInput() {}

  static String conf(@Nullable Observation observation) {
    String model =
        "# A learned likelihood. Keep %s beside this file.\nmodel { %s = \"%s\" }\n"
            .formatted(PIPELINE, KEY, PIPELINE);
    return observation == null
        ? model
        : model
            + "observed = "
            + Arrays.stream(observation.counts()).mapToObj(count -> (long) count).toList()
            + "\n";
  }

  /** Whether a conf's model, which is a block, is a learned one. */
  static boolean describes(Conf conf) {
    return conf.model().children().stream().anyMatch(setting -> setting.key().equals(KEY));
  }

  static Input read(Session session, Conf conf) {
    List<Setting> settings = conf.model().children();
    for (Setting setting : settings) {
      if (!setting.key().equals(KEY)) {
        throw setting.refusal("is an unknown key; a learned model has only '" + KEY + "'");
      }
    }
    Document document = session.read(conf.location().sibling(settings.get(0).text()));
    LearnedModel learned = PipelineFile.read(document);
    TemplateModel model = learned.templates(Parameter.free("mu"), document.name());
    return new Input(
        model,
        conf.location().toString(),
        null,
        value -> observed(session, learned, value),
        measured ->
            TemplatesReport.figures(
                learned.binning(), model.signal(), model.background(), measured),
        false);
  }

  private static double[] observed(Session session, LearnedModel learned, Value value) {
    if (Observed.isList(value.text())
        || !EventFiles.holdsEvents(value.location(), learned.features())) {
      return Input.counts(session, value);
    }
    Observation observation =
        learned.observe(EventOptions.open(session, value.location(), learned.columns()));
    session.warn(observation.warnings());
    return observation.counts();
  }
}
