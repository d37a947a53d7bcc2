package io.loupe.io.histfactory;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.loupe.io.histfactory.XmlHistograms.Folder;
import io.loupe.io.pyhf.PlacedObject;
import io.loupe.io.root.RootHistogram;
import io.loupe.io.text.Suggest;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a Channel into a workspace's channel and observation. The cells of a TH2 are its bins. */
final class ChannelReader {
  private final XmlElement channel;
  private final XmlHistograms histograms;
  private final Folder folder;

  /** The histogram of the first sample, whose bins all others must have. */
  private final RootHistogram first;

  /** The sums of the yields and variances of the samples that have a StatError. */
  private final double[] statYields;

  private final double[] statVariances;

  ChannelReader(XmlElement channel, XmlHistograms histograms) {
    this.channel = channel;
    this.histograms = histograms;
    folder = new Folder("", "").of(channel);
    XmlElement sample =
        channel.first("Sample").orElseThrow(() -> channel.refusal("it has no Sample; add one"));
    first = histograms.read(sample, folder.of(sample), "HistoName");
    statYields = new double[first.values().length];
    statVariances = new double[statYields.length];
  }

  ObjectNode channel() {
    PlacedObject json = new PlacedObject(channel.place(), channel.name());
    if (first.edges().size() == 1) {
      json.drawAlong(first.edges().get(0), first.axisTitles().get(0));
    }
    json.putArray("samples").addAll(channel.all("Sample").stream().map(this::sample).toList());
    histograms
        .differences()
        .statError(
            channel,
            IntStream.range(0, statYields.length)
                .filter(bin -> statYields[bin] > 0 && statVariances[bin] > 0)
                .mapToDouble(bin -> Math.sqrt(statVariances[bin]) / statYields[bin])
                .toArray());
    return json;
  }

  /** Reads the first Data, if it names a histogram. Any later ones are other data sets. */
  Optional<ObjectNode> observation() {
    return channel
        .first("Data")
        .filter(data -> data.has("HistoName"))
        .map(
            data -> {
              ObjectNode json = new PlacedObject(data.place(), channel.name());
              add(json.putArray("data"), read(data, folder.of(data), "HistoName").values());
              return json;
            });
  }

  private ObjectNode sample(XmlElement sample) {
    Folder own = folder.of(sample);
    RootHistogram nominal = read(sample, own, "HistoName");
    ObjectNode json = new PlacedObject(sample.place(), sample.name());
    add(json.putArray("data"), nominal.values());
    ArrayNode modifiers = json.putArray("modifiers");
    if (sample.isTrue("NormalizeByTheory")) {
      modifiers.add(modifier(sample, "lumi", "lumi"));
    }
    for (XmlElement element : sample.children()) {
      if (!element.tag().equals("StatError") || element.isTrue("Activate")) {
        modifiers.add(modifier(element, own, nominal));
      }
    }
    return json;
  }

  private ObjectNode modifier(XmlElement element, Folder inherited, RootHistogram nominal) {
    return switch (element.tag()) {
      case "NormFactor" -> modifier(element, element.name(), "normfactor");
      case "OverallSys" -> overallSys(element);
      case "HistoSys" -> histoSys(element, inherited.of(element), nominal.values());
      case "StatError" -> statError(element, inherited, nominal);
      case "ShapeSys" -> shapeSys(element, inherited.of(element), nominal.values());
      default -> shapeFactor(element);
    };
  }

  private static ObjectNode modifier(XmlElement element, String name, String type) {
    return new PlacedObject(element.place(), name).put("type", type).putNull("data");
  }

  private static ObjectNode overallSys(XmlElement element) {
    ObjectNode json = modifier(element, element.name(), "normsys");
    json.putObject("data").put("lo", element.number("Low")).put("hi", element.number("High"));
    return json;
  }

  private ObjectNode histoSys(XmlElement element, Folder own, double[] nominal) {
    double[] low = variation(element, own, "Low");
    double[] high = variation(element, own, "High");
    histograms.differences().histoSys(element, nominal, low, high);
    ObjectNode json = modifier(element, element.name(), "histosys");
    ObjectNode data = json.putObject("data");
    add(data.putArray("lo_data"), low);
    add(data.putArray("hi_data"), high);
    return json;
  }

  private double[] variation(XmlElement element, Folder own, String side) {
    return read(
            element, own.of(element, "HistoFile" + side, "HistoPath" + side), "HistoName" + side)
        .values();
  }

  private ObjectNode statError(XmlElement element, Folder inherited, RootHistogram nominal) {
    // ROOT calls the file InputFile and pyhf HistoFile. Here alone an empty HistoPath inherits.
    Folder named = inherited.of(element).of(element, "HistoFile", "HistoPath");
    Folder own = element.has("HistoPath") ? named : new Folder(named.file(), inherited.path());
    double[] errors =
        element.has("HistoName")
            ? absolute(element, own, nominal.values())
            : Arrays.stream(nominal.variances()).map(Math::sqrt).toArray();
    for (int bin = 0; bin < errors.length; bin++) {
      if (!Double.isFinite(errors[bin])) {
        throw element.refusal(
            "the sample's error in bin %s is %s; give its histogram finite errors"
                .formatted(bin + 1, errors[bin]));
      }
      statYields[bin] += nominal.values()[bin];
      statVariances[bin] += errors[bin] * errors[bin];
    }
    ObjectNode json = modifier(element, "staterror_" + channel.name(), "staterror");
    add(json.putArray("data"), errors);
    return json;
  }

  private ObjectNode shapeSys(XmlElement element, Folder own, double[] nominal) {
    double[] errors = absolute(element, own, nominal);
    histograms.differences().shapeSys(element, errors);
    ObjectNode json = modifier(element, element.name(), "shapesys");
    add(json.putArray("data"), errors);
    return json;
  }

  private static ObjectNode shapeFactor(XmlElement element) {
    if (element.isTrue("Const")) {
      throw element.refusal(
          "a constant ShapeFactor is not supported, and pyhf would leave it free; fold it into the sample's histogram");
    }
    return modifier(element, element.name(), "shapefactor");
  }

  /** Reads a histogram of relative errors. */
  private double[] absolute(XmlElement element, Folder own, double[] nominal) {
    double[] relative = read(element, own, "HistoName").values();
    return IntStream.range(0, nominal.length).mapToDouble(i -> relative[i] * nominal[i]).toArray();
  }

  private RootHistogram read(XmlElement element, Folder own, String attribute) {
    RootHistogram histogram = histograms.read(element, own, attribute);
    if (!shape(histogram.edges()).equals(shape(first.edges()))) {
      throw element.refusal(
          "%s has %s bins, but the channel's first sample has %s; give all its histograms the same bins"
              .formatted(
                  Suggest.quote(element.require(attribute)),
                  shape(histogram.edges()),
                  shape(first.edges())));
    }
    return histogram;
  }

  private static String shape(List<double[]> edges) {
    return edges.stream().map(axis -> "" + (axis.length - 1)).collect(Collectors.joining("×"));
  }

  private static void add(ArrayNode array, double[] values) {
    Arrays.stream(values).forEach(array::add);
  }
}
