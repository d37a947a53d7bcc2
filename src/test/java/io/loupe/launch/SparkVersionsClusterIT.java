package io.loupe.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkVersionsClusterIT {
  private static final String JOB = " interval conf/higgs-mass.conf --method qr --toys 1e4 --json";

  @TempDir Path folder;

  @Test
  void oneJarGivesOneAnswerOnSpark4AndSpark35() throws IOException {
    Path home = PackageIT.unpack(folder).getParent();
    Path current = SparkHome.current(folder.resolve("spark-4"));
    Path previous = SparkHome.previous(folder.resolve("spark-3.5"));

    Run through = run(home, "SPARK_HOME", previous, "./submit");
    assertFalse(through.err().contains(" INFO "), through.err());
    String plain = "SPARK_LOCAL_IP=127.0.0.1 \"$SPARK/bin/spark-submit\" lib/loupe.jar";
    assertEquals(answer(through), answer(run(home, "SPARK", current, plain)));
    assertEquals(answer(through), answer(run(home, "SPARK", previous, plain)));
  }

  private static Run run(Path directory, String variable, Path spark, String launcher) {
    return Run.of(directory, Map.of(variable, spark.toString()), "bash", "-c", launcher + JOB);
  }

  private static JsonNode answer(Run run) throws IOException {
    return run.json().without("provenance");
  }
}
