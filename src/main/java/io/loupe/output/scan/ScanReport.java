package io.loupe.output.scan;

import io.loupe.io.hepdata.HepDataTable;
import io.loupe.report.Result;
import java.util.List;

/** A scan's result, and the tables of its submission to HEPData. */
public record ScanReport(Result result, List<HepDataTable> submission) {}
