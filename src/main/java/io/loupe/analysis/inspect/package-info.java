/** Looks into a ROOT file. */
package io.loupe.analysis.inspect;
