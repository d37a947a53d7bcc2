/**
 * Reads HistFactory XML with its ROOT files. It is turned into the workspace that {@code pyhf
 * xml2json} writes, of which {@link io.loupe.io.pyhf} makes the model. The <em>top-level</em> file
 * is the {@code Combination}, which names a file for each {@code Channel}.
 */
package io.loupe.io.histfactory;
