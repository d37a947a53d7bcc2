package io.loupe.warning;

/**
 * What can be amiss in HistFactory XML, in templates from histograms, and in profiling templates.
 */
public enum ModelWarning implements WarningKind {
  /** A file that XML names is not at its path, and one with the same ending was read. */
  XML_FILE_MOVED,
  /** A path in XML means one file from the working directory, and another from the XML's. */
  XML_PATH_AMBIGUOUS,
  /** ROOT would read another histogram of the same name. */
  ROOT_HISTOGRAM_DIFFERS,
  /** ROOT would drop the StatError of some bins, or give it a Poisson constraint. */
  ROOT_STAT_ERROR_DIFFERS,
  /** ROOT would give a ShapeSys a Gaussian constraint. */
  ROOT_SHAPE_SYS_DIFFERS,
  /** ROOT would scale more samples by the luminosity. */
  ROOT_LUMI_DIFFERS,
  /** ROOT would keep a sample with a HistoSys from going negative. */
  ROOT_CLIPPING_DIFFERS,
  /** The errors of the histograms, which templates ignore, are large enough to cost coverage. */
  HISTOGRAM_ERRORS_IGNORED,
  /** A focus has a factor on a parameter that is profiled. */
  FOCUS_FACTOR_IGNORED,
  /** The default range of a profiled parameter shuts out values that fit the data. */
  PROFILED_RANGE_CUTS_FIT
}
