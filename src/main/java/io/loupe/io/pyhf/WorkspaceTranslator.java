package io.loupe.io.pyhf;

import io.loupe.io.text.Blinding;
import io.loupe.io.text.InputLimits;
import io.loupe.io.text.Suggest;
import io.loupe.model.Counts;
import io.loupe.model.nuisance.ParsedModel;
import io.loupe.model.nuisance.spec.ModelBuilder;
import io.loupe.model.nuisance.spec.Sample;
import io.loupe.numeric.Numbers;
import io.loupe.warning.InputWarning;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a patched workspace and one of its measurements into a model. */
final class WorkspaceTranslator {
  private final WorkspaceField workspace;
  private final ModelBuilder builder;
  private final List<Warning> warnings;
  private final Map<String, ParameterSet> sets = new LinkedHashMap<>();
  private final List<Channel> channels;

  WorkspaceTranslator(WorkspaceField workspace, List<Warning> warnings) {
    this.warnings = warnings;
    this.workspace = workspace;
    builder = new ModelBuilder(workspace.place());
    channels = Channel.readAll(workspace, warnings);
    InputLimits.require(
        workspace.place(),
        "bins",
        channels.stream().mapToDouble(Channel::bins).sum(),
        InputLimits.BINS);
    for (Channel channel : channels) {
      for (Channel.Template sample : channel.samples()) {
        for (Channel.Modifier modifier : sample.modifiers()) {
          sets.computeIfAbsent(modifier.name(), name -> new ParameterSet(modifier))
              .use(channel, sample, modifier, warnings);
        }
      }
    }
  }

  /** Makes the model, with the measurement's parameter of interest unless others are named. */
  ParsedModel model(WorkspaceField measurement, List<String> named, boolean blind) {
    WorkspaceField config =
        measurement.allow("name", "config").get("config").allow("poi", "parameters");
    if (config.has("parameters")) {
      configure(new WorkspaceField(config.node(), measurement.place()));
    }
    PoiFinder finder = new PoiFinder(workspace, sets);
    List<String> interest =
        named.isEmpty()
            ? List.of(freed(finder.stated(config.has("poi") ? config.get("poi").text() : "")))
            : named.stream().map(finder::chosen).map(this::freed).toList();
    InputLimits.require("--poi", "parameters", interest.size(), InputLimits.PARAMETERS);
    if (Set.copyOf(interest).size() < interest.size()) {
      throw workspace.refusal("--poi names a parameter twice; name each once");
    }
    int[] handles = new int[interest.size()];
    for (ParameterSet set :
        sets.values().stream().sorted(Comparator.comparing(ParameterSet::type)).toList()) {
      int first = set.declare(builder, interest);
      if (interest.contains(set.componentName(0))) {
        handles[interest.indexOf(set.componentName(0))] = first;
      }
    }
    channels.forEach(this::addChannel);
    List<BinError> lost = sets.values().stream().flatMap(set -> set.lostErrors().stream()).toList();
    if (!lost.isEmpty()) {
      warnings.add(
          InputWarning.UNCERTAINTY_DROPPED.of(workspace.remark(BinError.describeLost(lost))));
    }
    return Blinding.build(builder, blind ? null : observed(), warnings, handles);
  }

  private void configure(WorkspaceField config) {
    Set<String> seen = new HashSet<>();
    List<String> idle = new ArrayList<>();
    for (WorkspaceField entry : config.each("parameters", "parameter")) {
      entry.allow("name", "inits", "bounds", "auxdata", "sigmas", "factors", "fixed");
      if (!seen.add(entry.name())) {
        throw entry.refusal("there are two entries of this name; merge them");
      }
      ParameterSet set = sets.get(entry.name());
      if (set != null) {
        set.configure(entry);
      } else if (!entry.name().equals("lumi")) {
        // Converters write an entry for lumi whether it is used or not.
        idle.add(entry.name());
      }
    }
    if (!idle.isEmpty()) {
      String name = idle.get(0);
      warnings.add(
          InputWarning.UNUSED_PARAMETER_ENTRY.of(
              config.remark(
                  "the entry %s%s names no modifier and, as in pyhf, has no effect%s."
                      .formatted(
                          Suggest.quote(name),
                          Suggest.hint(name.replaceFirst("^(alpha|gamma)_", ""), sets.keySet()),
                          idle.size() > 1 ? "; nor have " + (idle.size() - 1) + " more" : ""))));
    }
  }

