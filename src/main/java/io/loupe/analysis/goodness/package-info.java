/** The computation of {@code goodness}. */
package io.loupe.analysis.goodness;
