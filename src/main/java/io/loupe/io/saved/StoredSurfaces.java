package io.loupe.io.saved;

import io.loupe.calibration.Calibration;
import io.loupe.calibration.Method;
import io.loupe.calibration.joint.Grid;
import io.loupe.calibration.joint.GridCalibration;
import io.loupe.calibration.joint.RegressionFeatures;
import io.loupe.calibration.joint.SurfaceCalibration;
import io.loupe.numeric.space.DampedCholesky;
import io.loupe.statistic.TestStatistics;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The stored form of the critical values of several parameters. */
final class StoredSurfaces {
  private StoredSurfaces() {}

  static List<Map<String, Object>> tree(SurfaceCalibration calibration) {
    return calibration.sheets().stream().map(StoredSurfaces::tree).toList();
  }

  private static Map<String, Object> tree(SurfaceCalibration.Sheet sheet) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("coefficients", sheet.coefficients());
    tree.put("densities", sheet.densities());
    tree.put("wall_margins", sheet.margins());
    tree.put("size", sheet.gram().size());
    tree.put("gram_factor", sheet.gram().lower());
    return tree;
  }

  static Map<String, Object> tree(GridCalibration calibration) {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("side", calibration.grid().side());
    tree.put("rows", calibration.rows());
    return tree;
  }

  /** Reads the saved levels at {@code indices} from the whole file. */
  static Calibration read(
      StoredValue root, Method method, double[] levels, int[] indices, TestStatistics statistics) {
    long toys = root.get("toys").whole();
    int saved = root.get("levels").numbers().length;
    if (method == Method.MC) {
      Grid grid = new Grid(statistics.range(), (int) root.get("nodes").get("side").whole());
      List<double[]> rows =
          root.get("nodes").get("rows").items().stream()
              .map(row -> chosen(row.numbers(2 * saved * statistics.count()), saved, indices))
              .toList();
      root.get("nodes").require(grid.side() > 1 && rows.size() == grid.size());
      return new GridCalibration(
          grid, levels, LongStream.range(0, rows.size()).toArray(), rows, toys);
    }
    List<SurfaceCalibration.Sheet> sheets =
        IntStream.range(0, statistics.count())
            .mapToObj(k -> sheet(root.get("surfaces").get(k), saved, indices))
            .toList();
    return new SurfaceCalibration(statistics, levels, sheets, toys);
  }

  private static double[] chosen(double[] row, int saved, int[] indices) {
    return IntStream.range(0, row.length / (2 * saved))
        .flatMap(k -> Arrays.stream(indices).map(level -> 2 * (k * saved + level)))
        .flatMap(at -> IntStream.of(at, at + 1))
        .mapToDouble(at -> row[at])
        .toArray();
  }

  private static SurfaceCalibration.Sheet sheet(StoredValue stored, int saved, int[] indices) {
    long size = stored.get("size").whole();
    double[][] coefficients =
        Arrays.stream(indices)
            .mapToObj(level -> stored.get("coefficients").get(level).numbers())
            .toArray(double[][]::new);
    stored.require(
        size <= RegressionFeatures.MOST
            && Arrays.stream(coefficients).allMatch(row -> row.length > 0 && row.length <= size));
    double[] densities = stored.get("densities").numbers(saved);
    // Format 1 has no margins.
    double[] margins =
        stored.node().has("wall_margins")
            ? stored.get("wall_margins").numbers(saved)
            : new double[saved];
    return new SurfaceCalibration.Sheet(
        coefficients,
        Arrays.stream(indices).mapToDouble(level -> densities[level]).toArray(),
        new DampedCholesky((int) size, stored.get("gram_factor").numbers((int) (size * size))),
        Arrays.stream(indices).mapToDouble(level -> margins[level]).toArray());
  }
}
