package io.loupe.analysis.scan;

import java.util.List;

/**
 * One signal hypothesis.
 *
 * @param values a {@code Double} or a {@code String} for each coordinate
 * @param crossSection that of the signal at strength 1, or NaN
 */
public record ScanPoint(String name, List<Object> values, double crossSection) {}
