package io.loupe.numeric.plane;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Joins each vertex, from left to right, to the edges of the hull that it sees, and flips edges
 * until no triangle's circle holds a vertex. A tie is not flipped, so the order settles a grid.
 */
final class Delaunay {
  /** The sine of an angle that only rounding tells from a straight one. */
  private static final double STRAIGHT = 1e-4;

  private final List<LatticePoint> vertices;

  /** The third corner of the triangle on the left of each edge. */
  private final Map<MeshEdge, Integer> apex = new LinkedHashMap<>();

  private Delaunay(List<LatticePoint> vertices) {
    this.vertices = vertices;
  }

  /**
   * Returns the anticlockwise triangles of distinct vertices that are sorted from left to right.
   * The slivers that rounding leaves along a straight side of the hull are dropped.
   */
  static List<int[]> triangles(List<LatticePoint> vertices) {
    Delaunay mesh = new Delaunay(vertices);
    List<Integer> lower = new ArrayList<>();
    List<Integer> upper = new ArrayList<>();
    for (int vertex = 0; vertex < vertices.size(); vertex++) {
      mesh.extend(lower, vertex, true);
      mesh.extend(upper, vertex, false);
    }
    List<int[]> triangles = new ArrayList<>();
    mesh.apex.forEach(
        (edge, c) -> {
          int a = edge.from();
          int b = edge.to();
          if (a < b && a < c && !mesh.flat(a, b, c) && !mesh.flat(b, c, a) && !mesh.flat(c, a, b)) {
            triangles.add(new int[] {a, b, c});
          }
        });
    return triangles;
  }

  private void extend(List<Integer> hull, int vertex, boolean lower) {
    while (hull.size() > 1) {
      MeshEdge last = new MeshEdge(hull.get(hull.size() - 2), hull.get(hull.size() - 1));
      MeshEdge seen = lower ? last.reversed() : last;
      if (vertices.get(vertex).cross(vertices.get(seen.from()), vertices.get(seen.to())) <= 0) {
        break;
      }
      join(seen, vertex);
      hull.remove(hull.size() - 1);
    }
    hull.add(vertex);
  }

  /** Adds the triangle of an edge and a vertex on its left, eating into those behind the edge. */
  private void join(MeshEdge seen, int vertex) {
    Deque<MeshEdge> open = new ArrayDeque<>(List.of(seen));
    while (!open.isEmpty()) {
      MeshEdge edge = open.pop();
      int a = edge.from();
      int b = edge.to();
      Integer behind = apex.get(edge.reversed());
      if (behind != null
          && vertices
              .get(behind)
              .insideCircle(vertices.get(a), vertices.get(b), vertices.get(vertex))) {
        apex.remove(edge);
        apex.remove(edge.reversed());
        open.push(new MeshEdge(a, behind));
        open.push(new MeshEdge(behind, b));
      } else {
        apex.put(edge, vertex);
        apex.put(new MeshEdge(b, vertex), a);
        apex.put(new MeshEdge(vertex, a), b);
      }
    }
  }

  private boolean flat(int corner, int a, int b) {
    LatticePoint at = vertices.get(corner);
    return (double) at.cross(vertices.get(a), vertices.get(b))
        < -STRAIGHT * (double) at.dot(vertices.get(a), vertices.get(b));
  }
}
