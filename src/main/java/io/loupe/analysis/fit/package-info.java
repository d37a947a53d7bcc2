/**
 * The errors and yields of a best fit. A <em>refit</em> is a fit with some parameters held, and the
 * <em>profile's errors</em> reach to where −2 ln L has risen by 1.
 */
package io.loupe.analysis.fit;
