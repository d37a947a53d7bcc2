/**
 * The best fit of a model with nuisance parameters: its covariance, its yields, and refits near it.
 *
 * <p>A parameter's <em>slot</em> is its place in the likelihood's tables. Its <em>scale</em> is the
 * error that it would have if all others were known. A direction is <em>flat</em> if moving along
 * it changes no bin and no constraint, to first order.
 */
package io.loupe.model.nuisance.best;
