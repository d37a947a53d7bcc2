package io.loupe.input;

import io.loupe.io.conf.Conf;
import io.loupe.io.conf.UnbinnedBlock;
import io.loupe.io.root.RootAddress;
import io.loupe.io.table.EventTable;
import io.loupe.io.table.ObservedCounts;
import io.loupe.io.text.Document;
import io.loupe.model.unbinned.UnbinnedModel;
import java.util.Optional;

/** Reads the densities of an unbinned model from a conf. */
final class UnbinnedReader implements ModelReader {
  @Override
  public Optional<OpenedModel> block(Conf conf, InputContext context) {
    UnbinnedBlock block = UnbinnedBlock.read(conf);
    block.documents().forEach(context::note);
    context.warn(block.warnings());
    UnbinnedModel model = block.model();
    return Optional.of(
        new OpenedModel(
            new ModelInput(model, conf.location().toString(), new ModelPicture.OfEvents(model)),
            given -> events(model, given, context)));
  }

  private static double[] events(UnbinnedModel model, Argument given, InputContext context) {
    if (ObservedCounts.isList(given.text())) {
      throw given.refusal(
          "is a list of counts, but the model is unbinned; give a CSV file or a tree of events");
    }
    RootAddress address = RootAddress.of(given.location());
    Document table =
        address.isRoot()
            ? ObservedTree.table(address, model.observables(), context)
            : context.read(address.file());
    EventTable events = EventTable.read(table, model);
    context.warn(events.warnings());
    return events.values();
  }
}
