package io.loupe.output.scan;

import io.loupe.analysis.scan.Panel;
import io.loupe.numeric.Numbers;
import java.util.stream.Collectors;

/** How panels and coordinates are written. */
final class PanelText {
  private PanelText() {}

  static String show(Object coordinate) {
    return coordinate instanceof Double number ? Numbers.show(number, 12) : coordinate.toString();
  }

  /** Returns a title, followed by the coordinates that are fixed on a panel. */
  static String titled(String title, Panel panel) {
    return title
        + panel.fixed().entrySet().stream()
            .map(entry -> ", " + entry.getKey() + " = " + show(entry.getValue()))
            .collect(Collectors.joining());
  }
}
