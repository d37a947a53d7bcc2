/** Finds the files that a datacard names, and the histograms in them. */
package io.loupe.io.combine.files;
