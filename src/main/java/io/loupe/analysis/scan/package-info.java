/**
 * The layout of a search's signal points, and what their results exclude.
 *
 * <p>A <em>panel</em> is the points of one figure: a line or a plane, on which any further
 * coordinates are fixed. A <em>curve</em> is numbered as in {@link io.loupe.inference.cls.Limit}: 0
 * is the observed one, and 1 to 5 are expected, from −2σ to +2σ.
 */
package io.loupe.analysis.scan;
