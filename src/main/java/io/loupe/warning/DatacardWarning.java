package io.loupe.warning;

import java.util.List;

/** What can be amiss in the histograms and the edits of a datacard. */
public enum DatacardWarning implements WarningKind {
  /** A card's file is not where the card says, and one of its name was taken from near the card. */
  SHAPE_FILE_ELSEWHERE,
  /** The working directory and the card's directory hold different files of one name. */
  SHAPE_FILE_AMBIGUOUS,
  /** The card states an observation, but the histogram of the data is empty. */
  DATA_HISTOGRAM_EMPTY,
  /** Negative bins are raised to zero, by enough to matter. */
  NEGATIVE_BINS_RAISED,
  /** Events were observed in a bin of a histogram that has no background. */
  EVENTS_WITHOUT_BACKGROUND,
  /** A shape row or autoMCStats has no effect somewhere, for want of histograms. */
  NO_HISTOGRAM_TO_VARY,
  /** Two rows of one name act on the same column. */
  UNCERTAINTY_APPLIED_TWICE,
  /** A nuisance edit does other than it seems to, as in Combine. */
  EDIT_NOT_AS_WRITTEN;

  /** Returns one warning for any number of cases in a card, or none if there is none. */
  public List<Warning> ofFirst(String card, List<String> cases, String things, String advice) {
    String more =
        cases.size() > 1 ? " (the first of %s such %s)".formatted(cases.size(), things) : "";
    return cases.stream()
        .limit(1)
        .map(first -> of("%s: %s%s. %s".formatted(card, first, more, advice)))
        .toList();
  }
}
