package io.loupe.io.root;

import io.loupe.warning.WarningKind;

/** What can be amiss in a ROOT file that can still be read. */
enum RootWarning implements WarningKind {
  /** The first listed cycle of an object, which ROOT takes, differs from its highest. */
  ROOT_CYCLES_DIFFER
}
