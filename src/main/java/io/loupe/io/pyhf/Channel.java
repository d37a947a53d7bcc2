package io.loupe.io.pyhf;

import io.loupe.io.text.Suggest;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A channel of a workspace, with its samples and their modifiers in order of name. */
record Channel(
    String name, int bins, List<Template> samples, double @Nullable [] edges, String axis) {
  /** A sample. It has events if some bin has a yield, or a histosys may give it one. */
  record Template(String name, double[] nominal, List<Modifier> modifiers, boolean hasEvents) {
    Template(String name, double[] nominal, List<Modifier> modifiers) {
      this(
          name,
          nominal,
          modifiers,
          Arrays.stream(nominal).anyMatch(events -> events != 0)
              || modifiers.stream().anyMatch(modifier -> modifier.type() == ModifierType.HISTOSYS));
    }
  }

  record Modifier(String name, ModifierType type, WorkspaceField field) {}

  /** Reads the channels in order of name, which is the order of the data. */
  static List<Channel> readAll(WorkspaceField workspace, List<Warning> warnings) {
    Map<String, Channel> channels = new TreeMap<>(PythonJson.ORDER);
    for (WorkspaceField field : workspace.each("channels", "channel")) {
      if (channels.put(field.name(), read(field, warnings)) != null) {
        throw field.refusal(
            "two channels have this name, so observations cannot be matched to them; rename one");
      }
    }
    if (channels.isEmpty()) {
      throw workspace.refusal("there are no channels; add one");
    }
    return List.copyOf(channels.values());
  }

  String label(int bin) {
    return bins == 1 ? name : name + "[" + bin + "]";
  }

  private static Channel read(WorkspaceField channel, List<Warning> warnings) {
    List<WorkspaceField> fields = channel.allow("name", "samples").each("samples", "sample");
    int bins = fields.isEmpty() ? 0 : fields.get(0).get("data").numbers().length;
    if (bins == 0) {
      throw channel.refusal("there are no samples or no bins; add some, or remove the channel");
    }
    Map<String, Template> samples = new TreeMap<>(PythonJson.ORDER);
    for (WorkspaceField field : fields) {
      double[] nominal = field.allow("name", "data", "modifiers").get("data").yields(bins);
      if (samples.put(field.name(), new Template(field.name(), nominal, modifiers(field, warnings)))
          != null) {
        warnings.add(
            InputWarning.DUPLICATE_SAMPLE.of(
                field.remark(
                    "two samples have this name and, as in pyhf, only the last counts. Rename one to"
                        + " count both.")));
      }
    }
    List<Template> ordered = List.copyOf(samples.values());
    // A patch may have changed the number of bins.
    return channel.node() instanceof PlacedObject made
            && made.edges != null
            && made.edges.length == bins + 1
        ? new Channel(channel.name(), bins, ordered, made.edges, made.axis)
        : new Channel(channel.name(), bins, ordered, null, "");
  }

  private static List<Modifier> modifiers(WorkspaceField sample, List<Warning> warnings) {
    Map<Modifier, Modifier> modifiers =
        new TreeMap<>(Comparator.comparing(Modifier::name).thenComparing(Modifier::type));
    for (WorkspaceField field : sample.each("modifiers", "modifier")) {
      field.allow("name", "type", "data");
      Modifier modifier = new Modifier(field.name(), ModifierType.of(field), field);
      if (modifier.type() == ModifierType.LUMI && !modifier.name().equals("lumi")) {
        throw field.refusal("a modifier of type lumi must be named " + Suggest.quote("lumi"));
      }
      if (modifiers.put(modifier, modifier) != null) {
        warnings.add(
            InputWarning.DUPLICATE_MODIFIER.of(
                field.remark(
                    "the sample has this %s twice and, as in pyhf, only the last counts."
                        .formatted(modifier.type()))));
      }
    }
    return List.copyOf(modifiers.values());
  }
}
