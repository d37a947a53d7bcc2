/**
 * Writes a submission to HEPData, valid under version 1.1.1 of its schema.
 *
 * <pre>{@code
 * HepDataTable table =
 *     new HepDataTable(
 *         "Upper limits",
 *         "Limits on the signal strength at 95% CL.",
 *         Map.of(HepDataTable.Keyword.PHRASES, List.of("Limits")),
 *         List.of(IndependentVariable.numbers("mass", "GeV", masses)),
 *         List.of(DependentVariable.numbers("mu", "", limits).qualified("Limit", "Observed")));
 * Map<String, String> files = HepDataSubmission.files("Made by Loupe.", List.of(table));
 * }</pre>
 *
 * <p>An <em>independent</em> variable says where a row is, and a <em>dependent</em> one what was
 * found there. A <em>qualifier</em> tells dependent variables apart. Empty units are left out.
 */
package io.loupe.io.hepdata;
