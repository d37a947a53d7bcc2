/** The tables and the figure of {@code goodness}. */
package io.loupe.output.goodness;
