package io.loupe.input;

import io.loupe.events.Binning;
import io.loupe.io.table.Templates;
import io.loupe.model.ChannelBins;
import io.loupe.model.unbinned.UnbinnedModel;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** What there is to draw of a model's signal and background. */
public sealed interface ModelPicture extends Serializable {
  ModelPicture NONE = new Nothing();

  /** For a model of one number, or one whose yields depend on a fit. */
  record Nothing() implements ModelPicture {}

  /** A table of templates, with any edges of its bins. */
  record OfTemplates(Templates templates) implements ModelPicture {}

  /** The channels of a workspace or a datacard that has no nuisance parameter. */
  record OfBins(List<ChannelBins> channels, double[] signal, double[] background)
      implements ModelPicture {
    public List<String> labels() {
      return channels.stream()
          .flatMap(channel -> IntStream.range(0, channel.bins()).mapToObj(channel::label))
          .toList();
    }
  }

  /** Bins of a learned score. */
  record OfBinning(Binning binning, double[] signal, double[] background) implements ModelPicture {}

  /** Densities, to be binned for display. */
  record OfEvents(UnbinnedModel model) implements ModelPicture {}
}
