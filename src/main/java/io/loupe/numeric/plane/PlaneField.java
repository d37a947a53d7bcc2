package io.loupe.numeric.plane;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A function that is linear in each triangle of a {@link Triangulation}. A triangle with a corner
 * that has no value is left out. In contours and bands, an infinite value counts as being as far
 * from the level as the farthest finite one.
 */
public final class PlaneField {
  /** The share of a triangle's height by which rounding may put a point of its edge outside. */
  private static final double ROUNDING = 1e-6;

  private static final List<double[]> WHOLE_TRIANGLE =
      List.of(new double[] {1, 0, 0}, new double[] {0, 1, 0}, new double[] {0, 0, 1});

  private final Triangulation mesh;
  private final double[] values;
  private final List<int[]> triangles;

  PlaneField(Triangulation mesh, double[] values) {
    this.mesh = mesh;
    this.values = values;
    this.triangles = mesh.triangles().stream().filter(this::isKnown).toList();
  }

  /** The value here: NaN outside the triangles, and infinite in one with an infinite corner. */
  public double at(PlanePoint point) {
    double x = mesh.xAxis().fraction(point.x());
    double y = mesh.yAxis().fraction(point.y());
    if (!(Math.min(x, y) >= 0 && Math.max(x, y) <= 1)) {
      return Double.NaN;
    }
    LatticePoint here = LatticePoint.nearest(x, y);
    for (int[] corners : triangles) {
      LatticePoint a = mesh.vertex(corners[0]);
      LatticePoint b = mesh.vertex(corners[1]);
      LatticePoint c = mesh.vertex(corners[2]);
      double area = (double) a.cross(b, c);
      double[] weights = {
        (double) here.cross(b, c) / area,
        (double) here.cross(c, a) / area,
        (double) here.cross(a, b) / area
      };
      if (Math.min(weights[0], Math.min(weights[1], weights[2])) >= -ROUNDING) {
        return weighted(values, corners, weights);
      }
    }
    return Double.NaN;
  }

  /**
   * The lines that part the values below a level from the others, which are on their left. A line
   * either runs from one edge of the known area to another, or ends at its own first point.
   */
  public List<List<PlanePoint>> contours(double level) {
    double[] heights = heightsAbove(level);
    Map<MeshEdge, MeshEdge> next = crossings(heights);
    List<MeshEdge> openEnds = new ArrayList<>(next.keySet());
    openEnds.removeAll(next.values());
    List<List<PlanePoint>> lines = new ArrayList<>();
    for (MeshEdge start : Stream.concat(openEnds.stream(), next.keySet().stream()).toList()) {
      List<PlanePoint> line = new ArrayList<>();
      for (MeshEdge edge = start; edge != null; edge = next.remove(edge)) {
        double share = heights[edge.from()] / (heights[edge.from()] - heights[edge.to()]);
        PlanePoint point =
            mesh.between(new int[] {edge.from(), edge.to()}, new double[] {1 - share, share});
        if (line.isEmpty() || !line.get(line.size() - 1).equals(point)) {
          line.add(point);
        }
      }
      if (line.size() > 1) {
        lines.add(line);
      }
    }
    return lines;
  }

  /**
   * The area in which just one of two fields on the same triangulation is below a level, as convex
   * anticlockwise polygons that do not overlap. Filled as one path, they show no seams.
   */
  public List<List<PlanePoint>> band(PlaneField other, double level) {
    double[] own = heightsAbove(level);
    double[] others = other.heightsAbove(level);
    List<List<PlanePoint>> polygons = new ArrayList<>();
    for (int[] corners : triangles.stream().filter(other::isKnown).toList()) {
      for (boolean below : new boolean[] {false, true}) {
        List<PlanePoint> polygon =
            clip(clip(WHOLE_TRIANGLE, own, corners, below), others, corners, !below).stream()
                .map(weights -> mesh.between(corners, weights))
                .distinct()
                .toList();
        if (polygon.size() > 2) {
          polygons.add(polygon);
        }
      }
    }
    return polygons;
  }

  private boolean isKnown(int[] corners) {
    return Arrays.stream(corners).noneMatch(corner -> Double.isNaN(values[corner]));
  }

  private double[] heightsAbove(double level) {
    double farthest =
        Arrays.stream(values)
            .map(value -> Math.abs(value - level))
            .filter(distance -> distance > 0 && Double.isFinite(distance))
            .max()
            .orElse(1);
    return Arrays.stream(values)
        .map(value -> Math.max(-farthest, Math.min(farthest, value - level)))
        .toArray();
  }

  /** From the edge by which the contour enters each triangle to its way out, both run downhill. */
  private Map<MeshEdge, MeshEdge> crossings(double[] heights) {
    Map<MeshEdge, MeshEdge> next = new LinkedHashMap<>();
    for (int[] corners : triangles) {
      for (int i = 0; i < 3; i++) {
        int high = corners[i];
        int low = corners[(i + 1) % 3];
        int third = corners[(i + 2) % 3];
        if (heights[high] >= 0 && heights[low] < 0) {
          next.put(
              new MeshEdge(high, low),
              heights[third] < 0 ? new MeshEdge(high, third) : new MeshEdge(third, low));
        }
      }
    }
    return next;
  }

  /** The part on one side of zero height of a polygon, given as weights of a triangle's corners. */
  private static List<double[]> clip(
      List<double[]> polygon, double[] heights, int[] corners, boolean below) {
    List<double[]> kept = new ArrayList<>();
    for (int i = 0; i < polygon.size(); i++) {
      double[] from = polygon.get(i);
      double[] to = polygon.get((i + 1) % polygon.size());
      double start = weighted(heights, corners, from);
      double end = weighted(heights, corners, to);
      if ((start < 0) == below) {
        kept.add(from);
      }
      if ((start < 0) != (end < 0)) {
        double share = start / (start - end);
        double[] cut = new double[3];
        Arrays.setAll(cut, k -> (1 - share) * from[k] + share * to[k]);
        kept.add(cut);
      }
    }
    return kept;
  }

  private static double weighted(double[] values, int[] corners, double[] weights) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      // Without weight, an infinite corner must not count.
      sum += weights[i] > 0 ? weights[i] * values[corners[i]] : 0;
    }
    return sum;
  }
}
