package io.loupe.io.histfactory;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loupe.io.root.RootFiles;
import io.loupe.io.store.Location;
import io.loupe.io.text.Document;
import io.loupe.io.text.Suggest;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The workspace of a top-level XML file.
 *
 * @param documents the other files that were read, for their hashes
 */
public record HistFactory(ObjectNode workspace, List<Document> documents, List<Warning> warnings) {
  private static final Pattern OUTERMOST = Pattern.compile("<(Combination|Channel)[\\s>]");

  /** Whether a file is markup that holds a Combination or a Channel. */
  public static boolean resembles(Document file) {
    return file.text().stripLeading().startsWith("<") && OUTERMOST.matcher(file.text()).find();
  }

  /**
   * Reads a top-level file, and all that it names.
   *
   * @param measurement the name of the one in use, or null for the first
   * @param blind whether the data are left unread
   */
  public static HistFactory read(
      Document top, Location location, @Nullable String measurement, boolean blind) {
    XmlElement combination = combination(top);
    XmlPaths paths = new XmlPaths(location);
    List<Document> documents = new ArrayList<>();
    List<XmlElement> channels = channels(combination, paths, documents);
    RootDifferences differences = new RootDifferences();
    ObjectNode workspace = JsonNodeFactory.instance.objectNode().put("version", "1.0.0");
    workspace
        .putArray("measurements")
        .addAll(measurements(combination, channels, measurement, differences));
    try (RootFiles files = new RootFiles()) {
      addChannels(workspace, channels, new XmlHistograms(files, paths, differences), blind);
      documents.addAll(files.documents());
      return new HistFactory(
          workspace,
          documents,
          Warning.all(paths.warnings(), files.warnings(), differences.warnings()));
    }
  }

  private static XmlElement combination(Document top) {
    XmlElement outermost = XmlParser.parse(top);
    if (!outermost.tag().equals("Combination")) {
      throw outermost.refusal(
          (outermost.tag().equals("Channel") ? "this is one channel" : "this is not HistFactory's")
              + "; give the top-level XML file, whose Combination lists the channels");
    }
    Vocabulary.check(outermost);
    for (XmlElement function : outermost.all("Function")) {
      throw function.refusal(
          "a Function is not supported, and pyhf would take its name for a free factor; write the model as a datacard with a rateParam formula, or as templates with terms");
    }
    return outermost;
  }

  private static List<XmlElement> channels(
      XmlElement combination, XmlPaths paths, List<Document> documents) {
    List<XmlElement> channels = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (XmlElement input : combination.all("Input")) {
      if (input.text().isEmpty()) {
        throw input.refusal("it is empty; give the path of a channel's file");
      }
      Document document = Document.read(paths.find(input.text(), input));
      XmlElement channel = XmlParser.parse(document);
      if (!channel.tag().equals("Channel")) {
        throw input.refusal(
            "%s holds a %s; name a file that holds a Channel"
                .formatted(document.name(), Suggest.quote(channel.tag())));
      }
      Vocabulary.check(channel);
      if (!names.add(channel.name())) {
        throw input.refusal(
            "a second channel is named %s; list each once, under a name of its own"
                .formatted(Suggest.quote(channel.name())));
      }
      documents.add(document);
      channels.add(channel);
    }
    return channels;
  }

  private static List<ObjectNode> measurements(
      XmlElement combination,
      List<XmlElement> channels,
      @Nullable String inUse,
      RootDifferences differences) {
    List<XmlElement> samples =
        channels.stream().flatMap(own -> own.all("Sample").stream()).toList();
    List<XmlElement> factors =
        samples.stream().flatMap(own -> own.all("NormFactor").stream()).toList();
    List<ObjectNode> measurements = new ArrayList<>();
    for (XmlElement element : combination.all("Measurement")) {
      MeasurementReader reader = new MeasurementReader(element, factors);
      if (inUse == null ? measurements.isEmpty() : inUse.equals(element.name())) {
        reader.requireSupported();
        samples.stream()
            .filter(sample -> reader.lumiMatters() && !sample.isTrue("NormalizeByTheory"))
            .forEach(differences::unscaled);
      }
      measurements.add(reader.measurement());
    }
    return measurements;
  }

  /** The workspace has observations only if every channel has. */
  private static void addChannels(
      ObjectNode workspace, List<XmlElement> channels, XmlHistograms histograms, boolean blind) {
    ArrayNode translated = workspace.putArray("channels");
    List<ObjectNode> observations = new ArrayList<>();
    for (XmlElement channel : channels) {
      ChannelReader reader = new ChannelReader(channel, histograms);
      translated.add(reader.channel());
      if (!blind) {
        reader.observation().ifPresent(observations::add);
      }
    }
    if (observations.size() == channels.size()) {
      workspace.putArray("observations").addAll(observations);
    }
  }
}
