package io.loupe.command;

import java.util.List;

final class ScanCommand {
  static final List<Command> ALL = List.of();
}
