package io.loupe.command;

import io.loupe.analysis.inspect.Inspection;
import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.io.root.RootAddress;
import io.loupe.io.root.RootFile;
import io.loupe.output.inspect.InspectOutput;
import io.loupe.report.Result;

/** {@code inspect}: the contents of a ROOT file, or one histogram or tree of it. */
final class InspectCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of(
        "inspect",
        "List FILE.root, or show the object FILE.root:PATH.",
        "inspect conf/resonance.root");
  }

  @Override
  public Result run(Session session) {
    RootAddress address = RootAddress.of(session.input().location());
    try (RootFile file = RootFile.open(address.file())) {
      Inspection found = Inspection.of(file, address.path());
      session.note(file.document());
      session.warn(file.warnings());
      return InspectOutput.of(address.path(), found);
    }
  }
}
