/**
 * The look-elsewhere effect: the chance that background alone gives some point of a search a q₀ as
 * large as the largest in the data. {@code GlobalAnalysis} is the way in.
 *
 * <p>With Aⱼ the event that point j reaches that q₀, and S the number of points that do, P(∪ Aⱼ) =
 * Σⱼ E[1(Aⱼ)/S]. Each term is sampled where Aⱼ is common. The other points are j's <em>rivals</em>.
 * An <em>entry</em> is one number of a data set: a bin's count or an auxiliary datum.
 */
package io.loupe.inference.elsewhere;
