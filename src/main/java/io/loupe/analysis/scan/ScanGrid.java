package io.loupe.analysis.scan;

import io.loupe.io.text.Suggest;
import io.loupe.warning.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The points of a scan, which are known by their indices. */
public final class ScanGrid {
  private final List<String> labels;
  private final List<ScanPoint> points;
  private final @Nullable String crossSection;
  private final List<Panel> panels;

  /** Takes the names of the coordinates, and that of the cross-sections if the points have any. */
  public ScanGrid(List<String> labels, List<ScanPoint> points, @Nullable String crossSection) {
    this.labels = List.copyOf(labels);
    this.points = List.copyOf(points);
    this.crossSection = crossSection;
    panels = findPanels();
  }

  public List<String> labels() {
    return labels;
  }

  public List<ScanPoint> points() {
    return points;
  }

  public Optional<String> crossSection() {
    return Optional.ofNullable(crossSection);
  }

  public int size() {
    return points.size();
  }

  /** Returns the lines and planes that hold two points or more. */
  public List<Panel> panels() {
    return panels;
  }

  public boolean isNumeric(int coordinate) {
    return points.stream().allMatch(point -> point.values().get(coordinate) instanceof Double);
  }

  /** Returns a numeric coordinate of some points. */
  public double[] numbers(int coordinate, List<Integer> chosen) {
    return chosen.stream()
        .mapToDouble(point -> (Double) points.get(point).values().get(coordinate))
        .toArray();
  }

  public List<Integer> indices() {
    return IntStream.range(0, size()).boxed().toList();
  }

  /** The first two numbers that vary are the axes, and each value of the rest has a panel. */
  private List<Panel> findPanels() {
    List<Integer> varying =
        IntStream.range(0, labels.size())
            .filter(
                coordinate ->
                    points.stream().map(point -> point.values().get(coordinate)).distinct().count()
                        > 1)
            .boxed()
            .toList();
    List<Integer> axes = varying.stream().filter(this::isNumeric).limit(2).toList();
    Map<Map<String, Object>, List<Integer>> slices = new LinkedHashMap<>();
    for (int point = 0; point < size() && !axes.isEmpty(); point++) {
      Map<String, Object> fixed = new LinkedHashMap<>();
      for (int coordinate : varying) {
        if (!axes.contains(coordinate)) {
          fixed.put(labels.get(coordinate), points.get(point).values().get(coordinate));
        }
      }
      slices.computeIfAbsent(fixed, unused -> new ArrayList<>()).add(point);
    }
    return slices.entrySet().stream()
        .flatMap(slice -> panel(slice.getKey(), slice.getValue(), axes).stream())
        .toList();
  }

  private Optional<Panel> panel(
      Map<String, Object> fixed, List<Integer> members, List<Integer> axes) {
    List<Integer> varying =
        axes.stream()
            .filter(axis -> Arrays.stream(numbers(axis, members)).distinct().count() > 1)
            .toList();
    return varying.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Panel.of(
                fixed,
                members,
                varying.stream().map(labels::get).toList(),
                varying.stream().map(axis -> numbers(axis, members)).toList()));
  }

  /** Warns of points of one panel that stand in the same place. */
  public List<Warning> warnings() {
    Map<List<Object>, String> first = new HashMap<>();
    for (Panel panel : panels) {
      for (int index : panel.members()) {
        ScanPoint point = points.get(index);
        String earlier = first.putIfAbsent(point.values(), point.name());
        if (earlier != null) {
          return List.of(
              ScanWarning.POINTS_COINCIDE.of(
                  "Some points have the same coordinates, such as %s and %s. Curves pass through their mean; keep one of each, or add a coordinate that tells them apart."
                      .formatted(Suggest.quote(earlier), Suggest.quote(point.name()))));
        }
      }
    }
    return List.of();
  }
}
