package io.loupe.model.nuisance;

import io.loupe.model.ChannelBins;
import io.loupe.model.Model;
import io.loupe.warning.Warning;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a workspace or a datacard holds.
 *
 * @param observed the main counts, or null if the file has none
 * @param bins a label for each count
 * @param plainChannels the channels, if the model is plain templates and so does not know them
 */
public record ParsedModel(
    Model model,
    double @Nullable [] observed,
    List<String> bins,
    List<ChannelBins> plainChannels,
    List<Warning> warnings) {}
