/**
 * The focus of free shape that is shortest at a true value, with a cap on its <em>loss</em>: how
 * much its mean length exceeds that of the likelihood ratio at any true value of the range.
 *
 * <p>A focus minimises the mean length averaged over itself (arXiv:2507.17831, theorem 1). So the
 * best one is a spike at the true value plus λ(μ), over the mean length of the likelihood ratio,
 * where λ are the Lagrange multipliers of the cap.
 */
package io.loupe.study.capped;
