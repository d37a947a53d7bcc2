/**
 * The best fit to observed data, with its errors and yields. {@link
 * io.loupe.model.best.BestFit#maker} makes them for any model. A direction is <em>flat</em> if the
 * likelihood has no curvature along it.
 */
package io.loupe.model.best;
