package io.loupe.io.hepdata;

import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.loupe.io.hepdata.HepDataTable.Keyword;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The expected texts pass hepdata-validator, with version 1.1.1 of the schema. */
class HepDataSubmissionTest {
  private static final DependentVariable ONE = DependentVariable.numbers("p", "", new double[] {1});

  @Test
  void aTableHasNoErrorThatIsZeroOrEmptyAndNoLabelThatIsARange() {
    HepDataTable table =
        new HepDataTable(
            "Limits",
            "At 95% CL",
            Map.of(Keyword.PHRASES, List.of("Limits", "no"), Keyword.OBSERVABLES, List.of("SIG")),
            List.of(
                IndependentVariable.numbers("m", "GeV", new double[] {100, 0.1 + 0.2, 1e-20, 2e30}),
                IndependentVariable.labels("point", List.of("100-20", "1e3", "null", "a: b"))),
            List.of(
                DependentVariable.numbers("s", "pb", new double[] {2, 3, NaN, POSITIVE_INFINITY})
                    .qualified("Limit", "Expected")
                    .withError("toys", new double[] {0.5, 0, 1, 1})
                    .withBand("1 sd", new double[] {1, 2, 0, 0}, new double[] {4, NaN, 1, 1})));
    assertEquals(
        Map.of(
            "submission.yaml",
            """
            comment: "A search"
            ---
            name: "Limits"
            description: "At 95% CL"
            keywords:
            - {name: observables, values: ["SIG"]}
            - {name: phrases, values: ["Limits", "no"]}
            data_file: table1.yaml
            """,
            "table1.yaml",
            """
            independent_variables:
            - header: {name: "m", units: "GeV"}
              values:
              - {value: 100}
              - {value: 0.3}
              - {value: 1.0E-20}
              - {value: 2.0E+30}
            - header: {name: "point"}
              values:
              - {value: "100-20 "}
              - {value: "1e3"}
              - {value: "null"}
              - {value: "a: b"}
            dependent_variables:
            - header: {name: "s", units: "pb"}
              qualifiers:
              - {name: "Limit", value: "Expected"}
              values:
              - {value: 2, errors: [{symerror: 0.5, label: "toys"}, \
            {asymerror: {minus: -1, plus: 2}, label: "1 sd"}]}
              - {value: 3, errors: [{asymerror: {minus: -1, plus: ""}, label: "1 sd"}]}
              - {value: "-"}
              - {value: "inf"}
            """),
        HepDataSubmission.files("A search", List.of(table)));
  }

  @Test
  void textCannotLeaveItsQuotes() {
    assertEquals(
        "\"\\\"\\u000A--- $\\\\mu$ \\u03C3\\U0001D707\\u0085\\uFFFD\"",
        Yaml.text("\"\n--- $\\mu$ σ𝜇" + (char) 0x85 + (char) 0xD800));
  }

  @Test
  void namesAreShortAndDistinct() {
    HepDataTable table =
        new HepDataTable(
            "x".repeat(70),
            "",
            Map.of(Keyword.PHRASES, List.of("y".repeat(200))),
            List.of(),
            List.of(ONE));
    Map<String, String> files = HepDataSubmission.files("", List.of(table, table));
    assertEquals(Set.of("submission.yaml", "table1.yaml", "table2.yaml"), files.keySet());
    for (String text : List.of("x".repeat(64), "x".repeat(60) + " (2)", "y".repeat(128))) {
      assertTrue(files.get("submission.yaml").contains('"' + text + '"'), text);
    }
  }

  @Test
  void whatHepDataWouldRefuseCannotBeMade() {
    List<IndependentVariable> two = List.of(IndependentVariable.labels("a", List.of("b", "c")));
    Class<IllegalArgumentException> refusal = IllegalArgumentException.class;
    assertThrows(refusal, () -> new HepDataTable("t", "", Map.of(), two, List.of(ONE)));
    assertThrows(refusal, () -> new HepDataTable("t", "", Map.of(), two, List.of()));
    assertThrows(refusal, () -> ONE.withError("toys", new double[2]));
    assertThrows(refusal, () -> HepDataSubmission.files("", List.of()));
  }
}
