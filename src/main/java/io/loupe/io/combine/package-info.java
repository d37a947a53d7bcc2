/**
 * Reads Combine's datacards. What a card calls a bin is a <em>channel</em> of the model: one count,
 * or the bins of a histogram. A <em>column</em> is one process in one channel. The <em>header</em>
 * is the lines up to {@code rate}, and a <em>row</em> is a line after it, with a <em>cell</em> for
 * each column.
 */
package io.loupe.io.combine;
