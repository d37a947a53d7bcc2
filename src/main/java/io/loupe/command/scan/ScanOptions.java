package io.loupe.command.scan;

import io.loupe.command.session.Option;

/** The options that only scans have. A checkpoint knows each point by itself, so all may change. */
public final class ScanOptions {
  public static final Option POINTS =
      Option.single(
              "points",
              "FILE",
              "A table with a row for each point: its input, patch or mass, and its coordinates. Default: every patch of --patch, or each --mass of LO:HI:COUNT or a list.")
          .resumable();
  public static final Option CROSS_SECTION =
      Option.single(
              "cross-section",
              "COLUMN",
              "The column of --points with each signal's cross-section, by which its limits are multiplied.")
          .resumable();
  public static final Option CONTOUR =
      Option.onOff(
              "contour",
              "Draw toys only for CLs at 1, and only where they can move the contours. The limits are then asymptotic.")
          .resumable();

  private ScanOptions() {}
}
