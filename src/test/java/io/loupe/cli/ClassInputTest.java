package io.loupe.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.loupe.InputException;
import io.loupe.Loupe;
import io.loupe.Shared;
import io.loupe.UserModel;
import io.loupe.spark.events.WithSpark;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ClassInputTest extends WithSpark {
  private static final String CLASS = " class:" + ClassInputTest.class.getName() + "$";
  private static final AtomicBoolean INITIALISED = new AtomicBoolean();

  /** The same as gaussian:1. */
  public static class Normal implements UserModel {
    private static final long serialVersionUID = 1;

    @Override
    public List<String> parameters() {
      return List.of("mu");
    }

    @Override
    public double[] draw(double[] point, Random random) {
      return new double[] {random.nextGaussian(point[0], 1)};
    }

    @Override
    public double logLikelihood(double[] point, double[] data) {
      return -0.5 * (data[0] - point[0]) * (data[0] - point[0]);
    }

    @Override
    public double[] expected(double[] point) {
      return point;
    }
  }

  /** Two measurements of unit error, of a + b and of a − b. */
  public static final class Pair extends Normal {
    private static final long serialVersionUID = 1;

    @Override
    public List<String> parameters() {
      return List.of("a", "b");
    }

    @Override
    public double[] draw(double[] point, Random random) {
      double[] mean = expected(point);
      return new double[] {random.nextGaussian(mean[0], 1), random.nextGaussian(mean[1], 1)};
    }

    @Override
    public double logLikelihood(double[] point, double[] data) {
      double[] mean = expected(point);
      return -0.5 * (Math.pow(data[0] - mean[0], 2) + Math.pow(data[1] - mean[1], 2));
    }

    @Override
    public double[] expected(double[] point) {
      return new double[] {point[0] + point[1], point[0] - point[1]};
    }
  }

  /** Draws wider than its likelihood says. */
  public static final class Wide extends Normal {
    private static final long serialVersionUID = 1;

    @Override
    public double[] draw(double[] point, Random random) {
      return new double[] {random.nextGaussian(2 * point[0], 1)};
    }
  }

  /** Has no likelihood for data far below 0, which only a toy has. */
  public static final class Undefined extends Normal {
    private static final long serialVersionUID = 1;

    @Override
    public double logLikelihood(double[] point, double[] data) {
      return data[0] < -3 ? Double.NaN : super.logLikelihood(point, data);
    }
  }

  /** Throws as it draws. */
  public static final class Throwing extends Normal {
    private static final long serialVersionUID = 1;

    @Override
    public double[] draw(double[] point, Random random) {
      throw new IllegalStateException("no generator");
    }
  }

  /** Holds what cannot be sent. */
  public static final class Holding extends Normal {
    private static final long serialVersionUID = 1;
    final Object held = new Object();
  }

  /** Is no model. */
  public static final class Stranger {
    static {
      INITIALISED.set(true);
    }
  }

  /** A model whose code seems to be edited when it is given another shift. */
  private static final class Shifted extends Normal {
    private static final long serialVersionUID = 1;
    private final double shift;

    Shifted(double shift) {
      this.shift = shift;
    }

    @Override
    public double[] draw(double[] point, Random random) {
      return new double[] {random.nextGaussian(point[0] + shift, 1)};
    }
  }

  @BeforeAll
  static void start() {
    spark();
  }

  @Test
  void givesFeldmanAndCousinsInterval() {
    JsonNode result = Cli.json("interval" + CLASS + "Normal --observed 1.5 --level 0.9 --toys 5e4");
    // Table X of arXiv:physics/9711021. The ends have errors of 0.01 at most; the margin is 5σ.
    double[] ends = Shared.doubles(result.at("/statistics/lrs/sets/0/pieces/0"));
    assertArrayEquals(new double[] {0.22, 3.14}, ends, 0.05);
    assertEquals("[]", result.get("warnings").toString());
  }

  @Test
  void asymptoticFormulasHoldButAreWarnedOf() {
    JsonNode result = Cli.json("limit" + CLASS + "Normal --observed 0 --method asymptotic");
    assertEquals(1.959964, result.at("/statistics/cls/observed").asDouble(), 1e-3);
    assertTrue(result.get("warnings").toString().contains("cannot tell"), result.toString());
  }

  @Test
  void fitsSeveralParameters() {
    JsonNode result = Cli.json("fit" + CLASS + "Pair --observed 3,1 --range -5:5 --at 0,0");
    assertArrayEquals(new double[] {2, 1}, Shared.doubles(result.get("best_fit")), 1e-3);
    assertEquals(10, result.at("/statistics/lrs/values/0").asDouble(), 1e-6);
  }

  @Test
  void toysThatDoNotFollowTheLikelihoodAreWarnedOf() {
    JsonNode result = Cli.json("fit" + CLASS + "Wide --observed 1 --range 0:5 --at 0");
    assertTrue(result.get("warnings").toString().contains("does not follow"), result.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Absent --observed 1 | --jars",
        "Stranger --observed 1 | does not implement io.loupe.UserModel",
        "Shifted --observed 1 | not public",
        "Holding --observed 1 | it holds a java.lang.Object",
        "Throwing --observed 1 | threw java.lang.IllegalStateException: no generator (ClassInputTest.java",
        "Normal --observed 1,2 | the data have 2 values",
      })
  void aFaultIsNamedBeforeAnyToy(String input, String message) {
    Cli.run("interval" + CLASS + input).assertRefused(message);
    assertFalse(INITIALISED.get());
  }

  @Test
  void aNanOnAnExecutorEndsTheRun() {
    Cli run = Cli.run("interval" + CLASS + "Undefined --observed 1 --range 0:9 --toys 1e5");
    assertEquals(2, run.status(), run.err());
    assertTrue(run.err().contains("returned NaN for the data [-3."), run.err());
  }

  @Test
  void anEditedModelCannotUseEarlierWork(@TempDir Path folder) {
    calibrating(0)
        .with("checkpoint", folder.toString())
        .with("out", folder.toString())
        .run("calibrate");
    for (String option : List.of("checkpoint", "calibration")) {
      calibrating(0).with(option, folder.toString()).run("calibrate");
      Loupe edited = calibrating(1e-3).with(option, folder.toString());
      String message =
          assertThrows(InputException.class, () -> edited.run("calibrate")).getMessage();
      assertTrue(message.contains("model"), message);
    }
  }

  private static Loupe calibrating(double shift) {
    return Loupe.of(new Shifted(shift)).with("range", "0:5").with("method", "qr").with("toys", 500);
  }
}
