/**
 * What the nuisance parameters do to a best fit. An <em>impact</em> is its shift when one of them
 * is held, and the <em>breakdown</em> gives the part of its error that a group of them causes.
 */
package io.loupe.analysis.impacts;