  /** Returns the name that a parameter of interest has in the model. */
  private String freed(ParameterSet set) {
    if (set.markedFixed()) {
      warnings.add(
          InputWarning.FIXED_PARAMETER_FREED.of(
              workspace.remark(
                  "%s is marked as fixed, but is free as a parameter of interest."
                      .formatted(Suggest.quote(set.name)))));
    }
    return set.componentName(0);
  }

  private void addChannel(Channel channel) {
    int first = builder.addChannel(channel.name(), channel.bins(), channel.edges(), channel.axis());
    for (Channel.Template template : channel.samples()) {
      Sample sample = builder.addSample(first, template.nominal()).named(template.name());
      template.modifiers().forEach(modifier -> modify(channel, sample, modifier));
    }
  }

  private void modify(Channel channel, Sample sample, Channel.Modifier modifier) {
    WorkspaceField field = modifier.field();
    int handle = Objects.requireNonNull(sets.get(modifier.name())).handle(channel);
    int bins = channel.bins();
    switch (modifier.type()) {
      case NORMSYS -> {
        WorkspaceField data = field.get("data").allow("hi", "lo");
        sample.normSys(handle, factor(data.get("lo")), factor(data.get("hi")));
      }
      case HISTOSYS -> {
        WorkspaceField data = field.get("data").allow("hi_data", "lo_data");
        sample.histoSys(handle, data.get("lo_data").yields(bins), data.get("hi_data").yields(bins));
      }
      case NORMFACTOR, LUMI -> sample.times(handle);
      case SHAPEFACTOR, SHAPESYS, STATERROR -> {
        for (int bin = 0; bin < bins; bin++) {
          sample.timesInBin(handle + bin, bin);
        }
      }
    }
    if (field.has("data") && !modifier.type().hasData()) {
      throw field.refusal(
          "a %s takes no data; write \"data\": null, and set its value in the measurement"
              .formatted(modifier.type()));
    }
  }

  private static double factor(WorkspaceField field) {
    double factor = field.number();
    if (!(factor >= 1 / Sample.LARGEST_FACTOR && factor <= Sample.LARGEST_FACTOR)) {
      throw field.refusal(
          ("the factor is %s, but a normsys interpolates its logarithm; give a factor from 1e-20 to"
                  + " 1e20, such as 0.01, or use a histosys")
              .formatted(Numbers.show(factor)));
    }
    return factor;
  }

  private double @Nullable [] observed() {
    if (!workspace.has("observations")) {
      return null;
    }
    Map<String, WorkspaceField> byName = new LinkedHashMap<>();
    for (WorkspaceField observation : workspace.each("observations", "observation")) {
      if (byName.put(observation.allow("name", "data").name(), observation) != null) {
        throw observation.refusal("two observations have this name; keep one");
      }
    }
    List<double[]> counts = new ArrayList<>();
    for (Channel channel : channels) {
      WorkspaceField observation = byName.get(channel.name());
      if (observation == null) {
        throw workspace.refusal(
            "no observation is named for the channel %s%s; add one"
                .formatted(
                    Suggest.quote(channel.name()), Suggest.hint(channel.name(), byName.keySet())));
      }
      double[] values = observation.get("data").yields(channel.bins());
      Counts.check(Blinding.forChecks(values), values.length, observation.place());
      counts.add(values);
    }
    return counts.stream().flatMapToDouble(Arrays::stream).toArray();
  }
}
