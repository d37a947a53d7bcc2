package io.loupe.command;

import io.loupe.command.session.Session;
import io.loupe.command.session.Usage;
import io.loupe.report.Result;

final class InspectCommand implements Command {
  @Override
  public Usage usage() {
    return Usage.of("inspect", "", "");
  }

  @Override
  public Result run(Session session) {
    throw new UnsupportedOperationException();
  }
}
