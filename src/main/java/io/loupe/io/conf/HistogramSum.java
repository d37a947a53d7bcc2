package io.loupe.io.conf;

/** The contents of some histograms added bin by bin, and the variances of those sums. */
public record HistogramSum(double[] values, double[] variances) {}
