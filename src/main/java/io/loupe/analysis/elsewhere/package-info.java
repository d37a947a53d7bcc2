/** The global significance of a scan, from the questions that its points ask. */
package io.loupe.analysis.elsewhere;
