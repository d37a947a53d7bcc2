/**
 * Coverage at the worst nuisance value. The profiled p-value p̂ of the data is taken as the
 * statistic, and the <em>adjusted</em> p-value is the greatest, over nuisance values ν, of P(p̂(X)
 * ≤ p̂ | μ, ν).
 *
 * <ul>
 *   <li>The <em>centre</em> is the ν that the model's own toys take at μ.
 *   <li>The <em>grid</em> has <em>nodes</em> of ν about it, along at most two directions. Those
 *       within the <em>reach</em> are <em>searched</em>; the rest give p̂ to outcomes that stray
 *       further.
 *   <li>An <em>ensemble</em> is a set of outcomes, listed or drawn, with a weight at every node.
 *   <li>Distances are Hellinger's between the distributions of the data, in σ.
 * </ul>
 */
package io.loupe.calibration.worst;
